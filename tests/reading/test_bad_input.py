import zipfile
from datetime import date

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import duos
from duos.files import limits
from duos.reading.cells import BadCell, read_number
from duos.verification.engines import convert_with_libreoffice
from support import (
    MODELS,
    command,
    example_tables,
    mentions,
    read_rows,
    refused,
    saved,
    write_rows,
    write_tables,
    write_text,
    write_workbook,
)

CDCM = duos.example("cdcm", 2013)
ASSETS = "1020. Gross assets\n,Gross assets £\n"


@pytest.mark.parametrize(
    ("text", "mark", "number"),
    [
        ("£1,234,567", ".", 1234567), ("5.6%", ".", 0.056), ("(1,200)", ".", -1200), ("−£3.50", ".", -3.5),
        ("1\xa0234,5", ",", 1234.5), ("1.005", ",", 1005), ("'12", ".", 12), (".5", ".", 0.5), ("1.2E+06", ".", 1.2e6),
        ("0,056", "", 0.056), ("1200-", ".", -1200),
    ],
)  # fmt: skip
def test_numbers(text, mark, number):
    assert read_number(text, mark) == number


@pytest.mark.parametrize(
    "text", ("1,23", "12,34,567", "1.2.3", "nan", "inf", "1e999", "(5", "--5", "5 6", "1_000", "-", "٣", "$5")
)
def test_what_is_not_a_number(text):
    with pytest.raises(BadCell):
        read_number(text)


def test_all_problems_are_reported_at_once_with_their_places(folder):
    tables = example_tables("cdcm", 2013)
    del tables[1059]
    tables[1020][2][1] = "lots"
    tables[1041][2][0] = "Domestic Unrestriced"
    message = refused("run", write_tables("mine.csv", tables))
    mentions(message, "mine.csv, table 1059", "missing")
    line = read_rows("mine.csv").index(tables[1020][2]) + 1
    mentions(message, f"mine.csv, cell B{line}, table 1020, row '132kV', column 'Gross assets £'", "'lots'", "a number")
    mentions(message, "table 1041", "Domestic Unrestriced", "Did you mean 'Domestic Unrestricted'?")


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (f"{ASSETS}HV,1\nhv,2\n", ("cell A4", "repeated", "A3")),
        (f"{ASSETS}HV,1\n{ASSETS}EHV,2\n", ("cell A4", "table is repeated")),
        (f"{ASSETS}HV,1\n,2\n", ("cell A4", "no label")),
        (f"{ASSETS}HV,5%\n", ("percentage", "'HV'")),
        (f'{ASSETS}"HV,1\nEHV,2\n', ("quotation mark",)),
        ("1020. Gross assets\nHV,1\n", ("no header row",)),
        ("1029. Gross assets\n,Value\nHV,1\n", ("table 1029", "no such table")),
        ("1010. General\n,Rate of retrun\nAll,0.05\n", ("cell B2", "Did you mean 'Rate of return'?")),
        ("1010. General\n,Power factor,Power factor\nAll,1,1\n", ("cell C2", "repeated")),
        ("1010. General\n,,Power factor\nAll,1,1\n", ("cell B3", "no column heading")),
        ("1010. General\n,Power factor\nAll,-\n", ("dash", "zero or blank")),
        ("1032. Losses\n;HV\nFactor;1,043\n", ("'1,043'", "decimal or a thousands")),
        ("1000. Company\n,Year\nAll,Dec-11\n", ("'Dec-11'", "charging year")),
        ("Just a note\n", ("No input table",)),
        ("", ("empty",)),
    ],
)
def test_what_is_never_passed_over(folder, text, words):
    mentions(refused("run", CDCM, write_text("change.csv", text)), "change.csv", *words)


def test_a_misspelt_column_of_words_is_not_taken_for_remarks(folder):
    tables = example_tables("connection")
    tables[6007][1][-1] = "Would suply"
    mentions(refused("run", write_tables("job.csv", tables)), "table 6007", "Did you mean 'Would supply'?")


@pytest.mark.parametrize("value", ("5.6", "3.65"))
def test_a_percentage_typed_whole_is_questioned(value):
    mentions(
        command("run", CDCM, "--set", f"rate_of_return={value}").stderr, "Warning", "1010", f"If you mean {value}%"
    )


def test_a_tariff_with_no_row_is_a_warning_that_names_it(folder):
    tables = example_tables("cdcm", 2013)
    tables[1053] = [row for row in tables[1053] if row[0] != "LDNO LV: Domestic Two Rate"]
    (warning,) = duos.load(write_tables("mine.csv", tables)).warnings
    mentions(warning, "table 1053", "LDNO LV: Domestic Two Rate", "no such row")


@pytest.mark.parametrize(
    ("value", "words"),
    [("=2*3", "no stored value"), ("#DIV/0!", "#DIV/0!"), (date(2026, 1, 5), "date"), (True, "TRUE")],
)
def test_a_spreadsheet_cell_with_no_number_is_not_a_blank(folder, value, words):
    path = write_workbook("change.xlsx", [["1020. Gross assets"], ["", "Gross assets £"], ["HV", value]])
    mentions(refused("run", CDCM, path), "change.xlsx, sheet 'Sheet', cell B3, table 1020, row 'HV'", words)


@pytest.mark.slow
@pytest.mark.parametrize("suffix", ("xls", "ods"))
def test_nor_is_an_error_in_another_format(libreoffice, folder, suffix):
    path = write_workbook("change.xlsx", [["1020. Gross assets"], ["", "Gross assets £"], ["HV", "=1/0"]])
    converted = saved(convert_with_libreoffice(path.read_bytes(), suffix), f"change.{suffix}")
    mentions(refused("run", CDCM, converted), "cell B3", "#DIV/0!")


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"PK\x03\x04 and no more", "damaged"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), "damaged"),
        (b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "password"),
        (bytes(range(256)) * 9, "not a spreadsheet"),
    ],
)
def test_unreadable_files(folder, content, words):
    mentions(refused("run", saved(content, "inputs.xlsx")), "inputs.xlsx", words)


def test_a_missing_file(folder):
    mentions(refused("run", "nowhere.csv"), "nowhere.csv", "no such file")


def test_limits(folder, monkeypatch):
    far = openpyxl.Workbook()
    far.active["A1"] = far.active["XFD150000"] = 1
    far.save("far.xlsx")
    mentions(refused("run", "far.xlsx"), "runs past")
    mentions(refused("run", write_text("long.csv", "a\n" * (limits.ROWS + 1))), "200,000 rows")
    monkeypatch.setattr(limits, "UNPACKED_SIZE", 2 * limits.MEGABYTE)
    with zipfile.ZipFile("packed.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", bytes(3 * limits.MEGABYTE))
    mentions(refused("run", "packed.xlsx"), "unpacks to over 2 MB")
    monkeypatch.setattr(limits, "FILE_SIZE", limits.MEGABYTE)
    mentions(refused("run", write_text("large.csv", "a" * 2 * limits.MEGABYTE)), "over 1 MB")


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ("rate_of_retrun=1", "Did you mean 'rate_of_return'?"),
        ("1020[HV circuit]=1", "no row 'HV circuit'"),
        ("1020=1", "names 8 cells"),
        ("9999[a][b]=1", "no input table 9999"),
        ("nonsense", "expected NAME=VALUE"),
    ],
)
def test_bad_overrides(change, words):
    mentions(refused("run", CDCM, "--set", change), words)


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("suffix", ("csv", "xlsx"))
def test_a_blank_starter_lists_what_to_fill_in(folder, model, suffix):
    mentions(refused("run", duos.init(model, f"blank.{suffix}", blank=True)), f"blank.{suffix}", "table")


JUNK = st.one_of(
    st.sampled_from(
        ["", "0", "-1", "1", "1e15", "1e-300", "x", "yes", "#REF!", "1020. Table", "Table 6001", "=1", "2", "HV"]
    ),
    st.text(st.characters(codec="utf-8"), max_size=6),
)


@pytest.mark.slow
@pytest.mark.parametrize("model", MODELS)
@settings(max_examples=60)
@given(st.randoms(use_true_random=True), st.lists(JUNK, min_size=1, max_size=6))
def test_a_damaged_grid_gives_results_or_a_refusal(folder, model, random, junk):
    rows = read_rows(duos.example(model))
    for cell in junk:
        line = random.randrange(len(rows))
        row, place = rows[line], random.randrange(len(rows[line]) + 1)
        action = random.choice(("replace", "replace", "replace", "insert", "drop", "repeat", "move", "cut"))
        if action in ("replace", "insert"):
            row[place : place + (action == "replace")] = [cell]
        elif action == "cut":
            del rows[line + 1 : line + random.randrange(40)]
        else:
            rows[line : line + 1] = [] if action != "repeat" else [row, list(row)]
            rows[random.randrange(len(rows)) : 0] = [row] * (action == "move")
    result = command("run", write_rows("damaged.csv", rows), "--format", "csv")
    assert (result.exit_code, bool(result.stdout)) in ((0, True), (2, False))
    assert "nan" not in result.stdout.replace("\n", ",").split(",")


@pytest.mark.slow
@pytest.mark.parametrize("suffix", ("csv", "xlsx"))
@settings(max_examples=60)
@given(st.randoms(use_true_random=True))
def test_damaged_bytes_give_results_or_a_refusal(folder, suffix, random):
    content = bytearray(duos.init("connection", f"clean.{suffix}").read_bytes())
    for _ in range(random.randint(1, 5)):
        start = random.randrange(len(content))
        content[start : start + random.randint(0, 3)] = random.randbytes(random.randint(0, 3))
    assert command("run", saved(content, f"damaged.{suffix}")).exit_code in (0, 2)
