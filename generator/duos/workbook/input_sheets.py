"""Input tables on a sheet: styled, validated, and in the layout that the reader takes."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from duos.reading.validation import applicable, cells_of
from duos_model.algebra import ANY, Input, InputTable
from duos_model.algebra.edition import Cell as Value

from .sheets import LINE_HEIGHT, WIDEST, Area, Cell, Sheet, Style
from .styles import input_format

Typed = Mapping[tuple[str, str], Value]


class PlacedTable:
    """An input table written at the sheet's next free row."""

    def __init__(
        self,
        sheet: Sheet,
        table: InputTable,
        rows: Sequence[str],
        typed: Typed,
        spare_rows: int = 0,
        look: str = "input",
    ) -> None:
        self.sheet, self.table, self.title_row = sheet, table, sheet.row
        sheet.title(f"{table.number}. {table.title}")
        by_row = len(table.inputs) > 1 and len({own.row for own in table.inputs}) > 1
        notes = [table.note, "Add a row for each entry, inserting more if needed." * bool(spare_rows)]
        for note in filter(
            None, notes if by_row else [*notes, *(describe(own, len(table.inputs) > 1) for own in table.inputs)]
        ):
            sheet.note(note)
        self.header_row = sheet.row
        self.columns = {heading: column for column, heading in enumerate(table.column_headings, 1)}
        texts = {
            self.columns[h] for own in table.inputs if own.is_text and not by_row for h in own.headings(own.column)
        }
        sheet.header(list(self.columns), over_text=texts)
        self.rows = {label: sheet.row + offset for offset, label in enumerate(rows)}
        self.labels = Area(sheet.row, 0, sheet.row + len(rows) + spare_rows - 1, 0)
        for label in rows:
            sheet.label(label)
            if spare_rows:
                sheet.put(0, label, "input text", "@")
            owner = table.owner(label, table.column_headings[0])
            if by_row and owner is not None and not owner.text and look == "input":
                sheet.put(len(self.columns) + 1, describe(owner, False), "remark")
            sheet.row += 1
        for own in table.inputs:
            self._fill(own, typed, look)
        for _ in range(spare_rows):
            sheet.put(0, None, "input text", "@")
            for heading, column in self.columns.items():
                owner = table.owner("", heading)
                sheet.put(column, None, *(("input text", "@") if owner and owner.is_text else ("input",)))
            sheet.row += 1
        sheet.row += 1

    def _fill(self, own: Input, typed: Typed, look: str) -> None:
        cells = list(cells_of(own, self.table, list(self.rows)))
        for (row, column), applies in zip(cells, applicable(own, len(cells))):
            value, position = typed.get((row, column)), (self.rows[row], self.columns[column])
            self.sheet.cells[position] = Cell(value, input_style(own, value, look) if applies else Style("absent"))
            if value is not None:
                self.sheet.widen(position[1], len(value) if isinstance(value, str) else len(f"{value:,.2f}"))
            if isinstance(value, str) and len(value) > WIDEST:
                self.sheet.cells[position] = Cell(value, Style("input paragraph", "@"))
                self.sheet.heights[position[0]] = LINE_HEIGHT * min(20, 1 + len(value) // WIDEST)

    def area(self, own: Input) -> Area:
        columns = [self.columns[heading] for heading in own.headings(own.column)]
        if self.table.list_axis:
            return Area(self.labels.top, columns[0], self.labels.bottom, columns[-1])
        rows = [self.rows[heading] for heading in own.headings(own.row)]
        return Area(rows[0], columns[0], rows[-1], columns[-1])


def input_style(own: Input, value: Value, look: str = "input") -> Style:
    return Style(f"{look} text", "@") if own.is_text else Style(look, input_format(value))


def allowed(own: Input) -> str:
    if own.words is None:
        return "text" if own.text else "; ".join(filter(None, (own.unit, str(own.valid) * (own.valid != ANY))))
    kinds = " or ".join(axis.name for axis in own.words.joins or (own.words,))
    return f"a listed {kinds}" if own.words.listed else ", ".join(own.words)


def describe(own: Input, with_heading: bool) -> str:
    """One line on what an input takes."""
    blank = "Required." if own.required else "" if own.default is None else f"Blank is {own.default}."
    heading = f"{own.column} " if with_heading and isinstance(own.column, str) else ""
    return " ".join(filter(None, (f"{heading}[{own.name}]: {allowed(own)}.", blank, own.note)))


def add_validations(placed: Iterable[PlacedTable], lists: Mapping[object, str]) -> None:
    """`lists` gives the range that holds each of the user's lists, by its axis."""
    for table in placed:
        for own in table.table.inputs:
            area, rule = table.area(own), _validation(own, lists)
            if rule and area.top <= area.bottom:
                message = allowed(own)
                severity = "warning" if table.table.advisory else "stop"
                table.sheet.validations.append(
                    (area, {**rule, "error_type": severity, "error_message": f"Expected {message}."})
                )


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
