"""What a regulator finds on opening a workbook."""

import io
import re
import zipfile

import pytest
from xlsxwriter.worksheet import Worksheet

import duos
from duos.verification.engines import ENGINES
from duos.verification.saved import SavedWorkbook
from duos.workbook import writer
from support import (
    CAPACITY,
    DATA,
    INPUT_FILL,
    built,
    cells_of,
    edited,
    find_cell,
    opened,
    printed,
    read_rows,
    saved,
    stored_tariffs,
    write_text,
)

LINKED = tuple(map(duos.example, ("network", "pcdm", "cdcm")))
CDCM, JOB, GRID = (duos.example("cdcm", 2013),), (duos.example("connection"),), (duos.example("transmission"),)
CLASSIC = {
    "IF",
    "AND",
    "OR",
    "NOT",
    "SUM",
    "SUMPRODUCT",
    "MIN",
    "MAX",
    "ABS",
    "MOD",
    "ROUND",
    "ROUNDUP",
    "INDEX",
    "MATCH",
    "ISERROR",
    "ISTEXT",
    "LEFT",
    "TRIM",
    "VALUE",
}
every_model = pytest.mark.parametrize("paths", (LINKED, JOB, GRID), ids=("linked", "connection", "transmission"))


def formulas_of(content):
    return {(cell.parent.title, cell.coordinate): cell.value for cell in cells_of(content) if cell.data_type == "f"}


def status_after(content):
    results = ENGINES["ironcalc"](SavedWorkbook("model.xlsx", content))
    return results["Checks", 3, 1], {
        value for (sheet, _, column), value in results.items() if (sheet, column) == ("Checks", 3)
    }


def test_stored_values_are_the_independent_tariffs():
    header, *rows = read_rows(DATA / "cdcm" / "2013.tariffs.csv")
    shown = stored_tariffs(built(*CDCM))
    assert {name: [cells[heading] for heading in header[1:]] for name, cells in shown.items()} == {
        name: [float(cell) if cell else None for cell in cells] for name, *cells in rows
    }


def test_the_front_sheet():
    front = dict(row[:2] for row in reversed(list(opened(built(*LINKED), values=True)["About"].values)))
    assert (front["Company"], front["Charging year"], front["Edition"]) == ("Example Networks", "2026/2027", "2026/27")
    assert front["Written by"] == f"duos {duos.__version__}, workbook format 2"
    assert front["Checks"].startswith("OK") and front["Model checksum"] == duos.load(*LINKED)["model_checksum"]
    assert set(opened(built(*LINKED)).sheetnames[1:]) <= set(front)
    assert "our design, not the DCUSA Panel's" in " ".join(map(str, front))


def test_results_say_whose_they_are():
    def words(content, sheet):
        return [cell for row in opened(content, values=True)[sheet].values for cell in row if isinstance(cell, str)]

    tariffs, quotation = words(built(*LINKED), "Tariffs"), words(built(*JOB), "Quotation")
    assert "Example Networks" in tariffs[2] and "2026/2027" in tariffs[2]
    assert tariffs[tariffs.index("Red") :][:3] == ["Red", "Amber", "Green"]
    assert "from-2023" in quotation[2] and not {"dno", "icp"} & set(quotation)
    assert not re.search(r"\b[EW]\d\b", " ".join(words(built(*LINKED), "Checks")))


def test_a_job_with_no_works_has_a_workbook(folder):
    job = write_text("job.csv", "6001. Job\n,Value\nPOC voltage (kV),11\n")
    assert duos.verify(duos.load(job).build("job.xlsx")).ok


def test_paragraph_78_is_shown_with_every_factor_named():
    text = " ".join(str(cell.value).strip() for cell in opened(built(*CDCM))["Standing charges"]["A"])
    factors = "network_use × user_loss / level_loss"
    ending = "/ days / (1 + diversity) × power_factor"
    assert f"100 × standing_factor × asset_rate × {factors} × (1 − contribution) {ending}" in text
    assert f"100 × standing_factor × operating_rate × {factors} {ending}" in text
    assert "Unit: p/kVA/day. Source: Schedule 16, paragraph 78." in text


@every_model
def test_the_checklist(paths):
    workbook, cells = opened(built(*paths)), cells_of(built(*paths))
    assert not workbook.defined_names
    for sheet in workbook:
        assert sheet.protection.sheet and not sheet.protection.password
        assert sheet.sheet_state == "visible" and not sheet.merged_cells.ranges
    assert all(cell.protection.locked == (cell.fill.fgColor.rgb != INPUT_FILL) for cell in cells)
    assert not any(cell.data_type == "f" and not cell.protection.locked for cell in cells)
    unquoted = (re.sub(r'"[^"]*"', "", formula) for formula in formulas_of(built(*paths)).values())
    assert {name for formula in unquoted for name in re.findall(r"([A-Z.]+)\(", formula)} <= CLASSIC
    assert len(workbook["Charts"]._charts) >= 1
    for link in (cell for cell in cells if cell.hyperlink):
        sheet, cell = link.hyperlink.location.rsplit("!", 1)
        assert workbook[sheet.strip("'")][cell].value


def test_inputs_are_validated():
    def validation(content, *place):
        cell = find_cell(content, *place)
        return next(rule for rule in cell.parent.data_validations.dataValidation if cell.coordinate in rule.sqref)

    assert validation(built(*JOB), 6001, "Region", "Value").formula1 == '"england-wales,scotland"'
    assert validation(built(*JOB), 6008, "EHV breaker", "Section").type == "list"
    fraction = validation(built(*CDCM), 1018, "EHV/HV", "132kV/HV")
    assert (float(fraction.formula1), float(fraction.formula2)) == (0, 1)


def test_formulas_do_not_depend_on_values(folder):
    other = duos.load(*CDCM, set=["direct_share=0", "rate_of_return=0", "power_factor=", "1020[HV]=0"]).build(
        "other.xlsx"
    )
    assert formulas_of(other.read_bytes()) == formulas_of(built(*CDCM))


@pytest.mark.slow
def test_a_unit_cost_changed_in_the_workbook_moves_the_tariffs():
    cable, content = "11kV cable laid in footway or road", built(*LINKED)
    changed = SavedWorkbook("model.xlsx", edited(content, find_cell(content, 5030, cable, "Unit cost (£)"), 150_000))
    cell = find_cell(content, 3701, "HV Site Specific Band 1", CAPACITY)
    price = ENGINES["formulas"](changed)["Tariffs", cell.row - 1, cell.column - 1]
    study = duos.load(*LINKED)
    before, after = (
        own.result.loc["HV Site Specific Band 1", CAPACITY]
        for own in (study, study.change({f"unit_cost[{cable}]": 150_000}))
    )
    assert price == after != before


@pytest.mark.slow
@pytest.mark.parametrize(
    ("paths", "place", "value", "status", "row"),
    [
        (LINKED, (5010, "Urban BSP 2x90MVA", "Share of demand"), 0.5, "Errors: 2", "132kV"),
        (LINKED, (5020, "LV farm spurs", "Proportion underground"), 2, "Errors: 1", "LV farm spurs"),
        (LINKED, (1001, "Depreciation", "Value"), -200, "Errors: 0, warnings: ", "TCR group 9"),
        (
            CDCM,
            (1019, "Network model GSP peak demand (MW)", "Network model GSP peak demand (MW)"),
            "many",
            "Some cells",
            "",
        ),
        (JOB, (6008, "EHV breaker", "Built cost (£)"), 1, "Errors: 1", "EHV breaker"),
        (GRID, (7006, "Hub gas", "TEC (MW)"), 401, "Errors: 0, warnings: 1", "Hub gas"),
    ],
)
def test_checks_are_live_and_point_to_the_row(paths, place, value, status, row):
    found, rows = status_after(edited(built(*paths), find_cell(built(*paths), *place), value))
    assert found.startswith(status) and row in rows


NAMES = ("=1+1", "@x", ">5", "a*", "-2", "#N/A", "<r>x</r>", "007", 'a "b" & <c>', "TRUE", "1020. Gross")


@pytest.mark.slow
@pytest.mark.parametrize("engine", ("formulas", "ironcalc"))
def test_users_text_stays_text_and_changes_no_result(folder, engine):
    text = GRID[0].read_text(encoding="utf-8")
    plain = (
        "Hub gas",
        "Tee",
        "Glen",
        "Ridge",
        "Burn hydro",
        "Loch storage",
        "Moor wind",
        "Coast",
        "Lowland",
        "Town",
        "Midland",
    )
    for old, new in zip(plain, NAMES):
        text = re.sub(rf"(?<=[,\n]){old}(?=[,\n])", '"' + new.replace('"', '""') + '"', text)
    rows = printed("run", write_text("grid.csv", text))
    assert [row[2:] for row in rows] == [row[2:] for row in printed("run", *GRID)]
    assert {"'=1+1", "'-2"} <= {row[0] for row in rows} and any(row[-1].startswith("-") for row in rows)
    workbook = duos.load("grid.csv").build("grid.xlsx")
    assert set(NAMES) <= {cell.value for cell in cells_of(workbook.read_bytes()) if cell.data_type == "s"}
    assert duos.verify(workbook, engine=engine).findings == ()


def test_a_company_name_stays_text(folder):
    content = duos.load(duos.example("pcdm"), set={"company": "=1+1"}).build("model.xlsx").read_bytes()
    assert find_cell(content, 1300, "Company, charging year, data version", "Company").data_type == "s"
    assert duos.verify(saved(content)).ok


def test_the_quick_worksheet_writes_what_the_ordinary_one_does(folder, monkeypatch):
    def parts(content):
        archive = zipfile.ZipFile(io.BytesIO(content))
        return {name: re.sub(rb' spans="[\d:]+"| t="str"', b"", archive.read(name)) for name in archive.namelist()}

    quick = built(*JOB)
    monkeypatch.setattr(writer, "QuickWorksheet", Worksheet)
    assert parts(duos.load(*JOB).build("ordinary.xlsx").read_bytes()) == parts(quick)
