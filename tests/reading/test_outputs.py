"""No run, failed or not, loses a file."""

from pathlib import Path

import pytest

import duos
from support import command, mentions, refused, write_text

JOB = duos.example("connection")


def test_a_failed_run_leaves_the_old_output(folder):
    write_text("model.xlsx", "earlier work")
    refused("build", JOB, "--set", "poc_voltage=", "-o", "model.xlsx")
    assert [(path.name, path.read_text()) for path in folder.iterdir()] == [("model.xlsx", "earlier work")]


def test_a_failure_while_saving_leaves_the_old_output_and_no_draft(folder, monkeypatch):
    def locked(*_):
        raise PermissionError(13, "Permission denied")

    write_text("model.xlsx", "earlier work")
    monkeypatch.setattr(Path, "replace", locked)
    mentions(refused("build", JOB, "-o", "model.xlsx"), "model.xlsx", "open in Excel")
    assert [(path.name, path.read_text()) for path in folder.iterdir()] == [("model.xlsx", "earlier work")]


def test_an_output_that_is_open_in_excel(folder):
    write_text("model.xlsx", "earlier work")
    write_text("~$model.xlsx", "")
    mentions(refused("build", JOB, "-o", "model.xlsx"), "open in Excel")


def test_an_output_that_is_also_an_input(folder):
    before = duos.init("connection", "job.xlsx").read_bytes()
    mentions(refused("build", "job.xlsx", "-o", folder / "job.xlsx"), "also an input")
    assert Path("job.xlsx").read_bytes() == before


def test_init_does_not_overwrite_a_users_figures(folder):
    write_text("mine.csv", "my figures")
    mentions(refused("init", "cdcm", "-o", "mine.csv"), "exists")
    assert Path("mine.csv").read_text() == "my figures"


@pytest.mark.parametrize("output", ("model.txt", "."))
def test_an_output_with_the_wrong_name(folder, output):
    mentions(refused("build", JOB, "-o", output), ".xlsx")


def test_the_demo_builds_verifies_and_prints(folder):
    result = command("demo", "-o", "new/demo")
    assert result.exit_code == 0 and result.stderr == ""
    rate = duos.load("new/demo/network.csv", "new/demo/cdcm.csv").result.iloc[0, 0]
    mentions(result.stdout, "Domestic Aggregated", f"{rate:.3f}")
    mentions(result.stdout, "model.xlsx: OK", "with formulas")
    assert sorted(path.name for path in Path("new/demo").iterdir()) == ["cdcm.csv", "model.xlsx", "network.csv"]
