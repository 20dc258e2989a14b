"""What a forecast assumes: a table with a column for each year, or a folder with a file of changes for each."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path

from duos.files.cell_names import cell_name
from duos.files.opening import FilePath, in_home, read_bytes
from duos.files.problems import InputError, Place, Problem, quoted, refusal
from duos.reading.cells import BadCell, read_number
from duos.reading.grid import RawRow, RawTable, Sheet, Unreadable, cell_at, is_blank, is_figure
from duos.reading.input_files import SPREADSHEET_SIGNATURES, SUFFIXES, InputFile, read_file, read_sheets
from duos.reading.labels import as_text
from duos.reading.selectors import ASSIGNMENT, Assignment, parse_assignment
from duos.reading.text_files import decimal_mark, decode, read_delimited
from duos.reading.years import YEAR

MOST_YEARS = 10


@dataclass
class Assumed:
    overrides: list[Assignment] = field(default_factory=list)
    files: list[InputFile] = field(default_factory=list)


def read_assumptions(path: FilePath) -> dict[int, Assumed]:
    years = _from_folder(in_home(path)) if in_home(path).is_dir() else _from_table(str(path))
    if not 0 < len(years) <= MOST_YEARS:
        raise refusal(path, f"Found {len(years)} years; expected 1 to {MOST_YEARS}, named as in 2027 or 2027/28.")
    return dict(sorted(years.items()))


def _year(text: str, place: Place, known: dict[int, Assumed]) -> int:
    match = YEAR.search(text)
    if match is None or int(match[0]) in known:
        raise InputError(Problem(place, f"Found {quoted(text)}; expected a year such as 2027, and each year once."))
    return int(match[0])


def _from_folder(folder: Path) -> dict[int, Assumed]:
    years: dict[int, Assumed] = {}
    for path in sorted(folder.iterdir()):
        if path.suffix.lower() in SUFFIXES and path.name[0] not in "~.":
            years[_year(path.stem, Place(str(path)), years)] = Assumed(files=[read_file(path)])
    return years


def _from_table(name: str) -> dict[int, Assumed]:
    content, delimiter = read_bytes(name), ","
    if content.startswith(SPREADSHEET_SIGNATURES):
        sheet = next((own for own in read_sheets(name, content) if any(map(any, own.rows))), Sheet("", []))
    else:
        sheet, delimiter = read_delimited(name, decode(name, content))
    lines = [(line, row) for line, row in enumerate(sheet.rows) if not all(map(is_blank, row))]
    start = next((n for n, (_, row) in enumerate(lines) if not all(map(is_blank, row[1:]))), None)
    if start is None:
        return {}
    (top, header), *rows = lines[start:]
    mark = decimal_mark([RawTable(0, Place(), rows=[RawRow(row[0], row[1:], line) for line, row in rows])], delimiter)
    years: dict[int, Assumed] = {}
    columns = {}
    for column in range(1, max(len(row) for _, row in lines[start:])):
        heading = as_text(cell_at(header, column))
        if YEAR.search(heading) or any(is_figure(cell_at(row, column)) for _, row in rows):
            columns[year := _year(heading, Place(name, sheet.name, cell_name(top, column)), years)] = column
            years[year] = Assumed()
    for line, row in rows:
        latest = None
        for year, column in sorted(columns.items()):
            if not is_blank(cell := cell_at(row, column)):
                latest = _assignment(as_text(row[0]), cell, mark, Place(name, sheet.name, cell_name(line, column)))
            years[year].overrides += filter(None, [latest])
    return years


def _assignment(subject: str, cell: object, mark: str, place: Place) -> Assignment:
    try:
        value = repr(read_number(cell, mark)) if is_figure(cell) or isinstance(cell, Unreadable) else as_text(cell)
    except BadCell as error:
        raise InputError(Problem(place, str(error))) from error
    text = f"{subject.removesuffix('=')}={value}"
    if not ASSIGNMENT.fullmatch(text):
        raise InputError(
            Problem(place, f"The row is named {quoted(subject)}; expected an input such as days or 1053*.")
        )
    return parse_assignment(text, "")._replace(text=str(place))
