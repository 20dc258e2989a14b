"""Finding the numbered tables on a sheet, and whatever lies outside them."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from duos.files.cell_names import cell_name
from duos.files.problems import Place
from duos_model.catalogue import model_of

from .grid import ACCEPTED_TABLE, SETTINGS_TABLE, Lines, RawRow, RawTable, Sheet, is_blank, is_figure
from .labels import as_text

TITLE = re.compile(r"(table\s*)?(\d{4}|911|913|935)(?:([.:])(?!\d)|\s|$)", re.IGNORECASE)
BARE_NUMBER = re.compile(r"(?:table\s*)?(\d{4}|911|913|935)[.:]?", re.IGNORECASE)
OUR_CALCULATION = re.compile(r"[A-Z]\d+\.\d+ ")
DATA_SOURCES = "Data sources:"  # In a DNO's workbook, a calculated table lists the titles of those that it reads.
MOST_NOTES = 40  # Between a title and its header.


class Region(NamedTuple):
    """Rows that belong to no input table."""

    place: Place
    lines: Lines
    has_title: bool


class Survey(NamedTuple):
    tables: list[RawTable]
    regions: list[Region]


class _Title(NamedTuple):
    position: int
    number: int
    margin: int


def is_input(number: int) -> bool:
    return bool(model_of(number)) or number in (SETTINGS_TABLE, ACCEPTED_TABLE)


def survey(file: str, sheet: Sheet) -> Survey:
    """A title with nothing under it, as in an index, is passed over."""
    found, lines = Survey([], []), _filled(list(enumerate(sheet.rows)))
    if _is_our_calculation_sheet(lines):
        return found
    for strip in _strips(lines):
        titles = list(_titles(strip))
        ends = [*(title.position for title in titles), len(strip)]
        if ends[0]:
            place = Place(file, sheet.name, cell_name(strip[0][0], _margin(strip[0][1])))
            found.regions.append(Region(place, strip[: ends[0]], False))
        for (start, number, margin), end in zip(titles, ends[1:]):
            place = Place(file, sheet.name, cell_name(strip[start][0], margin), number)
            if is_input(number):
                table = RawTable(number, place, title_line=strip[start][0], margin=margin, doubtful=sheet.doubtful)
                table.title = " ".join(map(as_text, strip[start][1]))
                _fill(table, strip[start + 1 : end])
                found.tables.extend([table] if table.header or any(row.cells for row in table.rows) else [])
            else:
                found.regions.append(Region(place._replace(table=None), strip[start:end], True))
    return found


def _filled(lines: Lines) -> Lines:
    return [(line, trimmed) for line, row in lines if (trimmed := _trimmed(row))]


def _trimmed(row: Sequence[object]) -> Sequence[object]:
    end = len(row)
    while end and (row[end - 1] == "" or is_blank(row[end - 1])):
        end -= 1
    return row[:end]


def _margin(row: Sequence[object]) -> int:
    return next(column for column, cell in enumerate(row) if not is_blank(cell))


def _is_our_calculation_sheet(lines: Lines) -> bool:
    """Such a sheet repeats users' row labels, which may look like titles."""
    return any(OUR_CALCULATION.match(str(row[-1])) and all(map(is_blank, row[:-1])) for _, row in lines[2:5])


def _strips(lines: Lines) -> list[Lines]:
    """The sheet without any table that stands to the right of something else, and then each of those."""
    rest, strips = dict(lines), []
    found = [
        (column, position)
        for position, (_, row) in enumerate(lines)
        for column, cell in enumerate(row)
        if column > 1 and type(cell) is str and cell[:1] in "0123456789Tt" and _is_input_title(cell)
    ]
    for column, position in sorted(found, reverse=True):
        beside = _block(lines, position, column, rest)
        if _header_follows(beside[1:], column) and any(_trimmed(rest[line][:column]) for line, _ in beside):
            strips.append(beside)
            rest |= {line: rest[line][:column] for line, _ in beside}
    return [_filled(list(rest.items())), *strips[::-1]] if strips else [lines] * bool(lines)


def _is_input_title(text: str) -> bool:
    match = TITLE.match(text)
    return bool(match and match[3] and is_input(int(match[2])))


def _block(lines: Lines, position: int, column: int, rest: dict[int, Sequence[object]]) -> Lines:
    """The cells from a column on, down to the first gap below a row of the table."""
    block: Lines = []
    has_rows = False
    for line, _ in lines[position:]:
        cells = _trimmed(rest[line][column:])
        if has_rows and (not cells or line > block[-1][0] + 1):
            break
        if cells:
            block.append((line, [*[""] * column, *cells]))
            has_rows = has_rows or (len(block) > 2 and len(cells) > 1 and not is_blank(cells[0]))
    return block


def _titles(lines: Lines) -> Iterator[_Title]:
    in_sources, last = False, None
    for position, (line, row) in enumerate(lines):
        margin = _margin(row)
        in_sources = row[margin] == DATA_SOURCES or (in_sources and lines[position - 1][0] == line - 1)
        number = None if in_sources else _number_of_title(lines, position, margin, last)
        if number is not None:
            last = _Title(position, number, margin)
            yield last


def _number_of_title(lines: Lines, position: int, margin: int, last: _Title | None) -> int | None:
    first, *beside = lines[position][1][margin:]
    text = first.strip() if isinstance(first, str) else f"{first:g}" if type(first) in (int, float) else ""
    match = TITLE.match(text)
    if match is None:
        return None
    number, below = int(match[2]), lines[position + 1 : position + MOST_NOTES]
    has_header = _header_follows(below, margin)
    if BARE_NUMBER.fullmatch(text) and not match[1]:
        # Its words, if any, are in the next cell.
        return number if is_input(number) and has_header and not any(map(is_figure, beside)) else None
    is_plain = bool(match[3]) and is_input(number)
    if not (match[1] or match[3] or model_of(number)):
        return None
    if beside:
        return number if has_header and (is_plain or not any(map(is_figure, beside))) else None
    if not (has_header or is_plain) and last and is_input(last.number) and below:
        above = [row[last.margin :] for _, row in lines[last.position + 1 : position]]
        return None if _runs_on(above, below[0][1][last.margin :]) else number
    return number


def _runs_on(above: Sequence[Sequence[object]], row: Sequence[object]) -> bool:
    """Whether a row below a line that looks like a title belongs to the table above that line."""
    rows = [own for own in above if len(own) > 1 and not is_blank(own[0])]
    may_be_words = not rows or any(not any(map(is_figure, own[1:])) for own in rows)
    return bool(above) and (any(map(is_figure, row[1:])) or (may_be_words and DATA_SOURCES not in row))


def _header_follows(lines: Lines, margin: int) -> bool:
    for _, row in lines:
        if len(row) > margin + 1 and is_blank(row[margin]):
            return True
        if any(map(is_figure, row)) or any(TITLE.match(str(cell)) for cell in row[: margin + 1]):
            break
    return False


def _fill(table: RawTable, whole: Lines) -> None:
    margin = table.margin
    for line, row in whole if margin else ():
        # A row that starts too far left has its figure where its label should be.
        if _trimmed(row[:margin]) and any(map(is_figure, row[: margin + 1])):
            table.left_out.append((line, _margin(row)))
    lines = table.body = [(line, row[margin:]) for line, row in whole if row[margin:]]
    headers = _header_positions(lines)
    table.headers = [RawRow(lines[own][1][0], lines[own][1][1:], lines[own][0]) for own in headers]
    if headers:
        table.header_line, table.header = table.headers[-1].line, table.headers[-1].cells
    previous = table.header_line
    for line, row in lines[headers[-1] + 1 :] if headers else lines:
        # A header may be repeated for printing.
        if not (is_blank(row[0]) and any(row[1:] == own.cells for own in table.headers)):
            table.rows.append(RawRow(row[0], row[1:], line, after_gap=line > previous + 1))
        previous = line


def _header_positions(lines: Lines) -> list[int]:
    """The rows that might name the columns: a first row of headings, and the first rows with an empty first cell."""
    found: list[int] = []
    with_corner: list[int] = []
    for position, (_, row) in enumerate(lines):
        has_figures = any(map(is_figure, row[1:]))
        if is_blank(row[0]) and not (found and has_figures):
            found.append(position)
        elif found or has_figures:
            break
        elif len(row) > 1 and not with_corner:
            with_corner.append(position)
    return with_corner + found
