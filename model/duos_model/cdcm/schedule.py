"""The rows of the published schedule of charges, and the tariffs at LDNO boundaries above HV."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from duos_model.algebra import Axis, Change, Table, fixed_words, rounded, rule
from duos_model.pcdm.axes import BOUNDARY, USER

from .axes import FIXED, SUPPLY
from .tariff_lists import Tariff
from .tariffs import Tariffs, Version

FIRST_YEAR = 2022
RENAMED_FROM = 2025
SCHEDULE_HEADINGS = ("Red/black unit charge\np/kWh", "Amber/yellow unit charge\np/kWh", "Green unit charge\np/kWh")
HIGHER_BOUNDARIES = ("HVplus", "EHV", "132kV/EHV", "132kV", "0000")


@dataclass(frozen=True)
class ScheduleRow:
    version: Version
    year: int

    @property
    def label(self) -> str:
        """As the model names it."""
        return self.version.label()

    @property
    def name(self) -> str:
        """As the schedule names it."""
        tariff, extra = self.version.tariff, " or CT" * (self.year >= RENAMED_FROM)
        if tariff.forecast_as:
            return self.version.label(tariff.forecast_as.replace("Related", "related"))
        if tariff.capacity_basis != "pooled":
            return self.label
        return self.label.replace("Aggregated", f"Aggregated{extra}") + " with Residual" * (tariff.group == "domestic")

    @property
    def profile_classes(self) -> str:
        """The model has none in these years, and DNOs word them differently. This is SSEN's wording."""
        tariff = self.version.tariff
        if tariff.capacity_basis in ("pooled", "related"):
            main, related = ("0, 1, 2", "2") if tariff.group == "domestic" else ("0, 3, 4, 5-8", "4")
            return related if tariff.capacity_basis == "related" else main
        return "0, 1 or 8" if tariff.kind == "unmetered" else "0 or 8" if "Aggregated" in tariff.name else "0"


def schedule_names(tariffs: Tariffs) -> dict[str, str]:
    """Each name that a schedule has used for a tariff, with the model's."""
    rows = (ScheduleRow(version, year) for version in tariffs.published_versions for year in (FIRST_YEAR, RENAMED_FROM))
    return {row.name: row.label for row in rows if row.name != row.label}


class Schedule:
    def __init__(self, tariffs: Tariffs, year: int, has_pcdm: bool) -> None:
        self.tariffs = tariffs
        at_hv = [version.tariff for version in tariffs.published_versions if version.boundary == "HV"]
        self.higher = [
            ScheduleRow(Version(tariff, boundary), year) for boundary in HIGHER_BOUNDARIES for tariff in at_hv
        ]
        self.rows = [ScheduleRow(version, year) for version in tariffs.published_versions] + self.higher * has_pcdm

    @cached_property
    def change(self) -> Change:
        """Adds the rule `higher_price`, for a CDCM that is linked with a PCDM."""
        tariffs, axis = self.tariffs, Axis("tariff", (row.label for row in self.higher))
        versions = [row.version for row in self.higher]
        parent = fixed_words(axis, [version.tariff.name for version in versions], "parent", tariffs.axis)
        boundary = fixed_words(axis, [f"Boundary {version.boundary}" for version in versions], "boundary", BOUNDARY)
        user = fixed_words(axis, [_user(version.tariff) for version in versions], "user", USER)

        @rule(axes=(axis, tariffs.component), exact=True, reads={"ehv_discount": "pcdm.ehv_discount"})
        def higher_price(matched_price: Table, ehv_discount: Table, fixed_charge_adder: Table) -> Table:
            """Here the discount applies to every component of a generation tariff too."""
            adder = tariffs.as_component(FIXED, fixed_charge_adder.at(parent))
            price = matched_price.at(parent) * (1 - ehv_discount.at(boundary).at(user)) + adder
            return rounded(price, tariffs.decimals).blank_unless(tariffs.has_component.at(parent))

        return Change("Tariffs at boundaries above HV", (higher_price,))


def _user(tariff: Tariff) -> str:
    """A generator is treated like demand one step higher."""
    return USER.labels[SUPPLY.position(tariff.supply) + (tariff.kind == "generation")]
