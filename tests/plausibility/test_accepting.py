"""Strict runs, accepted warnings, and what the workbook and the record say of them."""

import json
from pathlib import Path

import openpyxl
import pytest

import duos
from duos.verification.engines import ENGINES
from duos.verification.saved import SavedWorkbook
from support import built, command, edited, example_tables, find_cell, mentions, opened, saved, write_tables, write_text

CODE, REASON = "connection.unusual_cic_charges", "=Agreed with the ICP"
DOUBTED = (duos.example("connection"), "--set", "cic_charges=90000")


def accepting(code=CODE, reason=REASON):
    return write_text("accepted.csv", f"9002. Accepted warnings\n,Reason\n{code},{reason}\n")


def front_sheet(content):
    cells = ENGINES["ironcalc"](SavedWorkbook("model.xlsx", content))
    return "\n".join(str(value) for (sheet, _, _), value in cells.items() if sheet == "About")


@pytest.mark.parametrize(
    "arguments",
    [
        ["run"],
        ["build", "-o", "out.xlsx"],
        ["publish", "-o", "out"],
        ["explain", "--table", "total"],
        ["diff", "-o", "out.xlsx"],
        ["sweep", "--vary", "om_rate=0.1:0.3:0.1", "-o", "out.xlsx"],
    ],
    ids=lambda arguments: arguments[0],
)
def test_a_strict_command_stops_and_writes_nothing(folder, arguments):
    result = command(arguments[0], *DOUBTED, *arguments[1:], "--strict")
    assert (result.exit_code, result.stdout, list(folder.iterdir())) == (1, "", [])
    mentions(result.stderr, "CIC charges", f"[{CODE}]")


def test_a_strict_schedule_stops_on_its_own_warnings(folder):
    tables = example_tables("cdcm")
    del tables[1094]
    arguments = ("schedule", write_tables("in.csv", tables), "-o", "out.xlsx", "--strict")
    assert (command(*arguments).exit_code, Path("out.xlsx").exists()) == (1, False)
    assert command(*arguments, accepting("schedule.no_table_1094")).exit_code == 0


def test_a_strict_folder_writes_no_workbook_at_all(folder):
    Path("in").mkdir()
    write_tables("in/a.csv", tables := example_tables("connection"))
    write_tables("in/b.csv", tables | {6001: [row for row in tables[6001] if row[0] != "Edition"]})
    result = command("build", "in", "-o", "out", "--strict", "--jobs", 1)
    assert (result.exit_code, Path("out").exists()) == (1, False)
    assert duos.run_many("in", strict=True).stopped == ["b"]


def test_python_is_strict_on_request_and_stays_so():
    study = duos.load(duos.example("connection"), strict=True)
    with pytest.raises(duos.OpenWarningsError) as raised:
        study.change(cic_charges=90_000)
    assert [own.code for own in raised.value.warnings] == [CODE]


@pytest.mark.slow
def test_open_warnings_are_on_every_output(folder):
    result = command("publish", *DOUBTED, "-o", "out")
    assert result.exit_code == 0
    assert "1 open warning" in result.output.splitlines()[-1]
    mentions(result.stdout, "OK, but with 1 open warning")
    (recorded,) = json.loads(Path("out/record.json").read_text("utf-8"))["warnings"]
    assert (recorded["code"], recorded["reason"]) == (CODE, "")
    assert json.loads(command("run", *DOUBTED, "--format", "json").stdout)["coded_warnings"] == [recorded]
    mentions(front_sheet(Path("out/model.xlsx").read_bytes()), f"[{CODE}]", "CIC charges")
    assert duos.verify("out/model.xlsx", strict=True).verdict == "open-warnings"
    assert command("verify", "out/model.xlsx", "--strict").exit_code == 1


@pytest.mark.slow
def test_an_accepted_warning_is_published_with_its_reason(folder):
    assert command("publish", *DOUBTED, accepting(CODE.upper()), "-o", "out", "--strict").exit_code == 0
    assert json.loads(Path("out/record.json").read_text("utf-8"))["warnings"][0]["reason"] == REASON
    shown = front_sheet(Path("out/model.xlsx").read_bytes())
    mentions(shown, "Accepted", REASON, CODE)
    mentions(shown, "OK, with accepted warnings: 1")
    assert duos.verify("out/model.xlsx", strict=True).ok
    assert duos.load("out/model.xlsx", strict=True).coded_warnings[0].reason == REASON


def test_a_code_needs_a_reason_and_a_warning(folder):
    assert command("run", *DOUBTED, accepting(reason=" "), "--strict").exit_code == 1
    mentions(command("run", duos.example("connection"), accepting()).stderr, CODE, "no warning has that code")
    assert command("run", accepting()).exit_code == 2


def test_accepting_a_slip_uncovers_what_followed_from_it(folder):
    changes = {"1001[Fast money]": 97.2e6}
    first, *rest = duos.load(duos.example("cdcm"), set=changes).coded_warnings
    assert {own.follows_from for own in rest} == {first.code}
    with pytest.raises(duos.OpenWarningsError, match="unusual_price"):
        duos.load(duos.example("cdcm"), accepting(first.code), set=changes, strict=True)


def test_a_warning_can_be_accepted_in_the_workbook(folder):
    workbook = openpyxl.load_workbook(duos.load(DOUBTED[0], set=DOUBTED[2:]).build("model.xlsx"))
    sheet = workbook["Connection inputs"]
    header = next(cell for cell in sheet["B"] if cell.value == "Reason")
    code, reason = sheet.cell(header.row + 2, 1), sheet.cell(header.row + 2, 2)
    assert not (code.protection.locked or reason.protection.locked)
    code.value, reason.value = CODE, "Agreed"
    workbook.save("model.xlsx")
    mentions(front_sheet(Path("model.xlsx").read_bytes()), "Accepted (Agreed)")
    assert duos.verify("model.xlsx", strict=True).ok


@pytest.mark.slow
def test_a_warning_about_the_files_stays_with_the_workbook(folder):
    tables = example_tables("connection")
    tables[6002][2] += ["", "7"]
    study = duos.load(write_tables("in.csv", tables))
    assert [own.code for own in study.coded_warnings] == ["files.unused_cell_6002"]
    mentions(front_sheet(study.build("open.xlsx").read_bytes()), "files.unused_cell_6002")
    assert duos.verify("open.xlsx", strict=True).verdict == "open-warnings"
    accepted = duos.load("in.csv", accepting("files.unused_cell_6002", "A jotting")).build("accepted.xlsx")
    mentions(front_sheet(accepted.read_bytes()), "Accepted", "A jotting")
    assert duos.verify(accepted, strict=True).ok


@pytest.mark.slow
@pytest.mark.parametrize(
    ("table", "row", "column", "value", "code"),
    [
        (1037, "LDNO discount", "LDNO LV: LV user", 3.6, "out_of_range_1037"),
        (1001, "Fast money", "Value", 97.2e6, "unusual_line_per_mwh"),
    ],
)
def test_the_workbook_catches_a_slip_typed_into_it(folder, table, row, column, value, code):
    content = built(duos.example("cdcm"))
    cell = find_cell(content, table, row, column)
    shown = front_sheet(saved(edited(content, cell, value)).read_bytes())
    assert "OK" not in shown
    mentions(shown, f"[cdcm.{code}]")
    (prompt,) = (
        own
        for own in opened(content)[cell.parent.title].data_validations.dataValidation
        if cell.coordinate in own.sqref
    )
    assert prompt.errorStyle == "warning"
    assert float(prompt.formula1) <= cell.value <= float(prompt.formula2) < value
