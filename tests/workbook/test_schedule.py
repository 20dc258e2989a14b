import openpyxl
import pytest

import duos
from support import (
    DATA,
    command,
    confirmed_example,
    example_tables,
    mentions,
    read_rows,
    refused,
    write_tables,
    write_text,
)

CDCM, PCDM = confirmed_example("cdcm", 2022), duos.example("pcdm", 2022)


def real(reference, dno, *options):
    inputs = (reference / model / "2022" / f"{dno}.inputs.csv" for model in ("cdcm", "pcdm"))
    return command("schedule", *inputs, *options, "--check", reference / "schedules" / f"{dno}-2022.xlsx")


def annexes(path):
    tables = {}
    for sheet in (own for own in openpyxl.load_workbook(path) if own.title[:7] in ("Annex 1", "Annex 4", "Annex 7")):
        rows = list(sheet.iter_rows(values_only=True))
        start = [row[0] for row in rows].index("Tariff name")
        tables[sheet.title] = [row for row in rows[start + 1 :] if not row[0].startswith("*")]
    return tables


def test_every_row_of_ssens_schedule_is_equal(reference):
    result = real(reference, "SSEN-SEPD", "--keep", 1037)
    assert result.exit_code == 0 and "222 of 222" in result.stdout


def test_linking_table_1037_tips_one_charge(reference):
    result = real(reference, "SSEN-SEPD")
    assert result.exit_code == 1 and "221 of 222" in result.stdout
    mentions(result.stdout, "LDNO HVplus: HV Site Specific Band 1", "Fixed", "582.82", "582.81")


def test_wpds_differences_are_reported(reference):
    result = real(reference, "WPD-SWest", "--keep", 1037, "--format", "csv")
    rows = [line.split(",") for line in result.stdout.splitlines()[1:] if not line.startswith("Annex 7")]
    assert result.exit_code == 1 and len(rows) == 11
    assert {(row[2], row[-1]) for row in rows} == {("Fixed charge p/MPAN/day", gap) for gap in ("-0.01", "-0.02")}
    mentions(result.stdout, "Annex 7", "Last resort", "-0.0166")


def test_every_row_of_the_2027_layout_is_recognised(reference):
    study = duos.load(duos.example("cdcm"), duos.example("pcdm"))
    charges = study.check_schedule(reference / "schedules" / "WPD-SWest-2027.xlsx").differences.reset_index()["charge"]
    assert len(charges) and not charges.str.startswith("not in").any()


def test_the_layout_and_the_charges(folder):
    assert duos.load(CDCM, PCDM, keep=[1037]).schedule("schedule.xlsx") == ()
    tables = annexes("schedule.xlsx")
    assert {name: len(rows) for name, rows in tables.items()} == {
        "Annex 1 LV, HV and UMS charges": 32, "Annex 4 LDNO charges": 190, "Annex 7 Pass-Through Costs": 158,
    }  # fmt: skip
    end_users, ldnos, _ = tables.values()
    expected = [
        [float(cell) if cell else None for cell in row[1:]] for row in read_rows(DATA / "cdcm/2022.tariffs.csv")[1:]
    ]
    assert [list(row[3:10]) for row in end_users + ldnos[:45]] == expected
    assert end_users[0][:3] == ("Domestic Aggregated with Residual", "101", "0, 1, 2")


def test_names_from_2025_and_billing_identifiers(folder):
    name = "LDNO LV: Non-Domestic Aggregated or CT Band 1"
    codes = write_text("codes.csv", f"1096. Identifiers\n,Unique billing identifier\n{name},=X1\n")
    duos.load(duos.example("cdcm"), codes).schedule("schedule.xlsx")
    end_users, ldnos, _ = annexes("schedule.xlsx").values()
    assert (end_users[0][0], end_users[7][0]) == (
        "Domestic Aggregated or CT with Residual",
        "Non-Domestic Aggregated (related MPAN)",
    )
    assert ldnos[3][:2] == (name, "=X1")


def test_our_own_schedule_passes_and_a_changed_one_does_not(folder):
    assert command("schedule", CDCM, PCDM, "-o", "schedule.xlsx").exit_code == 0
    assert command("schedule", CDCM, PCDM, "--check", "schedule.xlsx").exit_code == 0
    workbook = openpyxl.load_workbook("schedule.xlsx")
    workbook["Annex 1 LV, HV and UMS charges"]["D14"].value += 0.001
    workbook["Annex 4 LDNO charges"].delete_rows(15)
    workbook.save("changed.xlsx")
    result = command("schedule", CDCM, PCDM, "--check", "changed.xlsx")
    assert result.exit_code == 1 and "220 of 222" in result.stdout
    mentions(result.stdout, "Domestic Aggregated with Residual", "D14", "0.001")
    mentions(result.stdout, "LDNO LV: Domestic Aggregated (Related MPAN)", "not in the schedule")


def test_missing_time_bands_warn(folder):
    tables = {number: rows for number, rows in example_tables("cdcm").items() if number != 1094}
    mentions(command("schedule", write_tables("cdcm.csv", tables), "-o", "schedule.xlsx").stderr, "Warning", "1094")


@pytest.mark.parametrize("inputs", (duos.example("cdcm", 2021), PCDM))
def test_other_inputs_have_no_schedule(folder, inputs):
    mentions(refused("schedule", inputs, "-o", "schedule.xlsx"), "2022 or later")
