"""Excel's validation of input cells: a refusal of what duos would refuse, or a prompt that can be overruled."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping

import numpy as np

from duos.calculation.measures import plain
from duos.reading.validation import cells_of
from duos_model.algebra import Input, Measure, Usual
from duos_model.algebra.usual import ANY_LABEL

from .input_sheets import PlacedTable, allowed
from .sheets import Area, merged

Validation = dict[str, object]
# Beyond these, an input that has no usual range of its own is probably in another unit.
USUAL_BY_UNIT = {"£m": 5000, "£m/year": 5000, "£": 1e10, "£/year": 1e10, "MW": 1e5, "kVA": 5e6, "km": 5000}


def add_validations(placed: Iterable[PlacedTable], lists: Mapping[object, str], measures: Iterable[Measure]) -> None:
    """`lists` gives the range that holds each of the user's lists, by its axis."""
    by_input = {measure.name: measure for measure in measures if measure.function is None}
    for table in placed:
        for own in table.table.inputs if table.labels.top <= table.labels.bottom else ():
            cells: dict[Usual | None, list[Area]] = {}
            for row, column in cells_of(own, table.table, list(table.rows)):
                usual = _usual(own, by_input.get(own.name), row, column)
                cells.setdefault(usual, []).append(Area(*(table.rows[row], table.columns[column]) * 2))
            if len(cells) < 2:
                cells = {next(iter(cells), _usual(own, by_input.get(own.name), "", "")): [table.area(own)]}
            for usual, areas in cells.items():
                rule = _prompt(usual) if usual else _refusal(own, lists, table.table.advisory)
                table.sheet.validations += [(area, rule) for area in merged(areas) if rule]


def _usual(own: Input, measure: Measure | None, row: str, column: str) -> Usual | None:
    """Kept within what is valid, so that a prompt comes before any refusal by duos."""
    if own.is_text or own.valid.whole or own.valid.choices:
        return None
    usual = None
    if measure is not None and measure.by:
        usual = Usual(min(each.low for each in measure.ranges.values()), max(e.high for e in measure.ranges.values()))
    elif measure is not None:
        headings = [heading for heading, side in ((row, own.row), (column, own.column)) if not isinstance(side, str)]
        usual = measure.ranges.get(" | ".join(headings[place] for place in measure.keyed) or ANY_LABEL)
    elif size := USUAL_BY_UNIT.get(re.split("[ ,]", own.row_units.get(row, own.unit))[0]):
        usual = Usual(-size, size)
    if usual is None:
        return None
    low = usual.low if usual.needed or not own.valid.allows(0) else min(usual.low, 0)
    return Usual(max(low, own.valid.low + 1e-9 * own.valid.above), min(usual.high, own.valid.high))


def _prompt(usual: Usual) -> Validation:
    return {
        "validate": "decimal",
        "criteria": "between",
        "minimum": usual.low,
        "maximum": usual.high,
        "error_type": "warning",
        "error_message": f"This is usually from {plain(usual.low)} to {plain(usual.high)}. Check its unit.",
    }


def _refusal(own: Input, lists: Mapping[object, str], is_advisory: bool) -> Validation:
    rule = _validation(own, lists)
    severity = "warning" if is_advisory else "stop"
    return rule and {**rule, "error_type": severity, "error_message": f"Expected {allowed(own)}."}


def _validation(own: Input, lists: Mapping[object, str]) -> dict[str, object]:
    valid = own.valid
    if own.words is not None and own.words.listed:
        return {"validate": "list", "source": f"={lists[own.words]}"} if own.words in lists else {}
    if own.words is not None or valid.choices:
        return {"validate": "list", "source": list(own.words or (f"{choice:g}" for choice in valid.choices))}
    if own.text:
        return {}
    kind = "integer" if valid.whole else "decimal"
    if np.isfinite(valid.low) and not np.isfinite(valid.high):
        return {"validate": kind, "criteria": ">" if valid.above else ">=", "value": valid.low}
    low, high = max(valid.low + 1e-9 * valid.above, -1e15), min(valid.high, 1e15)
    return {"validate": kind, "criteria": "between", "minimum": low, "maximum": high}
