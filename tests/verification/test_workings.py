"""Analysts' own sheets, input formulas and source notes."""

import pytest
from openpyxl.comments import Comment
from openpyxl.workbook.defined_name import DefinedName

import duos
from support import built, command, edited, find_cell, mentions, saved, write_text
from xlsx import replaced, with_openpyxl

JOB = duos.example("connection")
CHARGES = (6001, "CIC charges (£)", "Value")


def with_workings(formula, on_own_sheet="=1000+2500"):
    """The input keeps its value of 3,500, as if Excel had calculated the file."""
    cell = find_cell(built(JOB), *CHARGES)

    def change(book):
        own = book.create_sheet("Bob's sums")
        own["A1"], own["A2"] = on_own_sheet, "=Quotation!B10*2"
        book.defined_names["fees"] = DefinedName("fees", attr_text="'Bob''s sums'!$A$1")
        book["Connection inputs"]["Z3"] = "=1+1"
        book["Connection inputs"]["Z4"] = "Ask Bob"
        book["Connection inputs"][cell.coordinate].comment = Comment("Agreed", "Bob")

    return saved(edited(with_openpyxl(built(JOB), change), cell, cell.value, formula)), cell.coordinate


@pytest.mark.slow
@pytest.mark.parametrize("engine", ("formulas", "ironcalc"))
@pytest.mark.parametrize("formula", ("='Bob''s sums'!A1", "=fees", "=1000+2500", "=3500+0*SUM(B5:B6)"))
def test_workings_pass_when_allowed_and_are_listed(folder, engine, formula):
    path, cell = with_workings(formula)
    refusal = command("verify", path, "--engine", engine)
    assert refusal.exit_code == 1
    mentions(refusal.stdout, "--allow-workings")
    result = command("verify", path, "--engine", engine, "--allow-workings")
    assert result.exit_code == 0, result.stdout
    mentions(result.stdout, "unchecked", "Bob's sums")
    mentions(result.stdout, "unchecked", f"Connection inputs!{cell}", "Connection inputs!Z3")


@pytest.mark.sampled
@pytest.mark.parametrize(
    ("formula", "on_own_sheet"),
    [
        ("=3500+0*Quotation!B10", "=1"),
        ("=3500+0*SUM(Job!B:B)", "=1"),
        ("='Bob''s sums'!A1", "=3500+0*A2"),
        ("=fees", "=3500+0*Quotation!B10"),
        ('=3500+0*INDIRECT("Quotation!B10")', "=1"),
        ("=3500+0*SUM(Job:Quotation!B10)", "=1"),
    ],
)
def test_an_input_may_not_read_our_results(folder, formula, on_own_sheet):
    path, cell = with_workings(formula, on_own_sheet)
    first = duos.verify(path, allow_workings=True).findings[0]
    assert (first.kind, first.cell) == ("formula-in-input", cell)


def test_our_own_formulas_are_still_checked(folder):
    altered = replaced(built(JOB), "Sections", r"(<f>[^<]*)</f>", r"\1+0</f>")
    assert duos.verify(saved(altered), allow_workings=True).verdict == "altered"


@pytest.mark.slow
def test_build_says_what_it_leaves_behind(folder):
    path, cell = with_workings("=fees")
    result = command("build", path, "-o", "new.xlsx")
    mentions(
        result.stderr, "leaves behind", "Bob's sums", f"inputs!{cell}", "remarks in Connection inputs!Z4", "comments"
    )
    assert duos.verify("new.xlsx").ok
    assert "leaves behind" not in command("build", "new.xlsx", "-o", "newer.xlsx").stderr


def test_a_source_note_survives_rebuilding_and_never_vouches_for_another_figure(folder):
    place, note = (*CHARGES[:2], "Source"), "=Letter of 3 May, <page> 2"
    noted = saved(edited(built(JOB), find_cell(built(JOB), *place), note))
    assert duos.verify(noted).ok
    assert find_cell(duos.load(noted).build("new.xlsx").read_bytes(), *place).value == note
    changed = duos.load(noted, set={"cic_charges": 1}).build("changed.xlsx").read_bytes()
    assert find_cell(changed, *place).value == f"{note} (changed since)"
    later = write_text("later.csv", "6001. Job\n,Value,Source\nCIC charges (£),9,2027\n")
    assert find_cell(duos.load(noted, later).build("later.xlsx").read_bytes(), *place).value == "2027"


def test_each_row_of_table_1001_has_its_unit():
    content = built(duos.example("cdcm"))
    rows = ("Return", "Correction term", "Revenue raised outside CDCM - EDCM and Certain Interconnector Revenue")
    assert [find_cell(content, 1001, row, "Unit").value for row in rows] == ["£m, real prices", "£m, nominal", "£"]
