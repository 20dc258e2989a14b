"""One slip, one message: it leads the list, and the warnings that it explains are marked as following from it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from duos.files.problems import Caution, Place, quoted
from duos.reading.last_year import PLACEHOLDER_CODE
from duos_model.algebra.input_checks import OUT_OF_RANGE
from duos_model.algebra.quantity import Quantity

from .calculation import Calculation
from .measures import Index, against_range, measure_of, read
from .slips import Repairs, Slip, likeliest_slip, repaired
from .units import mistaken_unit

Fault = tuple[Quantity, Index]
MOST_SLIPS = 3


def diagnose(calculation: Calculation, faults: Mapping[Fault, Caution], typed: Sequence[Caution]) -> list[Caution]:
    """`faults` are what the model's checks found, and `typed` what the reader said of single cells."""
    tests = [own for own in calculation.model.quantities.values() if points_to_inputs(own)]
    left, said, found = dict(faults), list(typed), []
    repairs: Repairs = {}
    for _ in range(MOST_SLIPS):
        slip = likeliest_slip(calculation, tests, repairs) if any(check in tests for check, _ in left) else None
        if slip is None:
            break
        repairs = {**repairs, **slip.repairs}
        values = repaired(calculation, repairs)
        cleared = [fault for fault in left if not values[fault[0]][fault[1]].any()]
        evidence = [fault for fault in cleared if fault[0] in tests]
        if evidence:
            places = {calculation.place(slip.quantity, index) for index in slip.cells}
            same_cells = [own for own in said if own.place in places]
            said = [own for own in said if own not in same_cells]
            lead = _lead(calculation, slip, evidence, same_cells)
            others = [own for own in (*same_cells, *map(left.pop, cleared)) if own.code != lead.code]
            found += [lead, *(own._replace(cause=lead.code) for own in others)]
    return [*found, *said, *sorted(left.values(), key=lambda own: not _is_evidence(calculation, own))]


def points_to_inputs(check: Quantity) -> bool:
    measure = measure_of(check)
    return not measure.is_result if measure else check.name.startswith(OUT_OF_RANGE)


def _is_evidence(calculation: Calculation, caution: Caution) -> bool:
    return points_to_inputs(calculation.model.quantities[caution.code])


def _lead(calculation: Calculation, slip: Slip, evidence: Sequence[Fault], same_cells: Sequence[Caution]) -> Caution:
    def directness(fault: Fault) -> tuple[bool, int, float]:
        check, index = fault
        oddness = float(read(calculation, calculation.values, check).oddness()[index][0])
        return slip.quantity in check.reads, len(set(check.axes) & set(slip.quantity.axes)), oddness

    check, index = max(evidence, key=directness)
    place = calculation.place(slip.quantity, slip.cells[0])
    if slip.kind in ("column", "table", "shift"):
        place = _whole(place, slip)
    comparison = against_range(calculation, check, index, (place.row, place.column))
    if len(slip.cells) == 1 and same_cells:
        return same_cells[0]._replace(message=f"{same_cells[0].message} {comparison}")
    return Caution(place, f"{_suspicion(calculation, slip)} {comparison}", check.key)


def _whole(place: Place, slip: Slip) -> Place:
    """The cell stays, as the first of them."""
    assert slip.quantity.input is not None
    is_one_column = slip.kind == "column" and not isinstance(slip.quantity.input.row, str)
    return place._replace(row="", column=place.column if is_one_column else "")


def _suspicion(calculation: Calculation, slip: Slip) -> str:
    figure = float(calculation[slip.quantity][slip.cells[0]])
    if slip.kind == "shift":
        return (
            f"These figures seem to be one row too {'low' if slip.size > 0 else 'high'}: were they pasted out of line?"
        )
    if slip.kind == "value":
        return (
            f"Found {quoted(figure)}, which is unusual." if figure else "This is blank or 0, where a figure is usual."
        )
    size = f"about {slip.size:,.0f} times the usual" if slip.size > 1 else f"about 1/{1 / slip.size:,.0f} of the usual"
    unit = mistaken_unit(calculation, slip.quantity, slip.cells[0], slip.size)
    subject = (
        f"Found {quoted(figure)}, which is" if slip.kind == "cell" else f"The {len(slip.cells)} figures from here are"
    )
    return f"{subject} {size}" + (f": {unit}?" if unit else ".")


def behind_placeholders(cautions: Sequence[Caution]) -> list[Caution]:
    """A placeholder explains whatever else is odd in its table."""
    leads = {own.place.table: own for own in cautions if own.code.startswith(PLACEHOLDER_CODE)}
    causes = {own.code: leads[own.place.table].code for own in cautions if own.place.table in leads}
    rest = (own for own in cautions if own not in leads.values())
    explained = (
        own._replace(cause=causes.get(own.cause, own.cause))
        if own.place.table not in leads
        else own._replace(cause=leads[own.place.table].code)
        for own in rest
    )
    return [*leads.values(), *explained]
