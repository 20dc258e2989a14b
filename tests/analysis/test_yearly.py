"""Rolling forward and forecasting. The expected figures come from ordinary runs of hand-made inputs."""

import openpyxl
import pytest

import duos
from support import (
    FIXED,
    MODELS,
    command,
    example_tables,
    mentions,
    real_cases,
    refused,
    write_tables,
    write_text,
)

pytestmark = pytest.mark.usefixtures("folder")
CDCM = duos.example("cdcm")
HOME = "Domestic Aggregated"


def codes(study):
    return {warning.code for warning in study.coded_warnings}


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_a_roll_within_an_edition_changes_only_the_calendar(model, suffix):
    old = duos.load(duos.example(model))
    rolled = old.roll(f"next.{suffix}", year=2028)
    assert duos.load(rolled.path).result.equals(old.result)


def test_a_roll_sets_the_year_and_days_and_keeps_last_years_figures_and_notes():
    tables = example_tables("cdcm")
    tables[1055][1].append("Source")
    tables[1055][2].append("Letter of 3 May")
    old = duos.load(write_tables("old.csv", tables))
    new = duos.load(old.roll("next.xlsx").path)
    assert (new.year, new["days"]) == (2027, 366)
    rows = [row for sheet in openpyxl.load_workbook("next.xlsx") for row in sheet.iter_rows(values_only=True)]
    noted = next(row for row in rows if "Letter of 3 May" in row)
    assert noted[1] == noted[2] == old["exit_charges"]


@pytest.mark.sampled
@pytest.mark.parametrize("inputs", real_cases("cdcm/202[12]/*.inputs.csv"))
def test_real_filings_roll_to_2028_with_their_target_and_volumes(inputs, reference):
    old = duos.load(inputs)
    new = duos.load(old.roll("next.csv", year=2028).path)
    assert new["target_revenue"] == pytest.approx(old["target_revenue"], rel=1e-12)
    assert abs(new["deviation"]) < 0.002 * old["target_revenue"]
    assert "yearly.placeholder_1001" in codes(new)


def test_a_placeholder_is_a_warning_until_it_is_typed_over():
    old = duos.load(duos.example("cdcm", 2022))
    rolled = old.roll("next.csv", year=2026)
    mentions("\n".join(rolled.notes), "Table 1001", "no home")
    new = duos.load(rolled.path)
    assert command("run", rolled.path, "--strict").exit_code == 1
    assert "'Fast money'" in next(own.message for own in new.coded_warnings if own.code == "yearly.placeholder_1001")
    retyped = new.change({"1001[Fast money]": 400})
    assert not any("'Fast money'" in own and "placeholder" in own for own in retyped.warnings)


def test_an_unusual_move_and_a_figure_left_alone_are_warnings():
    new = duos.load(duos.load(CDCM).roll("next.csv").path)
    for factor, expected in ((1, {"yearly.unchanged_1055"}), (1.05, set()), (2, {"yearly.moved_1055"})):
        found = codes(new.change({"exit_charges": factor * new["exit_charges"]}))
        assert {code for code in found if code.endswith("_1055")} == expected


def test_accepted_warnings_do_not_carry_over():
    accepted = write_text("accepted.csv", "9002. Accepted warnings\n,Reason\nyearly.unchanged_1055,Frozen\n")
    rolled = duos.load(CDCM, accepted).roll("next.csv")
    assert "Frozen" not in rolled.path.read_text(encoding="utf-8-sig")
    mentions("\n".join(rolled.notes), "9002")


@pytest.mark.slow
@pytest.mark.parametrize("models", [("cdcm",), pytest.param(MODELS[:4], marks=pytest.mark.slow)])
def test_a_rolled_workbook_verifies_and_remembers_last_year(models):
    old = duos.load(*map(duos.example, models))
    new = duos.load(duos.load(old.build("old.xlsx")).roll("next.xlsx").path).change({"cdcm.rate_of_return": 0.05})
    assert duos.verify(new.build("new.xlsx")).ok
    again = duos.load("new.xlsx")
    assert again.result.equals(new.result)
    assert codes(again) == codes(new)
    moved = new.result.loc[HOME, FIXED] - old.result.loc[HOME, FIXED]
    assert again["price_change"].loc[HOME, FIXED] == pytest.approx(moved)


def test_a_roll_goes_forward_and_replaces_no_input():
    mentions(refused("roll", CDCM, "--year", 2026, "-o", "next.csv"), "later --year")
    mine = write_tables("mine.csv", example_tables("cdcm"))
    refused("roll", mine, "-o", mine)


def test_each_forecast_year_equals_a_single_run():
    assumptions = write_text("a.csv", "input,2026/27,2027/28,2028/29\nrate_of_return,4%,4.5%,\n1053*,1,1.02,1.04\n")
    forecast = duos.load(CDCM).forecast(assumptions)
    for year, rate, days, growth in ((2026, 0.04, 365, 1), (2027, 0.045, 366, 1.02), (2028, 0.045, 365, 1.04)):
        changes = [f"rate_of_return={rate}", f"days={days}", f"1053*={growth}"]
        single = duos.load(CDCM, year=year, set=changes)
        assert forecast.result.loc[f"{year}/{year - 1999}"].equals(single.result)
    workbook = openpyxl.load_workbook(forecast.build("forecast.xlsx"))
    assert sum(len(sheet._charts) for sheet in workbook) >= 2


def test_a_forecast_from_a_folder_crosses_editions(tmp_path):
    (tmp_path / "years").mkdir()
    for year in (2024, 2027):
        write_text(f"years/{year}.csv", "1055. Exit\n,Transmission exit\nTransmission exit charges (£/year),15000000\n")
    base = duos.load(duos.example("cdcm", 2022))
    forecast = base.forecast("years")
    for year in (2024, 2027):
        single = duos.load(base.roll(f"{year}.csv", year=year).path, f"years/{year}.csv")
        assert forecast.result.loc[f"{year}/{year - 1999}"].equals(single.result)
    assert any("2027/28" in own and "placeholder" in own for own in forecast.warnings)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("input,2027,2027\ndays,365,365\n", ("C1", "each year once")),
        ("input,2027\nrate_of_retrun,0.04\n", ("B2", "rate_of_return")),
        ("input,2027\nrate_of_return,lots\n", ("B2", "lots")),
        ("input," + ",".join(map(str, range(2027, 2038))) + "\n", ("11 years",)),
    ],
)
def test_bad_assumptions_are_refused_by_cell(text, words):
    mentions(refused("forecast", CDCM, "--assume", write_text("a.csv", text)), *words)
