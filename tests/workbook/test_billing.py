"""The schedule as a billing system reads it: by sheet name and position, sharing no code with duos."""

import re

import openpyxl
import pytest

import duos
from duos.verification.engines import ENGINES
from duos.verification.saved import SavedWorkbook
from support import DATA, command, edited, mentions, opened, write_workbook

CDCM, EDCM, FAULTS = duos.example("cdcm", 2022), duos.example("edcm", 2022), DATA / "faults"
IS_WEEKEND = {"monday to friday (including bank holidays) all year": False, "saturday and sunday all year": True}


def sheet_of(path, start):
    (sheet,) = (own for own in openpyxl.load_workbook(path, data_only=True) if own.title.startswith(start))
    return list(sheet.iter_rows(values_only=True))


def bands_of(path):
    bands = set()
    for row in sheet_of(path, "Annex 1")[5:]:
        if row[0] == "Notes":
            return bands
        for band, cell in zip(("red", "amber"), row[1:3]):
            for line in (cell or "").strip().splitlines():
                span = re.fullmatch(r"(\d\d:\d\d) - (\d\d:\d\d)", line.strip())
                bands.add((IS_WEEKEND[" ".join(row[0].lower().split())], band, *span.groups()))
    raise AssertionError("The frame has no notes.")


def tariffs_of(path, annex):
    rows = sheet_of(path, annex)
    rows = rows[[row[0] for row in rows].index("Tariff name") + 1 :]
    return {row[0].lower(): [round(own or 0, 3) for own in row[3:10]] for row in rows if row[0]}


@pytest.mark.slow
def test_ours_reads_the_same_as_ssens_own(reference, folder):
    theirs = reference / "schedules" / "SSEN-SEPD-2022.xlsx"
    annex = sheet_of(theirs, "Annex 1")
    pasted = [
        ["1094. Time bands"], *(row[:5] for row in annex[4:10]),
        ["1095. Time bands"], *(row[6:11] for row in annex[4:10]),
        ["3701. Tariffs"], *(row[:11] for row in annex[12:45]),
    ]  # fmt: skip
    inputs = (reference / "published-2022/SSEN-SEPD.inputs.csv", reference / "pcdm/2022/SSEN-SEPD.inputs.csv")
    study = duos.load(*inputs, write_workbook("pasted.xlsx", pasted), keep=[1037])
    assert study.schedule("ours.xlsx") == ()
    assert bands_of("ours.xlsx") == bands_of(theirs)
    for name in ("Annex 1", "Annex 4"):
        assert tariffs_of("ours.xlsx", name) == tariffs_of(theirs, name)
    assert [row[1] for row in sheet_of("ours.xlsx", "Annex 1")[13:]] == [row[1] and str(row[1]) for row in annex[13:45]]
    residuals = [[row[5] for row in sheet_of(path, "Residual")[4:17]] for path in ("ours.xlsx", theirs)]
    assert residuals[0] == pytest.approx(residuals[1], rel=1e-4)
    assert sheet_of("ours.xlsx", "Annex 7")[4][3:6] == pytest.approx(sheet_of(theirs, "Annex 7")[4][3:6], abs=1e-6)
    check = study.check_schedule(theirs)
    assert check.ok and check.notes == ()


def test_the_fixed_sheets_agree_with_a_dnos(reference, folder):
    theirs = reference / "schedules" / "WPD-SWest-2027.xlsx"
    study = duos.load(duos.example("cdcm"), duos.example("edcm"), year=2027, set={"days": 366})
    study.schedule("ours.xlsx")
    names = [
        [own[:8] for own in openpyxl.load_workbook(path).sheetnames if "SSC" not in own]
        for path in ("ours.xlsx", theirs)
    ]
    assert names[0] == names[1]
    for sheet, rows, columns in (("TNUoS", slice(3, 40), slice(2)), ("Residual", slice(4, 21), slice(2, 5))):
        ours, published = ([row[columns] for row in sheet_of(path, sheet)[rows]] for path in ("ours.xlsx", theirs))
        assert ours == published
    differences = study.check_schedule(theirs).differences.reset_index().query("annex == 'Annex 2'")
    assert set(differences["charge"]) == {"not in the model", "not in the schedule"}


def test_line_breaks_and_pasted_rows(folder):
    tables = [FAULTS / "schedule" / name for name in ("line-breaks.csv", "pasted.csv")]
    base = DATA / "examples" / "cdcm-2022.csv"
    duos.load(base, tables[0]).schedule("a.xlsx")
    assert {(False, "amber", "08:00", "16:00"), (False, "amber", "19:00", "21:00")} < bands_of("a.xlsx")
    duos.load(base, tables[1]).schedule("b.xlsx")
    assert (False, "amber", "08:00", "16:00") in bands_of("b.xlsx")
    assert sheet_of("b.xlsx", "Annex 1")[20][:2] == ("Non-Domestic Aggregated (related MPAN)", "102")


def test_damaged_llfcs_are_named_and_left_out(folder):
    result = command("schedule", CDCM, FAULTS / "mangled-codes" / "llfcs.xlsx", "-o", "out.xlsx")
    assert re.findall(r"cell (B\d)", result.stderr) == ["B3", "B4", "B5"]
    assert [row[1] for row in sheet_of("out.xlsx", "Annex 1")[13:17]] == [None, None, None, "10"]


def test_sites_are_listed_and_checked(folder):
    study = duos.load(CDCM, EDCM)
    study.schedule("out.xlsx")
    rows = sheet_of("out.xlsx", "Annex 2 ")
    assert rows[9][4] == "Name" and [list(row[5:13]) for row in rows[10:]] == study["edcm.site_price"].values.tolist()
    assert [row[2] for row in sheet_of("out.xlsx", "Annex 2b")[4:]] == list(
        study["has_export"].loc[lambda own: own > 0].index
    )
    workbook = openpyxl.load_workbook("out.xlsx")
    workbook["Annex 2 EHV charges"]["G11"].value += 0.01
    annex = workbook["Annex 1 LV, HV and UMS charges"]
    annex["A2"], annex["B6"], annex["B14"] = "Effective from 1 April 2021", "16:30 - 19:00", "999"
    workbook.save("out.xlsx")
    result = command("schedule", CDCM, EDCM, "--check", "out.xlsx")
    assert result.exit_code == 1
    mentions(result.stdout, "Site 01", "Import fixed", "G11")
    for words in ("effective from 2021", "Red band", "open LLFCs of 1"):
        mentions(result.stderr, words)


def test_the_calculator_is_live(folder):
    study = duos.load(CDCM, EDCM)
    study.schedule("out.xlsx")
    content = (folder / "out.xlsx").read_bytes()
    cells = {row[0].value: row for row in list(opened(content)["Charge Calculator"].iter_rows())[:17]}
    for caption, value in (("Tariff", "HV Site Specific Band 1"), ("Green units (kWh)", 1000), ("Capacity (kVA)", 400)):
        content = edited(content, cells[caption][1], value)
    _, _, green, fixed, capacity, *_ = study.result.loc["HV Site Specific Band 1"]
    total = ENGINES["formulas"](SavedWorkbook("out.xlsx", content))[
        "Charge Calculator", cells["Total (£)"][0].row - 1, 3
    ]
    assert total == pytest.approx((1000 * green + 365 * (fixed + 400 * capacity)) / 100)


@pytest.mark.slow
def test_time_bands_can_be_typed_into_a_workbook(folder):
    workbook = openpyxl.load_workbook(duos.load(CDCM).build("model.xlsx"))
    sheet = workbook["CDCM inputs"]
    row = next(cell.row for cell in sheet["B"] if cell.value == "Unique billing identifier") + 1
    assert not sheet.cell(row, 1).protection.locked
    sheet.cell(row, 1, "LDNO LV: Domestic Aggregated"), sheet.cell(row, 2, "X1")
    workbook.save("model.xlsx")
    assert duos.verify("model.xlsx", engine="ironcalc").ok
    duos.load("model.xlsx").schedule("out.xlsx")
    assert sheet_of("out.xlsx", "Annex 4")[13][1] == "X1"
