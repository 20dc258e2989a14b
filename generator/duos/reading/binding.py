"""Matching a table as found with its declaration: rows and columns by label, then each cell."""

from __future__ import annotations

import contextlib
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import takewhile, zip_longest
from typing import NamedTuple

from duos.files import limits
from duos.files.problems import Log, Place, quoted
from duos_model.algebra.edition import Cell
from duos_model.algebra.inputs import InputTable

from .cells import BadCell, read_cell, read_number
from .compiled_columns import compiled_columns
from .grid import RawRow, RawTable, Unreadable, is_blank, is_figure
from .labels import Vocabulary, as_text, fixed_key
from .margins import are_units, is_about_rows, is_note, is_total

UNIT, SOURCE = "Unit", "Source"
PLACEHOLDER = (
    "This formula's 0 may never have been calculated. Open the workbook in Excel, let it calculate and save it."
)
LAST_YEAR, CHANGE = "Last year: ", "Change: "  # They start the headings of the columns that duos roll adds.
CHANGED = " (changed since)"


class Entry(NamedTuple):
    value: Cell
    place: Place
    is_bad: bool = False  # Already reported, so it is not also reported as blank.


@dataclass
class Entries:
    """One table's cells, by the row and column headings of its declaration."""

    place: Place
    rows: dict[str, Place] = field(default_factory=dict)
    columns: set[str] = field(default_factory=set)
    cells: dict[tuple[str, str], Entry] = field(default_factory=dict)
    sources: dict[str, str] = field(default_factory=dict)  # The user's notes, by row.
    previous: dict[tuple[str, str], float] = field(default_factory=dict)  # Last year's figures, if they stand beside.
    compiled: bool = False  # A YAML compilation leaves out the rows that are blank.

    def locate(self, row: str, column: str) -> Place:
        entry = self.cells.get((row, column))
        return entry.place if entry else self.rows.get(row, self.place)._replace(cell="", row=row, column=column)

    def overlay(self, later: Entries) -> None:
        """A later file's filled cells replace these, and its new rows join a list."""
        known = Vocabulary(self.rows, users_own=True)
        spelling = {row: known.find(row) or row for row in later.rows}
        for row, place in later.rows.items():
            self.rows.setdefault(spelling[row], place)
        self.columns |= later.columns
        for (row, column), entry in later.cells.items():
            if entry.value is not None or entry.is_bad or (spelling[row], column) not in self.cells:
                self.change(spelling[row], column, entry)
        self.previous |= {(spelling[row], column): value for (row, column), value in later.previous.items()}
        self.sources |= {spelling[row]: note for row, note in later.sources.items()}

    def change(self, row: str, column: str, entry: Entry) -> None:
        """A source note must not vouch for a figure that came from elsewhere."""
        earlier = self.cells.get((row, column))
        if row in self.sources and entry.value != (earlier and earlier.value):
            self.sources[row] = self.sources[row].removesuffix(CHANGED) + CHANGED
        self.cells[row, column] = entry


class Layout(NamedTuple):
    """Where a table's own columns and rows are, and any columns of units and of source notes."""

    columns: dict[int, str]
    rows: dict[str, RawRow]
    unit: int | None = None
    source: int | None = None


def layout_of(raw: RawTable, table: InputTable, log: Log) -> Layout:
    below = _choose_header(raw, table)
    raw = replace(raw, rows=[row for row in (*below, *raw.rows) if not _is_margin(row, table, below or raw.rows)])
    unit, source = (_beside(raw, table, heading) for heading in (UNIT, SOURCE))
    columns = compiled_columns(raw, table) if raw.compiled else _columns(raw, table, {unit, source}, log)
    rows = _list_rows(raw, table, columns, log) if table.list_axis else _fixed_rows(raw, table, columns, log)
    return Layout(columns, rows, unit, source)


def _is_margin(row: RawRow, table: InputTable, rows: Sequence[RawRow]) -> bool:
    """A row of units below the header."""
    is_text_list = table.list_axis and not is_blank(row.label) and all(own.text for own in table.inputs)
    return (
        row is rows[0] and not is_text_list and not any(map(is_figure, row.cells)) and are_units(row.label, row.cells)
    )


def _beside(raw: RawTable, table: InputTable, heading: str) -> int | None:
    """The place of a column that describes the rows, unless the table has one of that name itself."""
    found = (place for place, cell in enumerate(raw.header) if fixed_key(as_text(cell)) == fixed_key(heading))
    return None if heading in table.column_headings else next(found, None)


def bind(raw: RawTable, table: InputTable, dash_is_zero: bool, log: Log) -> Entries:
    entries = Entries(raw.place, compiled=raw.compiled)
    if not raw.header and not raw.compiled:
        log.error(raw.place, "The table has no header row. Add one above the figures, with its first cell empty.")
        entries.columns = set(table.column_headings)
        entries.rows = dict.fromkeys(table.row_headings, raw.place)
        return entries
    columns, rows, _, source = layout_of(raw, table, log)
    for line, start in raw.left_out:
        place = raw.locate(line, start - raw.margin - 1)
        log.warn(place, "This is to the left of the table's title, and is not used.", f"files.unused_cell_{raw.number}")
    entries.columns = set(table.column_headings if raw.compiled else columns.values())
    earlier = Vocabulary(LAST_YEAR + column for column in table.column_headings)
    found = ((position, earlier.find(as_text(cell))) for position, cell in enumerate(raw.header))
    remembered = {position: heading.removeprefix(LAST_YEAR) for position, heading in found if heading}
    for label, row in rows.items():
        entries.rows[label] = raw.locate(row.line, -1, label)
        if source is not None and (note := "".join(map(as_text, row.cells[source : source + 1]))):
            entries.sources[label] = note[: limits.CELL_LENGTH]
        for position, column in remembered.items():
            with contextlib.suppress(BadCell, IndexError):
                entries.previous[label, column] = read_number(row.cells[position], raw.decimal_mark)
        for position, column in columns.items():
            place = raw.locate(row.line, position, label, column)
            cell = row.cells[position] if position < len(row.cells) else ""
            wanted = table.owner(label, column)
            assert wanted is not None
            if (row.line, raw.margin + 1 + position) in raw.doubtful and cell == 0:
                log.warn(place, PLACEHOLDER, f"files.uncalculated_{raw.number}")
            # A compilation writes 0 for a link or a capacity that there is none of.
            cell = "" if raw.compiled and cell == "0" and (wanted.may_be_void or wanted.words is not None) else cell
            try:
                entries.cells[label, column] = Entry(read_cell(cell, wanted, raw.decimal_mark, dash_is_zero), place)
            except BadCell as error:
                log.error(place, str(error))
                entries.cells[label, column] = Entry(None, place, is_bad=True)
    return entries


def _choose_header(raw: RawTable, table: InputTable) -> list[RawRow]:
    """The row that names most columns, or the last of equals. Returns those below it that are not about units."""
    if len(raw.headers) < 2:
        return []
    known = Vocabulary(table.column_headings, aliases=table.aliases)
    header = max(raw.headers[::-1], key=lambda row: sum(bool(known.find(as_text(cell))) for cell in row.cells))
    raw.header, raw.header_line = header.cells, header.line
    return [row for row in raw.headers if row.line > header.line and any(own.is_text for own in table.inputs)]


def _columns(raw: RawTable, table: InputTable, described: set[int | None], log: Log) -> dict[int, str]:
    known, skipped = Vocabulary(table.column_headings, aliases=table.aliases), Vocabulary(table.skipped_columns)
    headings = [as_text(cell) for cell in raw.header]
    found: dict[int, str] = {}
    for position, heading in enumerate(headings):
        column = known.find(heading)
        if column in found.values():
            log.error(raw.locate(raw.header_line, position, "", heading), "The column is repeated. Keep one.")
        elif column is not None:
            found[position] = column
    for position in range(max(len(headings), *(len(row.cells) for row in raw.rows), 0)):
        heading = headings[position] if position < len(headings) else ""
        if (
            position in found
            or position in described
            or known.find(heading)
            or skipped.find(heading)
            or is_about_rows(heading)
            or heading.lower().startswith((LAST_YEAR.lower(), CHANGE.lower()))
        ):
            continue
        filled = [row for row in raw.rows if position < len(row.cells) and not is_blank(row.cells[position])]
        figures = [row for row in filled if is_figure(row.cells[position])]
        absent = [column for column in table.column_headings if column not in found.values()]
        hint = log.hint(heading, absent or table.column_headings)
        # A misspelt column of words carries no figures, but must not pass for a column of remarks.
        if heading and (figures or (filled and absent and hint)):
            place = raw.locate(raw.header_line, position, "", heading)
            expected = hint or f" Expected {', '.join(map(quoted, table.column_headings))}."
            log.error(place, f"This column is not one of the table's, but it is filled in.{expected}")
        elif heading and filled and absent:
            log.warn(
                raw.locate(raw.header_line, position, "", heading),
                "This column is not one of the table's, and is not used.",
                f"files.unused_column_{raw.number}",
            )
        elif figures and position < max(found, default=len(headings)):
            log.error(raw.locate(figures[0].line, position), "This figure has no column heading. Add one, or clear it.")
        elif not heading and (figures or (filled and absent and not table.remarks)):
            stray = [row for row in figures or filled if as_text(row.cells[position]) != "0"]
            if stray:
                place = raw.locate(stray[0].line, position, as_text(stray[0].label))
                message = f"{quoted(stray[0].cells[position])} is beyond the last column, and is not used."
                if table.remarks:
                    log.note(place, message)
                else:
                    log.warn(place, message, f"files.unused_cell_{raw.number}")
    return found


def _is_filled(row: RawRow, columns: dict[int, str]) -> bool:
    return any(position < len(row.cells) and not is_blank(row.cells[position]) for position in columns)


def _label(raw: RawTable, row: RawRow, columns: dict[int, str], log: Log) -> str:
    label = "" if isinstance(row.label, Unreadable) else as_text(row.label)
    if not label and _is_filled(row, columns):
        log.error(raw.locate(row.line, -1), "This row has no label. Add one, or a title if it starts a new table.")
    return label


def _fixed_rows(raw: RawTable, table: InputTable, columns: dict[int, str], log: Log) -> dict[str, RawRow]:
    known = Vocabulary(table.row_headings, numbered=table.numbered_rows, aliases=table.aliases)
    subtotals = Vocabulary(table.skipped_rows)
    found: dict[str, RawRow] = {}
    unknown: list[tuple[str, RawRow]] = []
    for row in raw.rows:
        text, filled = _label(raw, row, columns, log), _is_filled(row, columns)
        label = known.find(text)
        if not text or (not filled and (label is None or label in found or text.startswith(">"))):
            continue  # A note, or a heading above a group of rows.
        if label is None and is_total(text) and not subtotals.find(text) and len(raw.rows) > 1:
            continue
        if label is None:
            unknown.append((text, row))
        elif label in found and _is_filled(found[label], columns):
            first = raw.locate(found[label].line, -1).cell
            log.error(raw.locate(row.line, -1, text), f"The row is repeated: it is also at {first}. Keep one.")
        else:
            found[label] = row
    if len(table.row_headings) == 1 and not found and len(unknown) == 1:
        return {table.row_headings[0]: unknown[0][1]}
    for text, row in () if raw.compiled else unknown:
        if subtotals.find(text):
            log.warn(
                raw.locate(row.line, -1, text),
                "This row is a subtotal, so its figure is not used.",
                f"files.subtotal_{raw.number}",
            )
        else:
            absent = [label for label in table.row_headings if label not in found]
            hint = log.hint(text, absent) or log.hint(text, table.row_headings) or " Correct its label or remove it."
            log.error(raw.locate(row.line, -1, text), f"This row is not one of the table's, but it is filled in.{hint}")
    return found


def _merged(rows: Sequence[RawRow]) -> list[RawRow]:
    """A published frame may give a period several rows, and ends with its notes."""
    found: dict[str, RawRow] = {}
    for row in (row for row in rows if any(map(as_text, row.cells)) and fixed_key(as_text(row.label)) != "notes"):
        key = as_text(row.label).casefold()
        pairs = zip_longest(found[key].cells, row.cells, fillvalue="") if key in found else ()
        joined = [", ".join(filter(None, map(as_text, pair))) for pair in pairs]
        found[key] = found[key]._replace(cells=joined) if key in found else row
    return list(found.values())


def _list_rows(raw: RawTable, table: InputTable, columns: dict[int, str], log: Log) -> dict[str, RawRow]:
    required = {position for position, column in columns.items() if (own := table.owner("", column)) and own.required}

    def is_entry(row: RawRow) -> bool:
        label = as_text(row.label)
        if not _is_filled(row, columns):
            return not is_note(label, bool(required))
        return not is_total(label) or all(_is_filled(row, {position: ""}) for position in required)

    rows = _merged(raw.rows) if table.is_wording else list(filter(is_entry, raw.rows))
    if any(own.required for own in table.inputs):
        bare = next((count for count, row in enumerate(reversed(rows)) if _is_filled(row, columns)), len(rows))
        notes = next((place for place in range(len(rows) - bare, len(rows)) if rows[place].after_gap), len(rows))
        del rows[notes:]
    elif table.needs_every_column and not raw.compiled:
        for row in takewhile(lambda row: not _is_filled(row, columns), reversed(rows)):
            message = "This row has a label and no figures, and is counted. If it is a remark, start it with 'Note:'."
            log.warn(raw.locate(row.line, -1, as_text(row.label)), message, f"files.bare_row_{raw.number}")
    if len(rows) > limits.LIST_ROWS:
        log.error(raw.place, f"The list has over {limits.LIST_ROWS:,} rows, which is the most that duos takes.")
        return {}
    found: dict[str, RawRow] = {}
    seen: dict[str, RawRow] = {}
    for row in rows:
        label = _label(raw, row, columns, log)
        if len(label) > limits.TEXT_LENGTH:
            log.error(
                raw.locate(row.line, -1, label), f"The label is over {limits.TEXT_LENGTH:,} characters. Shorten it."
            )
        elif label.casefold() in seen:
            first = raw.locate(seen[label.casefold()].line, -1).cell
            message = f"The label is repeated: it is also at {first}. Labels must differ by more than case."
            log.error(raw.locate(row.line, -1, label), message)
        elif label:
            found[label] = seen[label.casefold()] = row
    return found
