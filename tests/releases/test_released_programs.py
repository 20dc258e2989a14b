"""What the manual of release 1.0.0 says to type must give the same answers today."""

import json
import re
import shlex
import shutil
from pathlib import Path

import pytest

import released

pytestmark = pytest.mark.slow
BLOCK = re.compile(r"^```(\w+)(?: file=(\S+))?\n(.*?)^```$", re.MULTILINE | re.DOTALL)
PAGES = ("README.md", *(f"docs/{name}.md" for name in (
    "analysis", "cdcm", "commands", "connection", "network", "pcdm", "schedule", "transmission",
    "verification",
)))  # fmt: skip
# Wording, and what follows from a workbook's layout, may change. `rule` and `numbers` spell a rule out.
FREE = {"notes", "warnings", "method", "tolerance", "cells_compared", "cell", "meaning", "source", "rule", "numbers"}
PROGRAM = """
import contextlib, json, sys, duos
network, pcdm, cdcm, earlier, job, grid = sys.argv[1:]
def frame(table):
    return json.loads(table.to_json(orient="split", double_precision=15)) if hasattr(table, "to_json") else table
def tables(study):
    for name in study.names:
        # Release 1.0.0 fails on a table with a column named as an axis, or takes that column for part of the index.
        with contextlib.suppress(ValueError):
            index = getattr(study[name], "index", None)
            if getattr(index, "nlevels", 0) != 1 or not any(type(label) is tuple for label in index):
                yield name, frame(study[name])
study = duos.load(network, pcdm, cdcm, set={"1010[Rate of return]": 0.05}, keep=[1037])
difference = duos.diff(duos.load(earlier), duos.load(cdcm).change(annuity_years=45))
sweep = study.sweep("rate_of_return=0.03:0.07", n=50, seed=3)
verification = duos.verify(duos.load(job).build("job.xlsx"), engine="ironcalc")
publication = duos.load(job).publish("out", engines=["ironcalc"])
study.schedule("schedule.xlsx")
check = study.check_schedule("schedule.xlsx")
others = [duos.load(path) for path in (earlier, job, grid)]
print(json.dumps({
    "study": [study.models, study.year, frame(study.result)],
    "tables": [dict(tables(own)) for own in (study, *others)],
    "explain": study.explain("asset_rate", "HV", depth=1).to_dict("records"),
    "diff": [frame(own) for own in (difference.result, difference.inputs, difference.unpaired)],
    "sweep": [*(frame(own) for own in (sweep.result, sweep.sensitivities, sweep.inputs)), sweep.invalid],
    "verify": verification.as_dict(),
    "publish": [publication.ok, {path.name: True for path in publication.files}],
    "golden": json.load(open("out/golden.json"))["tables"],
    "record": dict.fromkeys(json.load(open("out/record.json"))),
    "schedule": [check.ok, check.rows_compared, check.rows_equal],
    "api": dict.fromkeys(duos.__all__),
}))
"""


def assert_kept(old, new, where=""):
    """Later releases may add keys, and nothing else."""
    if isinstance(old, dict):
        assert old.keys() <= new.keys(), where
        for key in old.keys() - FREE:
            assert_kept(old[key], new[key], f"{where}/{key}")
    elif isinstance(old, list):
        assert len(old) == len(new), where
        for place, pair in enumerate(zip(old, new)):
            assert_kept(*pair, f"{where}/{place}")
    else:
        assert new == old, where


def explained_figures(report):
    """A rule may be split into more steps, so only the figure and the typed inputs that it comes from are fixed."""
    rows = report["rows"]
    return [rows[0], sorted({(row["table"], row["labels"], row["value"]) for row in rows if row["kind"] == "input"})]


def run_on_both(release, *arguments):
    old = released.python(release, *arguments, cwd="old")
    new = released.python(released.ROOT, *arguments, cwd="new")
    assert (old.returncode, new.returncode) == (0, 0), f"{arguments}\n{old.stderr}\n{new.stdout}{new.stderr}"
    return old.stdout, new.stdout


def compare_command(release, name, *arguments):
    run_on_both(release, "-m", "duos", name, *arguments)
    if name == "init":
        # An example's figures may change, so both go on from the same file.
        output = arguments[arguments.index("-o") + 1]
        shutil.copy(Path("old", output), Path("new", output))
    if name in ("run", "diff", "sweep") or "--check" in arguments:
        old, new = run_on_both(release, "-m", "duos", name, *arguments, "--format", "csv")
        assert set(old.splitlines()) <= set(new.splitlines()) if "--list" in arguments else new == old
    if name in ("run", "diff", "sweep", "verify", "explain") and "--list" not in arguments:
        reports = map(json.loads, run_on_both(release, "-m", "duos", name, *arguments, "--format", "json"))
        assert_kept(*(map(explained_figures, reports) if name == "explain" else reports), " ".join(arguments))


@pytest.mark.parametrize("page", PAGES)
def test_the_documented_examples(release, folder, page):
    for side in ("old", "new"):
        Path(side).mkdir()
    for language, file, text in BLOCK.findall((release / page).read_text(encoding="utf-8")):
        if file:
            for path in (Path("old", file), Path("new", file)):
                path.parent.mkdir(exist_ok=True)
                path.write_text(text, encoding="utf-8")
        elif language == "python":
            run_on_both(release, "-c", text)
        elif language == "sh":
            for line in text.splitlines():
                compare_command(release, *shlex.split(line, comments=True)[1:])


def test_the_python_api(release, folder):
    for side in ("old", "new"):
        Path(side).mkdir()
    names = ("network", "pcdm-2020", "cdcm-2022", "cdcm-2018", "connection", "transmission")
    assert_kept(*map(json.loads, run_on_both(release, "-c", PROGRAM, *(released.example(release, n) for n in names))))
