"""What the reader forgives in an input file must not pass in a workbook, where formulas would misread it."""

import random

import pytest

import duos
from duos.verification.engines import ENGINES, convert_with_libreoffice
from duos.verification.saved import SavedWorkbook
from support import DATA, INPUT_FILL, built, cells_of, edited, find_cell, opened, saved
from xlsx import parts_of, with_openpyxl

slow = pytest.mark.slow
JOB, CDCM = duos.example("connection"), duos.example("cdcm", 2021)
FILES = {
    "job 1": (DATA / "format-1" / "connection.xlsx").read_bytes,
    "job": lambda: built(JOB),
    "pcdm": lambda: built(duos.example("pcdm")),
    "network": lambda: built(duos.example("network")),
    "cdcm": lambda: built(CDCM),
    "tariffs 1": (DATA / "format-1" / "tariffs.xlsx").read_bytes,
    "transmission": lambda: built(duos.example("transmission")),
}


@pytest.mark.slow
@pytest.mark.parametrize("seed", [0, *(pytest.param(seed, marks=slow) for seed in (1, 2))])
@pytest.mark.parametrize("name", [own if n < 3 else pytest.param(own, marks=slow) for n, own in enumerate(FILES)])
def test_a_number_stored_as_text_is_named_and_fails_a_live_check(folder, name, seed):
    content = FILES[name]()
    numbers = [
        cell
        for cell in cells_of(content)
        if cell.fill.fgColor.rgb == INPUT_FILL and isinstance(cell.value, int | float)
    ]
    cell = random.Random(f"{name} {seed}").choice(numbers)
    typed = edited(content, cell, repr(cell.value))
    engine = "ironcalc" if seed % 2 else "formulas"
    verification = duos.verify(saved(typed), engine=engine)
    first = verification.findings[0]
    assert (verification.verdict, first.kind, first.cell) == ("misleading", "text-for-number", cell.coordinate)
    if not name.endswith("1"):
        # IronCalc does not apply ISTEXT to each cell of a range, as Excel does.
        assert ENGINES["formulas"](SavedWorkbook("model.xlsx", typed))["Checks", 3, 1].startswith(("Errors", "Some"))


@pytest.mark.sampled
@pytest.mark.parametrize(
    ("name", "place", "text", "kind"),
    [
        ("cdcm", (1001, "Correction Factor", "Value"), "-", "text-for-number"),
        ("job", (6001, "CIC charges (£)", "Value"), " ", "text-for-number"),
        ("network", (5002, "Network has 132kV levels", "Value"), "Y", "text-for-number"),
        ("job", (6008, "EHV breaker", "Contestable"), "Y", "unmatched-word"),
        ("job 1", (6001, "Region", "Value"), "scotland ", "unmatched-word"),
        ("job", (6001, "Region", "Value"), "england-wales ", "unmatched-word"),
    ],
)
def test_other_slips_are_named(folder, name, place, text, kind):
    cell = find_cell(FILES[name](), *place)
    verification = duos.verify(saved(edited(FILES[name](), cell, text)), engine="ironcalc")
    assert (verification.verdict, verification.findings[0].kind, verification.findings[0].cell) == (
        "misleading",
        kind,
        cell.coordinate,
    )


def test_a_space_after_a_label_of_a_list_is_named(folder):
    cell = find_cell(built(JOB), 6008, "EHV breaker", "Work").offset(0, -1)
    first = duos.verify(saved(edited(built(JOB), cell, "EHV breaker "))).findings[0]
    assert (first.kind, first.cell) == ("unmatched-word", cell.coordinate) and "stray spaces" in str(first)


@pytest.mark.slow
def test_libreoffice_shows_the_live_check(libreoffice):
    typed = edited(built(CDCM), find_cell(built(CDCM), 1053, "Domestic Aggregated", "MPANs"), "2000000")
    rows = list(opened(convert_with_libreoffice(typed), values=True)["Checks"].values)
    assert rows[3][1].startswith("Errors") and any(str(row[3]).endswith("(table 1053)") for row in rows)


def test_excels_own_warning_is_left_on():
    assert not any("ignoredError" in text for text in parts_of(built(JOB)).values())


def test_ironcalc_does_not_take_a_blank_for_zero(folder):
    resaved = with_openpyxl(built(JOB), lambda book: None)
    assert duos.verify(saved(resaved), engine="ironcalc").findings == ()
