"""An input table's cells, where the reader takes them to be, and the words around them."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from duos.calculation.calculation import Calculation
from duos.files.problems import Log
from duos.reading import accepted, settings
from duos.reading.binding import Layout, layout_of
from duos.reading.grid import RawTable
from duos.reading.labels import as_text
from duos.workbook.positions import NOWHERE, Position
from duos_model.algebra import InputTable
from duos_model.algebra.axes import shape

from .outline import Accepted, Clause, Extent, Outline
from .pages import Formula, Page, Row
from .prose import clauses_of


def table_scope(number: int) -> str:
    return f"table {number}"


def read_inputs(
    outline: Outline, page: Page, calculation: Calculation, raws: Sequence[RawTable], with_wording: bool
) -> list[Row]:
    """Returns the rows above the first table."""
    declared = {table.number: (model, table) for model, tables in calculation.model.tables.items() for table in tables}
    declared |= {table.number: ("", table) for table in (settings.TABLE, accepted.TABLE)}
    ends = [*(raw.title_line for raw in raws[1:]), page.rows[-1].number + 1]
    for raw, end in zip(raws, ends):
        if raw.number in declared:
            model, table = declared[raw.number]
            layout = layout_of(raw, table, Log())
            if model:
                _place(outline, page, calculation, model, table, raw, layout)
            else:
                _place_own(outline, page, table, raw, layout)
            if with_wording:
                rows = [row for row in page.rows if raw.title_line <= row.number < end]
                outline.tables[str(raw.number)] = Extent(page.name, raw.title_line, rows[-1].number)
                _read_wording(outline, page, table, raw, layout, rows)
            else:
                outline.ours.update((page.name, raw.header_line, raw.margin + 1 + own) for own in layout.columns)
    return [row for row in page.rows if raws and row.number < raws[0].title_line]


def _place(
    outline: Outline, page: Page, calculation: Calculation, model: str, table: InputTable, raw: RawTable, layout: Layout
) -> None:
    columns = {heading: raw.margin + 1 + position for position, heading in layout.columns.items()}
    for own in table.inputs if layout.rows else ():
        quantity = calculation.model.inputs[f"{model}.{own.name}"]
        row_axes = () if isinstance(own.row, str) else quantity.axes[:1]
        labels = row_axes[0].labels if table.list_axis else own.headings(own.row)
        rows = np.array([layout.rows[label].line if label in layout.rows else NOWHERE for label in labels], int)
        across = [columns.get(heading, NOWHERE) for heading in own.headings(own.column)]
        if (rows != NOWHERE).any() and set(across) != {NOWHERE}:
            column_axis = None if isinstance(own.column, str) else quantity.axes[-1]
            lines = raw.title_line, raw.header_line
            position = Position(
                page.name, str(table.number), *lines, row_axes, rows.reshape(shape(row_axes)), column_axis, across
            )
            position.true_headings, position.label_column = not own.captions, raw.margin
            outline.place(quantity, position)


def _place_own(outline: Outline, page: Page, table: InputTable, raw: RawTable, layout: Layout) -> None:
    for position in layout.columns:
        column = raw.margin + 1 + position
        if table is settings.TABLE:
            outline.settings |= {(page.name, row.line, column): label for label, row in layout.rows.items()}
        else:
            rows = [row.line for row in layout.rows.values() if any(map(as_text, row.cells[position : position + 1]))]
            outline.accepted = Accepted(page.name, raw.header_line, {raw.margin: "codes", column: "reasons"}, rows)


def _read_wording(
    outline: Outline, page: Page, table: InputTable, raw: RawTable, layout: Layout, rows: Sequence[Row]
) -> None:
    scope, (title, *rest) = table_scope(table.number), rows
    labels = {row.line: label for label, row in layout.rows.items()}
    columns = {raw.margin + 1 + position: heading for position, heading in layout.columns.items()}
    unit, source = (None if own is None else raw.margin + 1 + own for own in (layout.unit, layout.source))
    outline.add(Clause(scope, title.label, (page.address(title),)))
    notes = [row for row in rest if row.number < raw.header_line and row.label and not isinstance(row.first, Formula)]
    outline.add(*clauses_of(scope, page, notes, may_be_remark=True))
    for row in rest:
        is_header, label = row.number == raw.header_line, labels.get(row.number)
        if label is not None:
            _read_label(outline, scope, page.address(row), label, row.first)
            outline.list_labels.update([page.address(row)] if table.list_axis else [])
            outline.sources.update([page.address(row, source)] if source else [])
            outline.ours.update(page.address(row, column) for column in columns if table is settings.TABLE)
        for column, content in row.cells.items():
            address = page.address(row, column)
            if is_header and column in columns:
                _read_label(outline, scope, address, columns[column], content)
            elif not isinstance(content, Formula) and (label is None or column not in (*columns, source)):
                about = "Heading" if is_header else "Each row" if label and table.list_axis else label
                text = f"{about or columns.get(column, 'Margin')} → {as_text(content)}"
                outline.add(Clause(scope, text, (address,), may_be_remark=column != unit or label is None))


def _read_label(outline: Outline, scope: str, address: tuple[str, int, int], label: str, content: object) -> None:
    outline.add_label(address, label)
    if as_text(content) != label or isinstance(content, Formula):
        outline.add(Clause(scope, f"{label} → {as_text(content)}", (address,)))
