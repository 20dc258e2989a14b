"""-o saves what a command prints, in a form that Excel opens properly."""

import codecs
import json
from pathlib import Path

import pytest

import duos
from support import built, command, edited, find_cell, mentions, read_records, refused, saved, write_text

JOB, CDCM = duos.example("connection"), duos.example("cdcm")
COMMANDS = {
    "run": (JOB, "--list"),
    "explain": (JOB, "--table", "total", "--at", "dno"),
    "diff": (JOB, "--set", "cic_charges=4000"),
    "sweep": (JOB, "--vary", "cic_charges=1,2", "--scenarios"),
    "forecast": (CDCM, "--assume", "years.csv"),
}


@pytest.mark.parametrize("name", COMMANDS)
def test_a_csv_is_what_was_printed_after_a_byte_order_mark(folder, name):
    write_text("years.csv", ",2027\nrate_of_return,4%\n")
    result = command(name, *COMMANDS[name], "-o", "Out.CSV")
    assert (result.exit_code, result.stdout) == (0, "")
    printed = command(name, *COMMANDS[name], "--format", "csv").stdout
    assert Path("Out.CSV").read_bytes() == codecs.BOM_UTF8 + printed.encode()


def test_json_is_ascii_and_text_is_marked(folder):
    command("run", JOB, "--list", "-o", "out.json")
    assert "£" in [row["unit"] for row in json.loads(Path("out.json").read_bytes().decode("ascii"))["rows"]]
    command("run", JOB, "-o", "out.txt")
    assert Path("out.txt").read_bytes() == codecs.BOM_UTF8 + command("run", JOB).stdout.encode()


def test_a_failed_check_saves_its_findings_and_still_fails(folder):
    stale = saved(edited(built(JOB), find_cell(built(JOB), 9001, "Format version", "Value"), 2, "=1+1"))
    assert command("verify", stale, "-o", "findings.csv").exit_code == 1
    assert read_records("findings.csv")[0]["found"] == "'=1+1"


def test_a_schedules_differences_are_saved(folder):
    duos.load(CDCM).schedule("schedule.xlsx")
    result = command("schedule", CDCM, "--set", "rate_of_return=0.06", "--check", "schedule.xlsx", "-o", "out.csv")
    assert result.exit_code == 1 and read_records("out.csv")
    mentions(refused("schedule", CDCM, "-o", "out.csv"), "FILE.xlsx")


def test_saved_results_serve_as_golden_values(folder):
    command("run", JOB, "-o", "golden.csv")
    assert duos.verify(saved(built(JOB)), golden="golden.csv").ok


def test_bad_input_leaves_the_file_as_it_was(folder):
    write_text("out.csv", "earlier work")
    refused("run", JOB, "--set", "poc_voltage=", "-o", "out.csv")
    assert Path("out.csv").read_text() == "earlier work"


@pytest.mark.parametrize(
    "arguments",
    [
        ("run", "jobs/a.csv"),
        ("run", "jobs"),
        ("diff", JOB, "--against", "jobs/a.csv"),
        ("sweep", JOB, "--vary", "jobs/a.csv"),
        ("forecast", CDCM, "--assume", "jobs"),
        ("verify", "model.xlsx", "--golden", "jobs/a.csv"),
    ],
)
def test_nothing_that_is_read_is_written_over(folder, arguments):
    before = duos.init("connection", "jobs/a.csv").read_bytes()
    mentions(refused(*arguments, "-o", "jobs/a.csv"), "also an input")
    assert Path("jobs/a.csv").read_bytes() == before


def test_a_name_must_fit_the_format(folder):
    mentions(refused("run", JOB, "-o", "out.xlsx"), ".csv, .json or .txt")
    mentions(refused("run", JOB, "-o", "out.csv", "--format", "json"), "out.csv", "--format")
    assert list(folder.iterdir()) == []
