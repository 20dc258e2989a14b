"""The audit goes by what a workbook means, so layout and wording are free to change and nothing else is."""

import random
import re
from dataclasses import replace

import pytest

import duos
from duos.calculation.calculation import Calculation
from duos.reading.dataset import Request, gather
from duos.reading.input_files import read_file
from duos.verification.corrections import as_released
from duos.verification.formula_audit import FormulaAudit
from duos.verification.procedure import locate
from duos.verification.saved import SavedWorkbook
from duos_model.algebra import Change, Correction, Input, InputTable, check, maximum, rule
from duos_model.connection import editions
from support import DATA, built, cells_of, edited, opened, saved
from xlsx import replaced, with_row_inserted

slow = pytest.mark.slow
OLD = {name: DATA / "format-1" / f"{name}.xlsx" for name in ("connection", "transmission", "tariffs")}
FILES = {
    **{f"{name} 1": path.read_bytes for name, path in OLD.items()},
    **{
        f"{model} 2": lambda model=model: built(duos.example(model))
        for model in ("connection", "pcdm", "network", "transmission", "cdcm")
    },
    "cdcm of 2010": lambda: built(duos.example("cdcm", 2010)),
    "cdcm of 2018": lambda: built(duos.example("cdcm", 2018)),
}
QUICK = ("connection 1", "connection 2", "pcdm 2")
every_file = pytest.mark.parametrize("name", [own if own in QUICK else pytest.param(own, marks=slow) for own in FILES])


def verified(content):
    return duos.verify(saved(content), engine="ironcalc")


@every_file
def test_every_formula_means_its_rule_without_the_short_cut(folder, name):
    path = saved(FILES[name]())
    file, workbook = read_file(path), SavedWorkbook(str(path), path.read_bytes())
    cells, wording = locate(workbook, file, Calculation(as_released(gather(Request((file,))))))
    audit, formulas = FormulaAudit(cells, wording), workbook.formulas.keys() & cells.outline.owners.keys()
    assert len(formulas) > 100 and [address for address in formulas if not audit.means_its_rule(address)] == []


@pytest.mark.slow
@every_file
def test_blank_rows_make_no_difference(folder, name):
    content, generator = FILES[name](), random.Random(name)
    for sheet in opened(content):
        # Not between two rows of figures, which would put ranges on different sheets out of step.
        rows = [
            cell.row
            for cell in sheet["A"]
            if cell.offset(0, 1).value is None and cell.font.name and not cell.border.bottom.style
        ]
        content = with_row_inserted(content, sheet.title, generator.choice(rows))
    assert verified(content).findings == ()


@pytest.mark.parametrize("name", ("connection 1", "connection 2"))
def test_a_blank_row_within_a_table_passes_unless_it_breaks_a_formula(folder, name):
    def row_of(sheet, label):
        cells = opened(FILES[name]())[sheet]["A"]
        rows = [cell.row for cell in cells if str(cell.value).startswith(label) and cell.border.bottom.style]
        return with_row_inserted(FILES[name](), sheet, rows[0])

    assert verified(row_of("Job", "Is temporary")).ok and verified(row_of("Checks", "A link needs")).ok
    # This range is multiplied by another, which is now shorter.
    assert verified(row_of("Voltage rule", "Cable to the site")).verdict == "altered"


@pytest.mark.parametrize("name", ("connection 1", "connection 2"))
def test_anchors_make_no_difference(folder, name):
    content = FILES[name]()
    assert verified(replaced(content, "Sections", r"(?s)<sheetData>.*", lambda match: match[0].replace("$", ""))).ok


SUBTLE = (
    (r"<f>(IF[^<]*)\+0</f>", r"<f>\1</f>"),
    (r"<f>1\*(AND[^<]*)</f>", r"<f>\1</f>"),
    (r"(<f>[^<]*)&gt;0", r"\1&gt;=0"),
    (r"(<f>[^<]*)MIN\(", r"\1MAX("),
    (r"(<f>[^<]*)SUMPRODUCT\(", r"\1SUM("),
    (r"(<f>[^<]*)</f>", r"\1+Z999</f>"),
    (r"(<f>[^<]*)</f>", r"\1+1E+15-1E+15</f>"),
    (r"<f>([^<]*)</f>", r"<f>(\1)*1</f>"),
    (r"(<f>[^<]*:\$?[A-Z]\$)(\d+)", lambda match: f"{match[1]}{int(match[2]) + 1}"),
)


@pytest.mark.sampled
@pytest.mark.parametrize("name", ("connection 1", "connection 2"))
@pytest.mark.parametrize("case", range(len(SUBTLE)))
def test_a_change_that_moves_nothing_today_is_still_found(folder, name, case):
    sheet = "Sections" if case else "Connection as used"
    first = verified(replaced(FILES[name](), sheet, *SUBTLE[case])).findings[0]
    assert (first.kind, first.sheet) == ("altered-formula", sheet)


@pytest.mark.sampled
@every_file
@pytest.mark.parametrize("seed", [0, 1, *(pytest.param(seed, marks=slow) for seed in range(2, 5))])
def test_altered_words_are_found(folder, name, seed):
    content = FILES[name]()
    words = [cell for cell in cells_of(content) if cell.data_type == "s" and not cell.parent.title.endswith("inputs")]
    cell = random.Random(f"{name} {seed}").choice([cell for cell in words if cell.protection.locked])
    verification = verified(edited(content, cell, f"{cell.value} (or not)"))
    assert verification.verdict == "altered"
    assert (cell.parent.title, cell.coordinate) in [(own.sheet, own.cell) for own in verification.findings]


@pytest.mark.sampled
@pytest.mark.parametrize("name", ("connection 1", "connection 2"))
@pytest.mark.parametrize(
    ("sheet", "start"), [("About", "The from-2023"), ("Connection inputs", "Kind ["), ("Checks", "A link needs")]
)
def test_words_that_are_cleared_are_missed(folder, name, sheet, start):
    cell = next(cell for cell in opened(FILES[name]())[sheet]["A"] if str(cell.value).startswith(start))
    assert verified(edited(FILES[name](), cell)).verdict == "altered"


def as_a_later_release(monkeypatch, change, corrections=(), **settings):
    edition = replace(editions.EDITION.changed(change), **settings)
    monkeypatch.setattr(
        editions,
        "METHODOLOGY",
        replace(
            editions.METHODOLOGY,
            edition=lambda *_: edition,
            corrections=(*editions.METHODOLOGY.corrections, *corrections),
        ),
    )


def test_a_later_release_may_reword_split_move_and_add(monkeypatch):
    @rule("£")
    def extras_together(customer_extra):
        """A step that is split out."""
        return customer_extra.sum()

    @rule(title="Other words")
    def customer_excess(extras_together, surcharge):
        """Reworded, and reading an input that is new."""
        return maximum(0, extras_together) + surcharge

    @check("warning")
    def dear(customer_excess):
        """A check that is new."""
        return customer_excess > 1e9

    steps = tuple(replace(step, title=f"New {step.title}") for step in reversed(editions.EDITION.steps))
    tables = (*editions.EDITION.tables, InputTable(6011, "Surcharge", (Input("surcharge", "£"),), optional=True))
    as_a_later_release(
        monkeypatch, Change("Later", (extras_together, customer_excess, dear)), steps=steps, tables=tables
    )
    verification = duos.verify(OLD["connection"], golden=OLD["connection"].with_suffix(".json"))
    assert (verification.findings, verification.warnings) == ((), ())


def test_a_corrected_rule_stays_on_record(monkeypatch):
    released = next(own for step in editions.EDITION.steps for own in step.rules if own.name == "scheme_charge")

    @rule()
    def scheme_charge(contribution):
        """Corrected."""
        return contribution.sum() + 100

    as_a_later_release(monkeypatch, Change("Later", (scheme_charge,)))
    assert duos.verify(OLD["connection"]).verdict == "altered"
    monkeypatch.undo()
    as_a_later_release(
        monkeypatch, Change("Later", (scheme_charge,)), (Correction(Change("a fee was left out", (released,)), 1),)
    )
    verification = duos.verify(OLD["connection"])
    assert verification.ok and re.search("corrected: .*a fee was left out. That moves 1 of", verification.warnings[0])
