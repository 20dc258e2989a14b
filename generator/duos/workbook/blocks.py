"""Calculated quantities as numbered tables. Neighbours with the same axes share a table."""

from __future__ import annotations

import textwrap
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from duos_model.algebra import Axis, Report
from duos_model.algebra.axes import Array, Axes, shape, spread
from duos_model.algebra.quantity import Quantity
from duos_model.algebra.sentences import sentences
from duos_model.algebra.structure import Structure

from .positions import NOWHERE, Position, Positions
from .sheets import INDENT, Cell, Sheet, Style

MOST_IN_ONE_TABLE = 7
FEW_ROWS = 3  # So few empty rows stay in, so that ranges line up with other tables.
LINK_COLUMNS, LINK_CHARACTERS = 6, 15  # The columns that links run over, and the characters that fit in each.


@dataclass
class Block:
    """With `row_axes`, each member takes one column or more. Without, each takes one row."""

    members: dict[Quantity, str]  # With the caption of each.
    row_axes: Axes
    title: str = ""
    number: str = ""
    report: Report | None = None  # Its figures come first, and its notes after all of the sheet's reports.
    keys: list[Quantity] = field(default_factory=list)  # The fixed tables that its formulas look labels up in.
    links: list[tuple[tuple[int, int], Quantity]] = field(default_factory=list)

    def column_axis(self, quantity: Quantity) -> Axis | None:
        return next((axis for axis in quantity.axes if axis not in self.row_axes), None)


def group(quantities: Iterable[Quantity], layouts: Sequence[Axes] = ()) -> Iterator[Block]:
    block: Block | None = None
    for quantity in quantities:
        order = next((layout for layout in layouts if set(layout) == set(quantity.axes)), quantity.axes)
        axes = tuple(sorted(quantity.axes, key=order.index))
        as_row = (
            len(axes) == 1
            and quantity.kind != "check"
            and (axes[0].across or bool(quantity.rule and quantity.rule.across))
        )
        row_axes = () if as_row else axes[:-1] if len(axes) > 1 else axes
        has_room = block is not None and len(axes) < 2 and len(block.members) < MOST_IN_ONE_TABLE
        if block and has_room and (next(iter(block.members)).axes, block.row_axes) == (axes, row_axes):
            block.members[quantity] = _caption(quantity)
            continue
        if block:
            yield block
        block = Block({quantity: _caption(quantity)}, row_axes)
    if block:
        yield block


def _caption(quantity: Quantity) -> str:
    unit = quantity.unit
    return quantity.title + (f" ({unit})" if unit and unit not in ("flag", "integer") and len(unit) < 16 else "")


def place(block: Block, sheet: Sheet, structure: Structure, positions: Positions) -> None:
    """Write a table's title, notes and headings, and record where its cells will be."""
    title_row = sheet.row
    sheet.title(f"{block.number} {block.title or _title(block)}")
    if not block.report:
        write_notes(block, sheet, structure)
    above_row = sheet.row
    sheet.row += bool(block.report and block.report.above)
    header_row, number = sheet.row, block.number.rstrip(".")
    columns = _write_columns(block, sheet, structure) if block.row_axes else _write_header(block, sheet)
    rows = _write_rows(block, sheet, structure) if block.row_axes else None
    if block.report and block.report.above:
        _write_above(sheet, above_row, *block.report.above)
    for quantity, caption in block.members.items():
        own_rows = np.array(sheet.row) if rows is None else rows
        home = Position(
            sheet.name,
            number,
            title_row,
            header_row,
            block.row_axes,
            own_rows,
            block.column_axis(quantity),
            columns[quantity],
            not (block.report and block.report.row_captions),
        )
        positions.add(quantity, home)
        if rows is None:
            sheet.label(caption)
            sheet.row += 1
    sheet.row += 1


def _write_above(sheet: Sheet, row: int, caption: str, words: Mapping[str, str]) -> None:
    sheet.cells[row, 0] = Cell(caption, Style("note"))
    for (line, column), heading in list(sheet.cells.items()):
        if line == row + 1 and heading.value in words:
            sheet.cells[row, column] = Cell(words[str(heading.value)], Style("above heading"))


def _title(block: Block) -> str:
    first, *others = block.members
    if not others:
        return block.members[first]
    names = [
        first.title,
        *(q.title if not q.title[1:2].islower() else q.title[0].lower() + q.title[1:] for q in others),
    ]
    return textwrap.shorten(", ".join(names), 100, placeholder=" and others")


def write_notes(block: Block, sheet: Sheet, structure: Structure) -> None:
    for quantity in block.members:
        if quantity.rule is None or quantity.node is None:
            continue
        about = [
            quantity.rule.description,
            quantity.unit and f"Unit: {quantity.unit}.",
            quantity.source and f"Source: {quantity.source}.",
        ]
        sheet.note(f"{quantity.title} [{quantity.name}]. " + " ".join(filter(None, about)))
        if quantity.kind in ("formula", "check"):
            for sentence in sentences(quantity, structure[quantity]):
                sheet.note(INDENT + sentence, "words")
    reads = dict.fromkeys(read for member in block.members for read in member.reads if read not in block.members)
    reads |= dict.fromkeys(key for key in block.keys if key not in block.members)
    column = LINK_COLUMNS
    for count, read in enumerate(reads):
        if block.report:
            # In the first column, as the reader would take any other for part of an input table above.
            block.links.append(((sheet.row, 0), read))
            sheet.row += 1
            continue
        # A link runs on over the empty cells that follow it.
        width = -(-(len(read.name) + 8) // LINK_CHARACTERS)
        if column + width > LINK_COLUMNS:
            sheet.put(0, "and" if count else "Reads", "remark")
            sheet.row, column = sheet.row + 1, 0
        block.links.append(((sheet.row - 1, 1 + column), read))
        column += width
        for own in range(column):
            sheet.widen(1 + own, 0)


def write_links(block: Block, sheet: Sheet, positions: Positions) -> None:
    """This waits until every table has a place, since a linked model's may be on a later sheet."""
    for spot, read in block.links:
        home = positions.of.get(read)
        text = f"{home.table if home else 'No rows:'} {read.name.replace('_', ' ')}"
        look = ("link" if block.report else "small link") if home else "note"
        sheet.cells[spot] = Cell("Reads " * bool(block.report) + text, Style(look), link=home.link if home else None)


def _write_header(block: Block, sheet: Sheet) -> dict[Quantity, list[int]]:
    axis = block.column_axis(next(iter(block.members)))
    headings = ["Value"] if axis is None else list(axis)
    sheet.header(headings)
    return {quantity: list(range(1, len(headings) + 1)) for quantity in block.members}


def _write_columns(block: Block, sheet: Sheet, structure: Structure) -> dict[Quantity, list[int]]:
    headings: list[str] = []
    columns = {}
    for quantity, caption in block.members.items():
        axis = block.column_axis(quantity)
        labels = [caption] if axis is None else list(axis)
        shown = np.ones(len(labels), dtype=bool)
        if axis is not None and not axis.listed and len(block.members) == 1:
            present = spread(structure[quantity], quantity.axes, (*block.row_axes, axis))
            shown = _between_first_and_last(present.reshape(-1, len(axis)).any(axis=0))
        columns[quantity] = np.where(shown, len(headings) + np.cumsum(shown), NOWHERE).tolist()
        headings += [label for label, wanted in zip(labels, shown) if wanted]
    # A report keeps the empty corner of an input table, since LLFCs are read from table 3701.
    name = block.row_axes[-1].name
    corner = None if block.report else name[0].upper() + name[1:]
    sheet.header(
        headings, corner, over_text={column for own in block.members if own.is_text for column in columns[own]}
    )
    return columns


def _write_rows(block: Block, sheet: Sheet, structure: Structure) -> Array:
    """Rows that are empty by structure are dropped from each end. Those between stay, so that ranges line up."""
    *outer, inner = block.row_axes
    captions = block.report.row_captions if block.report else {}
    first = next(iter(block.members))
    shown = np.ones(shape(block.row_axes), dtype=bool)
    if len(block.members) == 1 and len(first.axes) > 1 and not inner.listed:
        shown = _between_first_and_last(
            spread(structure[first], first.axes, (*block.row_axes, *filter(None, [block.column_axis(first)]))).any(
                axis=-1
            )
        )
        shown |= (~shown).sum(axis=-1, keepdims=True) <= min(FEW_ROWS, len(inner) - 1)
    rows = np.full(shown.shape, NOWHERE)
    for group_index in np.ndindex(*shape(tuple(outer))):
        if outer and shown[group_index].any():
            sheet.label(", ".join(axis.labels[position] for axis, position in zip(outer, group_index)), "group label")
            sheet.row += 1
        for position in np.flatnonzero(shown[group_index]):
            rows[(*group_index, position)] = sheet.row
            sheet.label(captions.get(inner.labels[position], inner.labels[position]))
            sheet.row += 1
    return rows


def _between_first_and_last(flags: Array | np.bool_) -> Array:
    flags = np.asarray(flags)
    return np.asarray(
        np.logical_or.accumulate(flags, axis=-1) & np.logical_or.accumulate(flags[..., ::-1], axis=-1)[..., ::-1]
    )
