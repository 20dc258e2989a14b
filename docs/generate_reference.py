"""Write input-tables.md from the models' own declarations."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path

from duos.reading.compiled_columns import EVERY_TABLE
from duos.reading.other_years import spans
from duos.workbook.input_sheets import allowed
from duos_model.algebra import Axis, Input, InputTable
from duos_model.catalogue import TABLE_NUMBERS, methodology

PAGE = Path(__file__).with_name("input-tables.md")
HEAD = """# Input tables

<!-- Written by generate_reference.py. -->

[Inputs](inputs.md) describes the layout. The names here are those that `--set`, `--vary` and `--table` take. Each table
is shown as in the last edition that has it; `duos init MODEL --year Y` gives any other edition's, with every label.
Where no default is shown, a blank counts as 0, or as not given.
"""
MOST_LABELS = 11


def page() -> str:
    return HEAD + "".join(f"{line}\n" for model in TABLE_NUMBERS for line in _model(model))


def _model(name: str) -> Iterator[str]:
    own = methodology(name)
    editions = {year: own.edition(year or None, EVERY_TABLE) for year in own.years or (0,)}
    yield from ("", f"## {editions[max(editions)].title}")
    found: dict[int, dict[int, InputTable]] = {}
    for year, edition in editions.items():
        for table in (*edition.tables, *(own.preparation.tables if own.preparation else ())):
            found.setdefault(table.number, {})[year] = table
    for number, by_year in sorted(found.items()):
        table = by_year[max(by_year)]
        years = f"Years: {spans(own, list(by_year))}." * (len(by_year) < len(editions))
        rows = f"One row for each {table.list_axis.name}." if table.list_axis else ""
        about = " ".join(filter(None, (years, "Optional." * table.optional, rows, table.note)))
        yield from ("", f"**{number}. {table.title}.** {about}".rstrip(), "")
        yield from ("| Name | Row | Column | Takes | If blank | Note |", "|---|---|---|---|---|---|")
        for declared in table.inputs:
            blank = "refused" if declared.required or (declared.divisor and not declared.default) else declared.default
            sides = (_side(table, declared, side) for side in (declared.row, declared.column))
            yield f"| `{declared.name}` | {' | '.join(sides)} | {allowed(declared)} | {blank or ''} | {declared.note} |"


def _side(table: InputTable, declared: Input, side: str | Axis | None) -> str:
    if isinstance(side, Axis) and (side.listed or len(side) > MOST_LABELS or side.name == "tariff"):
        return f"each {side.name}"
    return "any" if side == table.title else "; ".join(declared.headings(side))


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8", newline="\n")
