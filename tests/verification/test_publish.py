import hashlib
import json
from pathlib import Path

import pytest
from rebuild import EXAMPLES

import duos
from duos.verification.engines import ENGINES
from support import DATA, ROOT, built, command, edited, find_cell, mentions, refused, saved, write_text

PCDM, JOB = duos.example("pcdm"), duos.example("connection")
FORMAT_1 = DATA / "format-1"


def files(folder):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir()}


@pytest.mark.slow
def test_the_same_inputs_give_the_same_bytes(folder):
    assert command("publish", PCDM, "-o", "first").exit_code == command("publish", PCDM, "-o", "second").exit_code == 0
    assert files("first") == files("second")
    assert files("first")["results.csv"].decode() == command("run", PCDM, "--format", "csv").stdout
    record = json.loads(files("first")["record.json"])
    assert record["inputs"] == [{"file": PCDM.name, "sha256": hashlib.sha256(PCDM.read_bytes()).hexdigest()}]
    assert record["engines"] == [
        {"engine": "formulas", "cells_compared": duos.verify("first/model.xlsx").cells_compared, "ok": True}
    ]


def test_nothing_is_published_if_verifying_fails(folder, monkeypatch):
    honest = ENGINES["ironcalc"]
    monkeypatch.setitem(ENGINES, "ironcalc", lambda saved: dict.fromkeys(honest(saved), 7.0))
    assert command("publish", JOB, "--engine", "ironcalc", "-o", "out").exit_code == 1
    assert list(folder.iterdir()) == []


@pytest.mark.slow
def test_golden_values_catch_other_inputs(folder):
    duos.load(JOB).publish("out")
    other = duos.load(JOB, set={"cic_charges": 4000}).build("other.xlsx")
    assert duos.verify(other).ok
    findings = duos.verify(other, golden="out/golden.json").findings
    assert {finding.kind for finding in findings} == {"golden"}
    assert (findings[0].labels, findings[0].found - findings[0].expected) == (("icp",), 500)
    renamed = write_text("job.csv", JOB.read_text(encoding="utf-8").replace("EHV breaker", "Breaker"))
    assert not duos.verify(duos.load(renamed).build("renamed.xlsx"), golden="out/golden.json").ok


@pytest.mark.slow
def test_a_csv_of_results_serves_as_golden_values(folder):
    workbook = saved(built(duos.example("cdcm", 2021)))
    expected = (DATA / "cdcm" / "2021.tariffs.csv").read_text(encoding="utf-8")
    assert duos.verify(workbook, engine="ironcalc", golden=write_text("same.csv", expected)).ok
    header, first, rest = expected.split("\n", 2)
    name, price, others = first.split(",", 2)
    nudged = write_text("nudged.csv", f"{header}\n{name},{float(price) + 0.001:.3f},{others}\n{rest}")
    assert len(duos.verify(workbook, engine="ironcalc", golden=nudged).findings) == 1


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ('{"format_version": 1, "tables": {}}', "no golden values"),
        ('{"format_version": 99}', "Upgrade"),
        ("{", "not a golden"),
    ],
)
def test_useless_golden_files_are_refused(folder, text, words):
    mentions(refused("verify", saved(built(JOB)), "--golden", write_text("golden.json", text)), words)


@pytest.mark.slow
@pytest.mark.parametrize("name", EXAMPLES)
def test_the_published_examples_are_up_to_date(name):
    """If this fails because a result was meant to change, run `python tasks.py published`."""
    published = ROOT / "published" / name
    assert duos.verify(published / "model.xlsx", golden=published / "golden.json").findings == ()
    record = json.loads((published / "record.json").read_text(encoding="utf-8"))
    paths = [*map(duos.example, EXAMPLES[name]), *(published / own["file"] for own in record["outputs"])]
    assert [own["sha256"] for own in record["inputs"] + record["outputs"]] == [
        hashlib.sha256(p.read_bytes()).hexdigest() for p in paths
    ]
    assert record["duos_version"] == duos.__version__


@pytest.mark.parametrize("name", ("tariffs", "connection", "transmission"))
def test_files_in_format_1_still_open_and_verify(name):
    assert duos.verify(FORMAT_1 / f"{name}.xlsx", engine="ironcalc", golden=FORMAT_1 / f"{name}.json").findings == ()


def test_a_later_format_asks_for_an_upgrade(folder):
    later = edited(built(JOB), find_cell(built(JOB), 9001, "Format version", "Value"), 99)
    mentions(refused("run", saved(later)), "format version 99", "Upgrade")
