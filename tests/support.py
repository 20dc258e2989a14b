"""Helpers that the tests share. They edit files as a user's tools would, not through duos."""

import csv
import io
import os
import re
import tempfile
import zipfile
from functools import cache, lru_cache
from pathlib import Path
from xml.sax.saxutils import escape

import openpyxl
import pytest
from click.testing import CliRunner

import duos
from duos.cli import commands

ROOT = Path(__file__).parent.parent
DATA = ROOT / "tests" / "data"
REFERENCE = Path(os.environ.get("DUOS_REFERENCE_DATA", ROOT.parent / "shared" / "data"))
MODELS = ("network", "pcdm", "cdcm", "edcm", "connection", "transmission")
CDCM_YEARS = (2010, 2013, 2014, 2015, 2017, 2018, 2020, 2021, 2022, 2026)
PCDM_YEARS = (2014, 2016, 2018, 2020, 2024)
INPUT_FILL, FIXED_FILL = "FFFFF8DC", "FFE4ECF7"
RATE_1, FIXED, CAPACITY = "Unit rate 1 p/kWh", "Fixed charge p/MPAN/day", "Capacity charge p/kVA/day"


def absent(reason):
    (pytest.fail if os.environ.get("DUOS_NO_SKIPS") else pytest.skip)(reason)


def command(*arguments):
    return CliRunner().invoke(commands, [str(argument) for argument in arguments], catch_exceptions=False)


def refused(*arguments):
    """The message of a command that must exit with status 2 and print no result."""
    result = command(*arguments)
    assert (result.exit_code, result.stdout) == (2, ""), result.output
    return result.stderr


def mentions(text, *parts):
    """Some one line must hold all the parts."""
    assert any(all(str(part) in line for part in parts) for line in text.splitlines()), text


def printed(*arguments):
    result = command(*arguments, "--format", "csv")
    assert result.exit_code == 0, result.output
    return list(csv.reader(io.StringIO(result.stdout)))


def real_cases(pattern):
    """With no reference data, one case that the `reference` fixture then skips."""
    paths = sorted(REFERENCE.glob(pattern))
    return [pytest.param(path, id=f"{path.parent.name}/{path.name}") for path in paths] or [None]


def beside(inputs, ending):
    return inputs.with_name(f"{inputs.name.split('.')[0]}.{ending}")


def read_rows(path):
    with Path(path).open(encoding="utf-8-sig", newline="") as stream:
        return list(csv.reader(stream))


def read_records(path):
    header, *rows = read_rows(path)
    return [dict(zip(header, row)) for row in rows]


def write_rows(path, rows, encoding="utf-8", **dialect):
    with Path(path).open("w", encoding=encoding, newline="") as stream:
        csv.writer(stream, **dialect).writerows(rows)
    return Path(path)


def write_text(path, text):
    Path(path).write_text(text, encoding="utf-8")
    return Path(path)


def write_workbook(path, rows):
    workbook = openpyxl.Workbook()
    for row in rows:
        workbook.active.append([None if cell == "" else cell for cell in row])
    workbook.save(path)
    return Path(path)


def tables_of(rows):
    """Each table's rows from its title on, by number."""
    tables = {}
    for row in filter(any, rows):
        if re.match(r"\d{3,4}\. ", row[0]):
            current = tables[int(row[0].partition(".")[0])] = []
        current.append(list(row))
    return tables


def confirmed_example(model, year=None):
    """Where an example has changed since its results were confirmed, the version that was."""
    path = duos.example(model, year)
    kept = DATA / "examples" / path.name
    return kept if kept.exists() else path


def example_tables(model, year=None):
    return tables_of(read_rows(duos.example(model, year)))


def write_tables(path, tables, **options):
    return write_rows(path, [row for table in tables.values() for row in (*table, [])], **options)


def same_figures(found, expected, tolerance=1e-9):
    """Rows of text, equal in their labels and blanks, and in their figures to far below the last decimal place."""
    assert [row[0] for row in found] == [row[0] for row in expected]
    assert found[0] == expected[0]
    for ours, theirs in zip(found[1:], expected[1:]):
        figures = [[float(cell or "nan") for cell in row[1:]] for row in (ours, theirs)]
        assert figures[0] == pytest.approx(figures[1], abs=tolerance, rel=0, nan_ok=True), ours[0]


@cache
def built(*paths):
    """The bytes of a workbook."""
    with tempfile.TemporaryDirectory() as folder:
        return duos.load(*paths).build(Path(folder, "model.xlsx")).read_bytes()


@lru_cache(maxsize=12)
def opened(content, values=False):
    return openpyxl.load_workbook(io.BytesIO(content), data_only=values)


def cells_of(content):
    return [cell for sheet in opened(content) for row in sheet.iter_rows() for cell in row]


def find_cell(content, table, row, column):
    """A cell of a numbered table, found by its labels."""
    for sheet in opened(content):
        rows = list(sheet.iter_rows())
        start = next((n for n, cells in enumerate(rows) if str(cells[0].value).startswith(f"{table}. ")), None)
        if start is not None:
            header = next(cells for cells in rows[start:] if cells[0].value is None)
            position = [cell.value for cell in header].index(column)
            return next(cells[position] for cells in rows[header[0].row :] if cells[0].value == row)
    raise LookupError(table)


def edited(content, cell, value=None, formula=None):
    """The workbook with one cell replaced and nothing recalculated."""
    part = f"xl/worksheets/sheet{opened_index(cell) + 1}.xml"
    kind = ' t="str"' if formula and isinstance(value, str) else ' t="inlineStr"' if isinstance(value, str) else ""
    stored = (
        f"<is><t>{escape(value)}</t></is>"
        if "inline" in kind
        else ""
        if value is None
        else f"<v>{escape(str(value))}</v>"
    )
    if value == "#REF!":
        kind, stored = ' t="e"', "<v>#REF!</v>"
    inside = (f"<f>{escape(formula.removeprefix('='))}</f>" if formula else "") + stored
    source, result = zipfile.ZipFile(io.BytesIO(content)), io.BytesIO()
    with zipfile.ZipFile(result, "w") as target:
        for name in source.namelist():
            data = source.read(name)
            if name == part:
                pattern = rf'<c r="{cell.coordinate}"( s="\d+")?[^>]*?(/>|>.*?</c>)'
                text, count = re.subn(
                    pattern, lambda old: f'<c r="{cell.coordinate}"{old[1] or ""}{kind}>{inside}</c>', data.decode()
                )
                assert count == 1
                data = text.encode()
            target.writestr(name, data)
    return result.getvalue()


def opened_index(cell):
    return cell.parent.parent.worksheets.index(cell.parent)


def saved(content, name="model.xlsx"):
    Path(name).write_bytes(content)
    return Path(name)


def stored_tariffs(content):
    """Table 3701 as a viewer shows it: each row's cells by heading."""
    rows = list(opened(content, values=True)["Tariffs"].iter_rows(values_only=True))
    start = next(number for number, row in enumerate(rows) if "Open LLFCs" in row)
    end = next(number for number in range(start + 1, len(rows)) if rows[number][0] is None)
    return {row[0]: dict(zip(rows[start], row)) for row in rows[start + 1 : end]}
