"""However an ordinary file was saved, it gives the same result as a clean one."""

import csv
import random
import re
from decimal import Decimal

import pytest

import duos
from duos.verification.engines import convert_with_libreoffice
from support import MODELS, built, example_tables, printed, saved, write_rows, write_tables, write_workbook

NUMBER = re.compile(r"-?\d+(\.\d+)?")


def rows_of(tables):
    return [row for table in tables.values() for row in (*table, [])]


def first_data_row(table):
    return max(number for number, row in enumerate(table) if row[0] == "") + 1


def has_fixed_rows(number):
    """A user's own rows set the order and the labels of the results."""
    return 1000 <= number < 5000


def with_figures(convert):
    def form(tables):
        for number, table in tables.items():
            for row in table[first_data_row(table) :] if number != 3701 else ():
                row[1:] = [convert(cell) if NUMBER.fullmatch(cell) else cell for cell in row[1:]]
        return rows_of(tables)

    return form


def as_an_accountant(text):
    number = Decimal(text)
    shown = f"£{abs(number):,}" if abs(number) >= 1e5 else f"{abs(number):,}"
    return f"({shown})" if number < 0 else shown


def percentages(tables):
    wanted = {1037, 1041, 1060, 1301, 1302, 1380, 6002}
    convert = with_figures(lambda text: f"{Decimal(text) * 100}%" if 0 < float(text) < 1 else text)
    convert({number: table for number, table in tables.items() if number in wanted})
    return rows_of(tables)


def shuffled(tables):
    generator = random.Random(1)
    for number, table in tables.items():
        start, width = first_data_row(table), max(map(len, table))
        order = [0, *generator.sample(range(1, width), width - 1)]
        table[1:] = [[(row + [""] * width)[column] for column in order] for row in table[1:]]
        if has_fixed_rows(number):
            table[start:] = generator.sample(table[start:], len(table) - start)
    return rows_of(dict(reversed(tables.items())))


def restyled_labels(tables):
    def restyle(text):
        return f" {text.upper().replace('-', '–').replace(' ', '  ')}\xa0"

    for number, table in tables.items():
        for row in table[1:]:
            if row[0] == "":
                row[1:] = map(restyle, row[1:])
            elif has_fixed_rows(number):
                row[0] = restyle(row[0])
    return rows_of(tables)


def with_notes(tables):
    for table in tables.values():
        table[1:1] = [["Source: our own records, 2026."], []]
    return [["Prepared for the tariff team"], ["Exported", "2026-01-31"], [], *rows_of(tables), ["End of report"]]


FORMS = {
    "clean": rows_of,
    "accounting": with_figures(as_an_accountant),
    "scientific": with_figures(lambda text: f"{Decimal(text):E}"),
    "percentages": percentages,
    "shuffled": shuffled,
    "restyled labels": restyled_labels,
    "notes and titles": with_notes,
    "padded": lambda tables: [[*(f" {cell} " for cell in row), *[""] * (15 - len(row))] for row in rows_of(tables)],
    "blank rows": lambda tables: [line for row in rows_of(tables) for line in (row, ["", " "])],
    "no blank rows": lambda tables: list(filter(any, rows_of(tables))),
    "a margin": lambda tables: [["", *row] for row in rows_of(tables)],
    "remarks": lambda tables: [[*row, *[""] * (40 - len(row)), "checked"] if row else [] for row in rows_of(tables)],
}
SAVED_AS = {
    "UTF-8 with a mark": {"encoding": "utf-8-sig"},
    "UTF-16 with tabs": {"encoding": "utf-16", "delimiter": "\t"},
    "UTF-16 with no mark": {"encoding": "utf-16-le"},
    "Windows-1252": {"encoding": "cp1252"},
    "old Mac line ends": {"lineterminator": "\r", "quoting": csv.QUOTE_ALL},
    "semicolons": {"delimiter": ";"},
}


@pytest.fixture(params=MODELS)
def model(request, folder):
    return request.param


def assert_same(path, model):
    study, clean = duos.load(path), duos.load(duos.example(model))
    assert study.result.equals(clean.result)
    assert study.warnings == ()


@pytest.mark.sampled
@pytest.mark.parametrize("form", FORMS)
def test_forms(model, form):
    rows = FORMS[form](example_tables(model))
    assert_same(write_rows("inputs.csv", rows), model)
    assert_same(write_workbook("inputs.xlsx", rows), model)  # Every figure is stored as text.


@pytest.mark.sampled
@pytest.mark.parametrize("way", SAVED_AS)
def test_encodings_and_dialects(model, way):
    assert_same(write_tables("inputs.txt", example_tables(model), **SAVED_AS[way]), model)


@pytest.mark.parametrize("delimiter", ";\t")
def test_decimal_commas(model, delimiter):
    continental = with_figures(lambda text: f"{Decimal(text):,}".translate(str.maketrans(",.", ".,")))
    assert_same(write_rows("inputs.csv", continental(example_tables(model)), delimiter=delimiter), model)


@pytest.mark.parametrize("year", ("2022/23", "2022-23", "2022", "2022/2023", "FY 2022–23", 2022))
def test_years(folder, year):
    tables = example_tables("cdcm", 2022)
    tables[1000][2][2] = year
    assert duos.load(write_workbook("inputs.xlsx", rows_of(tables))).year == 2022


@pytest.mark.slow
@pytest.mark.parametrize("suffix", ("xls", "ods", "xlsm"))
def test_other_spreadsheet_formats(libreoffice, folder, suffix):
    content = convert_with_libreoffice(duos.init("cdcm", "inputs.xlsx").read_bytes(), suffix)
    assert_same(saved(content, f"inputs.{suffix}"), "cdcm")


@pytest.mark.parametrize("suffix", ("csv", "xlsx"))
def test_starter_files_give_the_examples_results(model, suffix):
    assert_same(duos.init(model, f"inputs.{suffix}"), model)


@pytest.mark.slow
@pytest.mark.parametrize("models", [("network", "pcdm", "cdcm"), ("connection",), ("transmission",)])
def test_our_workbook_reads_back_and_builds_to_the_same_bytes(folder, models):
    paths = tuple(map(duos.example, models))
    workbook = saved(built(*paths))
    assert printed("run", workbook) == printed("run", *paths)
    assert duos.load(workbook).build("again.xlsx").read_bytes() == workbook.read_bytes()


def test_a_later_files_filled_cells_replace_an_earlier_ones(folder):
    rows = [["1010. Assumptions"], ["", "Rate of return", "Days in the charging year"], ["Mine", "5%", ""]]
    base = duos.example("cdcm")
    assert printed("run", base, write_rows("change.csv", rows)) == printed("run", base, "--set", "rate_of_return=0.05")
