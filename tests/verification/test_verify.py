import json
import subprocess
import sys
import zipfile

import openpyxl
import pytest

import duos
from duos.verification import engines
from duos.verification.engines import ENGINES, convert_with_libreoffice
from duos.verification.outcome import agree
from duos.verification.saved import SavedWorkbook
from support import (
    CAPACITY,
    CDCM_YEARS,
    DATA,
    PCDM_YEARS,
    built,
    command,
    edited,
    find_cell,
    mentions,
    opened,
    read_rows,
    refused,
    saved,
    stored_tariffs,
    write_workbook,
)

slow = pytest.mark.slow
CDCM, JOB, PCDM = duos.example("cdcm", 2021), duos.example("connection"), duos.example("pcdm")
EDITIONS = [*(duos.example("cdcm", year) for year in CDCM_YEARS), *(duos.example("pcdm", year) for year in PCDM_YEARS)]
EXAMPLES = [*EDITIONS, *sorted(DATA.glob("*/*.inputs.csv"))]
RETURN = (1010, "Financial and general assumptions", "Rate of return")


def name_of(path):
    return path.name


ONE_OF_EACH = (
    "cdcm-2013.csv",
    "pcdm-2024.csv",
    "example.inputs.csv",
    "example-13.inputs.csv",
    "slide-hub-1.inputs.csv",
)


@pytest.mark.slow
@pytest.mark.parametrize(
    "inputs", [p if p.name in ONE_OF_EACH else pytest.param(p, marks=slow) for p in EXAMPLES], ids=name_of
)
def test_every_example_verifies_with_formulas(folder, inputs):
    verification = duos.verify(duos.load(inputs).build("model.xlsx"))
    assert verification.findings == () and verification.cells_compared > 150


@pytest.mark.slow
@pytest.mark.parametrize(
    "inputs", [p if "2013" in p.name else pytest.param(p, marks=slow) for p in EXAMPLES], ids=name_of
)
def test_every_example_verifies_with_libreoffice(libreoffice, folder, inputs):
    assert duos.verify(duos.load(inputs).build("model.xlsx"), engine="libreoffice").findings == ()


@pytest.mark.slow
@pytest.mark.parametrize(
    "inputs",
    [JOB, *(pytest.param(path, marks=slow) for path in (PCDM, duos.example("network"), duos.example("cdcm", 2013)))],
    ids=name_of,
)
def test_the_grouped_engine_agrees_with_stock_formulas(inputs):
    workbook = SavedWorkbook("model.xlsx", built(inputs))
    assert ENGINES["formulas"](workbook) == ENGINES["formulas-full"](workbook)


@pytest.mark.slow
@pytest.mark.parametrize("engine", ("formulas", "ironcalc", "libreoffice", pytest.param("formulas-full", marks=slow)))
def test_no_engine_uses_a_stored_result(request, engine):
    if engine == "libreoffice":
        request.getfixturevalue("libreoffice")
    cell = next(cell for cell in opened(built(JOB))["Quotation"]["B"] if cell.data_type == "f")
    forged = SavedWorkbook("model.xlsx", edited(built(JOB), cell, 123, cell.value))
    assert ENGINES[engine](forged)["Quotation", cell.row - 1, 1] == 50_000


def test_a_changed_formula_is_named_ahead_of_its_consequences(folder):
    workbook = openpyxl.load_workbook(saved(built(CDCM)))
    cell = next(cell for cell in workbook["Standing charges"]["G"] if cell.data_type == "f")
    cell.value += "*1.1"
    workbook.save("model.xlsx")
    result = command("verify", "model.xlsx")
    verdict, cause, rest = result.stdout.split("\n", 2)
    assert result.exit_code == 1 and "altered" in verdict
    mentions(
        cause,
        f"Standing charges!{cell.coordinate}",
        "asset_capacity_element[LV Site Specific][HV]",
        "formula is altered",
    )
    assert rest.startswith("  As a consequence:")


@pytest.mark.slow
def test_an_edit_without_recalculation_is_told_apart_from_tampering(folder):
    content = built(CDCM)
    assert duos.verify(saved(edited(content, find_cell(content, *RETURN), 0.05))).verdict == "not-recalculated"
    price = find_cell(content, 3701, "HV Site Specific", CAPACITY)
    assert duos.verify(saved(edited(content, price, 9.99, price.value))).verdict == "altered"


@pytest.mark.slow
@pytest.mark.parametrize(
    ("model", "table", "first", "later", "verdict"),
    [
        ("cdcm", 1000, 2022, "2023/24", "not-recalculated"),
        ("cdcm", 1000, 2026, "2027/28", "not-recalculated"),
        ("pcdm", 1300, 2020, "2023/24", "not-recalculated"),
        ("cdcm", 1000, 2018, "2020/21", "altered"),
    ],
)
def test_the_year_can_be_rolled_on_within_an_edition(folder, model, table, first, later, verdict):
    content = built(duos.example(model, first))
    year = find_cell(content, table, "Company, charging year, data version", "Year")
    verification = duos.verify(saved(edited(content, year, later)), engine="ironcalc")
    assert verification.verdict == verdict
    assert any("run duos build" in note for note in verification.notes) == (verdict == "altered")


def test_stray_spaces_in_typed_text_are_no_difference(folder):
    company = find_cell(built(CDCM), 1000, "Company, charging year, data version", "Company")
    assert duos.verify(saved(edited(built(CDCM), company, "Example  Networks "))).ok


@pytest.mark.slow
def test_an_edit_that_libreoffice_recalculated_and_saved_passes(libreoffice, folder):
    recalculated = convert_with_libreoffice(edited(built(CDCM), find_cell(built(CDCM), *RETURN), 0.05))
    assert duos.verify(saved(recalculated)).ok
    expected = duos.load(CDCM, set={"rate_of_return": 0.05}).result.loc["HV Site Specific", CAPACITY]
    assert stored_tariffs(recalculated)["HV Site Specific"][CAPACITY] == expected


@pytest.mark.slow
def test_a_stale_load_flow_is_recomputed(folder):
    content = built(duos.example("transmission"))
    stale = saved(edited(content, find_cell(content, 7005, "Hub-Tee", "Reactance"), 9))
    assert duos.verify(stale, engine="ironcalc").verdict == "needs-rebuilding"


def row_of_title(sheet, number):
    return next(cell.row for cell in sheet["A"] if str(cell.value).startswith(f"{number}. "))


@pytest.mark.sampled
@pytest.mark.parametrize(
    "tamper",
    [
        lambda workbook: workbook.create_sheet("Extra"),
        lambda workbook: workbook.remove(workbook["Costs"]),
        lambda workbook: workbook["Costs"].insert_rows(30),
        lambda workbook: workbook["Costs"].cell(2, 9, 5),
        lambda workbook: workbook["PCDM inputs"].delete_rows(row_of_title(workbook["PCDM inputs"], 9001), 8),
    ],
)
@pytest.mark.parametrize("engine", ("formulas", "ironcalc"))
def test_changes_to_the_structure_fail(folder, tamper, engine):
    workbook = openpyxl.load_workbook(saved(built(PCDM)))
    tamper(workbook)
    workbook.save("model.xlsx")
    assert duos.verify("model.xlsx", engine=engine).verdict == "altered"


@pytest.mark.sampled
@pytest.mark.parametrize(
    "formula", ("={self}+1", "=OFFSET(A1,1,1)", "=SUM(A:A)", "=Nowhere!A1", "=1+", "=SUM(A1:XFD999999)")
)
def test_a_wild_formula_is_a_finding_and_not_a_crash(folder, formula):
    cell = next(cell for cell in opened(built(JOB))["Sections"]["C"] if cell.data_type == "f")
    first = duos.verify(saved(edited(built(JOB), cell, 1, formula.format(self=cell.coordinate)))).findings[0]
    assert (first.kind, first.cell) == ("altered-formula", cell.coordinate)


def test_a_wrong_python_result_would_be_caught(folder, monkeypatch):
    from duos_model.algebra.arithmetic import OPERATIONS

    monkeypatch.setitem(OPERATIONS, "/", lambda top, bottom: top / bottom * (1 + 1e-8))
    assert duos.verify(duos.load(PCDM).build("model.xlsx")).verdict == "differs"


def test_tolerances():
    assert agree(1 + 9e-10, 1.0) and not agree(1 + 2e-9, 1.0)
    assert agree(9e-6, 0.0, "£/year") and not agree(9e-6, 0.0, "p/kWh")
    assert agree(4.72 + 0.08, 4.8, exact=True) and not agree(4.8 + 1e-10, 4.8, exact=True)


def test_json_for_ci(folder):
    cell = next(cell for cell in opened(built(JOB))["Quotation"]["B"] if cell.data_type == "f")
    result = command(
        "verify", saved(built(JOB), "good.xlsx"), saved(edited(built(JOB), cell, 1), "bad.xlsx"), "--format=json"
    )
    report = json.loads(result.stdout)
    assert (result.exit_code, report["ok"], [own["ok"] for own in report["workbooks"]]) == (1, False, [True, False])
    first = report["workbooks"][1]["findings"][0]
    assert (first["kind"], first["sheet"], first["cell"]) == ("overwritten", "Quotation", cell.coordinate)
    assert first["labels"] == ["Feeder cable out of primary E (500 m)"]


def foreign_rows():
    inputs, tariffs = read_rows(CDCM), read_rows(DATA / "cdcm" / "2021.tariffs.csv")
    return [*inputs[: inputs.index(["3701. Tariffs"]) + 1], ["", *tariffs[0][1:]], *tariffs[1:]]


def test_someone_elses_workbook_has_only_its_tariffs_compared(folder):
    rows = foreign_rows()
    result = command("verify", write_workbook("theirs.xlsx", rows))
    assert result.exit_code == 0
    mentions(result.stdout, "Only the figures stored in table 3701")
    rows[-1][1] = "0.001"
    (finding,) = duos.verify(write_workbook("theirs.xlsx", rows)).findings
    assert (finding.cell, finding.labels[0]) == (f"B{len(rows)}", "LDNO HV: HV Generation Site Specific")


def test_real_workbooks_from_elsewhere(reference):
    verdicts = [duos.verify(path).verdict for path in (reference / "as-published").glob("*.xls*")]
    assert verdicts == ["results-match"] * 3


def test_a_workbook_with_no_results_is_refused(folder):
    mentions(refused("verify", duos.init("cdcm", "inputs.xlsx")), "no results to check")
    mentions(refused("verify", JOB), "not an Excel workbook")


def test_libreoffice_absent_or_too_slow(folder, monkeypatch):
    monkeypatch.setattr(engines, "find_libreoffice", lambda: None)
    mentions(refused("verify", saved(built(JOB)), "--engine", "libreoffice"), "LibreOffice was not found")
    start = subprocess.Popen
    monkeypatch.setattr(
        subprocess,
        "Popen",
        lambda _, **options: start([sys.executable, "-c", "import time; time.sleep(60)"], **options),
    )
    monkeypatch.setattr(engines, "find_libreoffice", lambda: "soffice")
    monkeypatch.setattr(engines, "LIBREOFFICE_SECONDS", 0.2)
    mentions(refused("verify", "model.xlsx", "--engine", "libreoffice"), "did not finish")


def test_a_missing_ironcalc_is_refused_politely(folder):
    (folder / "ironcalc.py").write_text("raise ImportError")
    arguments = [sys.executable, "-m", "duos", "verify", saved(built(CDCM)), "--engine", "ironcalc"]
    result = subprocess.run(arguments, capture_output=True, text=True)
    assert result.returncode == 2 and "Use another engine" in result.stderr


@slow
def test_the_first_run_after_installing_prints_no_python_warning(folder):
    uncompiled = [sys.executable, "-B", "-X", f"pycache_prefix={folder}"]
    result = subprocess.run([*uncompiled, "-m", "duos", "verify", saved(built(PCDM))], capture_output=True, text=True)
    assert result.returncode == 0 and "SyntaxWarning" not in result.stderr


def test_formulas_are_read_as_openpyxl_reads_them():
    expected = {
        (sheet.title, cell.row - 1, cell.column - 1): cell.value[1:]
        for sheet in opened(built(CDCM))
        for row in sheet.iter_rows()
        for cell in row
        if cell.data_type == "f"
    }
    assert SavedWorkbook("model.xlsx", built(CDCM)).formulas == expected


def test_formulas_as_excel_saves_them_are_spelt_out(folder):
    workbook = openpyxl.Workbook()
    workbook.active.append([1, "=FIRST", "=SECOND", "=THIRD"])
    workbook.save("plain.xlsx")
    with zipfile.ZipFile("plain.xlsx") as plain, zipfile.ZipFile("shared.xlsx", "w") as shared:
        for name in plain.namelist():
            text = plain.read(name).replace(b"<f>FIRST</f>", b'<f t="shared" ref="B1:C1" si="0">A1+$A1</f>')
            text = text.replace(b"<f>SECOND</f>", b'<f t="shared" si="0"/>')
            shared.writestr(name, text.replace(b"<f>THIRD</f>", b'<f t="array" ref="D1">A1</f>'))
    found = SavedWorkbook("shared.xlsx", (folder / "shared.xlsx").read_bytes()).formulas
    assert found == {("Sheet", 0, 1): "A1+$A1", ("Sheet", 0, 2): "B1+$A1", ("Sheet", 0, 3): "{A1}"}
