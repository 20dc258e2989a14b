"""Whatever is edited in the workbook, it gives what Python gives for the same edit."""

import contextlib
import random

import pytest

import duos
from duos.verification.engines import convert_with_libreoffice
from support import DATA, INPUT_FILL, built, cells_of, edited, find_cell, saved

JOBS = DATA / "connection"
WORKBOOKS = {
    "2010": (duos.example("cdcm", 2010),),
    "2018": (duos.example("cdcm", 2018),),
    "2021": (duos.example("cdcm", 2021),),
    "2026": (duos.example("cdcm"),),
    "network": (DATA / "network" / "scotland.inputs.csv",),
    "pcdm": (duos.example("pcdm"),),
    "link job": (JOBS / "example-2b-b.inputs.csv",),
    "earlier works": (JOBS / "extra-look-back.inputs.csv",),
    "storage": (JOBS / "extra-2023-storage.inputs.csv",),
    "given costs": (DATA / "transmission" / "slide-hub-1.inputs.csv",),
    "mesh": (duos.example("transmission"),),
}
# Editing these makes the load flow's values stale, which has its own test.
FEEDS_LOAD_FLOW = {"From", "To", "Reactance", "Demand (MW)", "Main system", "Node", "TEC (MW)", "Value"}


def heading_of(cell):
    above = (cell.parent.cell(row, 1) for row in range(cell.row, 0, -1))
    return cell.parent.cell(next(own.row for own in above if own.value is None), cell.column).value


def another_value(cell, generator):
    rules = [rule for rule in cell.parent.data_validations.dataValidation if cell.coordinate in rule.sqref]
    if rules and rules[0].type == "list" and rules[0].formula1.startswith('"'):
        word = generator.choice(rules[0].formula1.strip('"').split(","))
        return generator.choice(
            (None, float(word) if word.isdigit() else word, word if word.isdigit() else word.upper())
        )
    if cell.number_format == "@" and not rules:
        return generator.choice((None, "other words"))
    now = cell.value if isinstance(cell.value, int | float) else 1
    return generator.choice((0, None, 1, now * generator.uniform(0.2, 1), now * generator.uniform(1, 3)))


def with_valid_edits(name, seed):
    """Random edits, keeping each one that leaves the inputs valid."""
    generator, content = random.Random(seed), built(*WORKBOOKS[name])
    cells = [
        cell
        for cell in cells_of(content)
        if cell.fill.fgColor.rgb == INPUT_FILL and cell.parent.title.endswith("inputs")
    ]
    cells = [cell for cell in cells if name != "mesh" or heading_of(cell) not in FEEDS_LOAD_FLOW]
    kept = 0
    for cell in generator.sample(cells, 12):
        value = another_value(cell, generator)
        trial = edited(content, cell, float(value) if isinstance(value, str) and value.isdigit() else value)
        with contextlib.suppress(duos.InputError):
            duos.load(saved(trial))
            content, kept = trial, kept + 1
    assert kept
    return content


def assert_agrees_with_python(content, engine):
    findings = duos.verify(saved(content), engine=engine).findings
    assert [finding for finding in findings if finding.kind != "stale"] == []
    return findings


@pytest.mark.slow
@pytest.mark.parametrize("seed", [0, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(1, 6))])
@pytest.mark.parametrize(
    "name", [pytest.param(name, marks=[pytest.mark.slow] * (place % 3 > 0)) for place, name in enumerate(WORKBOOKS)]
)
def test_random_edits(folder, name, seed):
    assert_agrees_with_python(with_valid_edits(name, seed), "formulas" if seed % 2 else "ironcalc")


@pytest.mark.slow
@pytest.mark.parametrize("name", WORKBOOKS)
def test_random_edits_in_libreoffice(libreoffice, folder, name):
    assert duos.verify(saved(convert_with_libreoffice(with_valid_edits(name, 99))), engine="ironcalc").findings == ()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "place", "value"),
    [
        ("2010", (1076, "Target revenue", '"Allowed revenue" (£/year)'), 6e7),
        ("2018", (1001, "Base Demand Revenue before inflation", "Value"), 2e8),
        ("2021", (1001, "Base Demand Revenue before inflation", "Value"), 1e7),
        ("2026", (1001, "Depreciation", "Value"), -200),
        ("2026", (1071, "HV Site Specific Band 4", "TCR group allocation"), 17),
    ],
)
def test_floors_that_start_to_bind(folder, name, place, value):
    content = built(*WORKBOOKS[name])
    assert assert_agrees_with_python(edited(content, find_cell(content, *place), value), "ironcalc")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "place", "word"),
    [
        ("storage", (6001, "Edition", "Value"), "pre-2023"),
        pytest.param("link job", (6001, "Region", "Value"), "scotland", marks=pytest.mark.slow),
        pytest.param("storage", (6008, "New primary board", "Need"), "none", marks=pytest.mark.slow),
        pytest.param(
            "link job", (6008, "LV tie to the neighbouring main", "Change asked by"), "customer", marks=pytest.mark.slow
        ),
        ("mesh", (7009, "hub-lowest-secured", "Hub"), "demand"),
    ],
)
def test_a_changed_word_gives_in_libreoffice_what_python_gives(libreoffice, folder, name, place, word):
    content = built(*WORKBOOKS[name])
    recalculated = saved(convert_with_libreoffice(edited(content, find_cell(content, *place), word)))
    assert duos.verify(recalculated, engine="ironcalc").findings == ()
    expected = duos.load(*WORKBOOKS[name], set={"{}[{}][{}]".format(*place): word}).result
    assert duos.load(recalculated).result.equals(expected)
