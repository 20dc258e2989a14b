"""The charges that go in each annex."""

from __future__ import annotations

from dataclasses import dataclass, replace

from duos.calculation.calculation import Calculation
from duos.files.problems import refusal
from duos.results.listings import Value, grid_listing
from duos_model.cdcm.schedule import FIRST_YEAR, Schedule, ScheduleRow
from duos_model.cdcm.tariffs import Tariffs

END_USERS, SITES, LDNOS, PASS_THROUGH = "Annex 1", "Annex 2", "Annex 4", "Annex 7"
TARIFF_NAME = "Tariff name"
FIRST_CHARGE_COLUMN = 3


@dataclass(frozen=True)
class Charges:
    row: ScheduleRow
    prices: list[Value]
    last_resort: float | None  # None if the tariff does not pay it.
    excess: float | None
    bad_debt: float | None

    @property
    def annex(self) -> str:
        return LDNOS if self.row.version.boundary else END_USERS


def schedule_of(calculation: Calculation) -> Schedule:
    year, tariffs = calculation.dataset.year, calculation.main.facts.get("tariffs")
    if not isinstance(tariffs, Tariffs) or year is None or year < FIRST_YEAR:
        raise refusal(calculation.files, f"A schedule needs CDCM inputs for {FIRST_YEAR} or later.")
    return Schedule(tariffs, year, "pcdm" in calculation.model.editions)


def charges(calculation: Calculation) -> list[Charges]:
    schedule = schedule_of(calculation)
    prices = rows_of(calculation, "cdcm.published_price")
    if "pcdm" in calculation.model.editions:
        *others, cdcm = calculation.dataset.editions
        extended = Calculation(replace(calculation.dataset, editions=[*others, cdcm.changed(schedule.change)]))
        prices |= rows_of(extended, "cdcm.higher_price")

    def adder(name: str, row: ScheduleRow) -> float | None:
        quantity = calculation.find(name)
        position = quantity.axes[0].position(row.version.tariff.name)
        return float(calculation[quantity][position]) if calculation.structure[quantity][position] else None

    return [
        Charges(
            row, prices[row.label], *(adder(f"{name}_adder", row) for name in ("last_resort", "excess", "bad_debt"))
        )
        for row in schedule.rows
    ]


def rows_of(calculation: Calculation, name: str) -> dict[str, list[Value]]:
    """A table's rows by label, or none if these inputs do not lead to it."""
    quantity = calculation.model.quantities.get(name)
    return {} if quantity is None else {str(row[0]): row[1:] for row in grid_listing(calculation, quantity).rows}
