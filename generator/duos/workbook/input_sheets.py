"""Input tables on a sheet: styled, and in the layout that the reader takes."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from duos.reading.binding import LAST_YEAR, SOURCE, UNIT
from duos.reading.validation import applicable, cells_of
from duos_model.algebra import ANY, Input, InputTable
from duos_model.algebra.edition import Cell as Value

from .sheets import LINE_HEIGHT, WIDEST, Area, Cell, Sheet, Style, merged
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
        sources: Mapping[str, str],
        spare_rows: int = 0,
        look: str = "input",
        beside: Sequence[str] = (UNIT, SOURCE),
        previous: Mapping[tuple[str, str], float] | None = None,
        extra: Sequence[str] = (),
    ) -> None:
        self.sheet, self.table, self.title_row = sheet, table, sheet.row
        self.columns = {heading: column for column, heading in enumerate(table.column_headings, 1)}
        self._by_row = len(table.inputs) > 1 and len({own.row for own in table.inputs}) > 1
        beside = [own for own in beside if look == "input" and own not in self.columns]
        beside = [*(LAST_YEAR + own for own in remembered_columns(table, previous or {})), *extra, *beside]
        self.beside = {heading: column for column, heading in enumerate(beside, len(self.columns) + 1)}
        self._write_head(bool(spare_rows))
        self.header_row = sheet.row - 1
        self.rows = {label: sheet.row + offset for offset, label in enumerate(rows)}
        self.labels = Area(sheet.row, 0, sheet.row + len(rows) + spare_rows - 1, 0)
        for label in rows:
            sheet.label(label)
            if spare_rows:
                sheet.put(0, label, "input text", "@")
            self._describe_row(label, sources.get(label))
            sheet.row += 1
        for own in table.inputs:
            self._fill(own, typed, look)
        for (row, column), value in (previous or {}).items():
            if row in self.rows and column in self.columns:
                sheet.cells[self.rows[row], self.beside[LAST_YEAR + column]] = Cell(
                    value, Style("last year", input_format(value))
                )
                sheet.widen(self.beside[LAST_YEAR + column], len(f"{value:,.2f}"))
        for _ in range(spare_rows):
            self._write_spare_row()
        areas = (self.area(own) for own in table.inputs if not own.is_text and look == "input")
        sheet.number_areas += merged(area for area in areas if area.top <= area.bottom)
        sheet.row += 1

    def _write_head(self, may_grow: bool) -> None:
        sheet, table = self.sheet, self.table
        sheet.title(f"{table.number}. {table.title}")
        about = () if self._by_row else (describe(own, len(table.inputs) > 1) for own in table.inputs)
        for note in filter(
            None,
            (
                table.note,
                "Add a row for each entry, inserting more if needed." * (may_grow and SOURCE in self.beside),
                *about,
            ),
        ):
            sheet.note(note)
        owners = {self.columns[heading]: own for own in table.inputs for heading in own.headings(own.column)}
        texts = {column for column, own in owners.items() if own.is_text and not self._by_row}
        if not self._by_row and len({own.unit for own in table.inputs} - {""}) > 1:
            sheet.put(0, "Units", "note")
            for column, own in owners.items():
                sheet.put(column, own.unit or None, "above heading")
                sheet.widen(column, len(own.unit))
            sheet.row += 1
        sheet.header(
            [*self.columns, *self.beside],
            over_text=texts | {self.beside[own] for own in (UNIT, SOURCE) if own in self.beside},
        )

    def _describe_row(self, label: str, source: str | None) -> None:
        owners = [own for heading in self.columns if (own := self.table.owner(label, heading))]
        if UNIT in self.beside:
            units = {own.row_units.get(label, own.unit) for own in owners} - {""}
            unit = "by column" if len(units) > 1 else next(iter(units), "text")
            self.sheet.put(self.beside[UNIT], unit, "unit")
            self.sheet.widen(self.beside[UNIT], len(unit))
        if SOURCE in self.beside:
            self.sheet.put(self.beside[SOURCE], source, "source", "@")
        if self._by_row and SOURCE in self.beside and not owners[0].text:
            self.sheet.put(self.beside[SOURCE] + 1, describe(owners[0], False), "remark")
            self.sheet.widen(self.beside[SOURCE], len(source or ""))

    def _write_spare_row(self) -> None:
        self.sheet.put(0, None, "input text", "@")
        for heading, column in self.columns.items():
            owner = self.table.owner("", heading)
            self.sheet.put(column, None, *(("input text", "@") if owner and owner.is_text else ("input",)))
        if SOURCE in self.beside:
            self.sheet.put(self.beside[SOURCE], None, "source", "@")
        self.sheet.row += 1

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


def remembered_columns(table: InputTable, previous: Mapping[tuple[str, str], float]) -> list[str]:
    columns = {column for _, column in previous}
    return [column for column in table.column_headings if column in columns]


def input_style(own: Input, value: Value, look: str = "input") -> Style:
    return (
        Style(f"{look} text", "@")
        if own.is_text
        else Style(look, "0000" if own.unit == "code" else input_format(value))
    )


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
