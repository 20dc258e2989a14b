import re

import numpy as np
import pytest

import duos
from duos.study import calculation_of
from duos_model.algebra.evaluation import Values
from support import (
    CAPACITY,
    CDCM_YEARS,
    DATA,
    FIXED,
    RATE_1,
    command,
    confirmed_example,
    example_tables,
    mentions,
    printed,
    read_rows,
    refused,
    same_figures,
    write_tables,
)


@pytest.mark.parametrize("year", CDCM_YEARS)
def test_each_edition_gives_the_independent_tariffs(year):
    same_figures(printed("run", confirmed_example("cdcm", year)), read_rows(DATA / "cdcm" / f"{year}.tariffs.csv"))


def test_paragraph_78_with_the_figures_worked_by_hand():
    study = duos.load(duos.example("cdcm", 2013))
    annuity = 0.056 / (1 - 1.056**-40)
    rate = 134_600_000 / (1000 * 500 / 1.0395 / 1.043) * annuity
    diversity = 1.0395 * 1.0497 * 1.0743 * 1.5914 - 1
    per_rate = 100 * 0.2 * 1.095 / 1.043 / 365 / (1 + diversity) * 0.95
    assert study["asset_capacity_element"].loc["LV HH Metered", "HV"] == pytest.approx(per_rate * rate * (1 - 0.29))
    operating = study["operating_capacity_element"].loc["LV HH Metered", "HV"]
    assert operating == pytest.approx(per_rate * study["operating_rate"]["HV"])


def test_power_factor_is_095_when_blank_and_warns_otherwise():
    study = duos.load(duos.example("cdcm", 2013))
    blank, other = study.change(power_factor=None), study.change(power_factor=0.9)
    assert blank.result.equals(study.result) and blank.warnings == ()
    assert other.result.loc["HV HH Metered", CAPACITY] < study.result.loc["HV HH Metered", CAPACITY]
    mentions("\n".join(other.warnings), "Power factor", "0.95", "It is 0.9.")


@pytest.mark.parametrize(
    ("residual", "fixed_adder", "rate_adders"),
    [
        (36_500, 10, (0, 0, 0)),
        (-7_300, -2, (0, 0, 0)),
        (-47_100, -4, (-0.75, -0.75, -0.05)),
        (-90_000, -4, (-4.29, -1, -0.05)),
        (-120_000, -4, (-6, -1, -0.05)),
    ],
)
def test_a_residual_group_takes_its_floors_in_turn(residual, fixed_adder, rate_adders):
    calculation = calculation_of(duos.load(duos.example("cdcm", 2022)))
    group = {"group_residual": residual, "payer_mpans": 1000, "lowest_fixed": 4}
    by_rate = {"lowest_rate": (6, 1, 0.05), "payer_units": (1000, 3000, 5000)}
    known = {calculation.find(name): np.full((14, 1), float(value)) for name, value in group.items()}
    known |= {
        calculation.find(name): np.tile(np.array(row, float), (14, 1))[..., None] for name, row in by_rate.items()
    }
    values = Values(calculation.typed | known, calculation.given)
    assert values[calculation.find("fixed_adder")][0, 0] == pytest.approx(fixed_adder)
    assert values[calculation.find("rate_adder")][0, :, 0] == pytest.approx(rate_adders)


def test_an_unreachable_target_warns_with_the_largest_factor_that_clears_it():
    study = duos.load(duos.example("cdcm"), set={"1001[Depreciation]": -110})
    mentions("\n".join(study.warnings), "TCR group", "no solution", "The excess is £")
    factor = float(re.search(r"our reading of DCP 450.* is (0\.\d{4})\.", study.warnings[-1])[1])
    assert study.change(asset_scaling=factor).warnings == ()
    assert study.change(asset_scaling=factor + 0.0001).warnings != ()


def test_scaling_assets_is_the_same_as_typing_smaller_ones():
    study = duos.load(duos.example("cdcm"))
    halved = {f"gross_assets[{level}]": value / 2 for level, value in study["gross_assets"].items()}
    assert study.change(asset_scaling=0.5).result.equals(study.change(halved).result)


def test_an_adjustment_is_neither_inherited_nor_rounded():
    study = duos.load(duos.example("cdcm", 2017))
    moved = study.change({"1098[Domestic Unrestricted]": -0.123}).result - study.result
    assert moved.loc["Domestic Unrestricted", FIXED] == pytest.approx(-0.123)
    assert np.nansum(moved.abs().to_numpy()) == pytest.approx(0.123)


def test_a_later_year_runs_on_the_latest_rules_and_says_so():
    result = command("run", duos.example("cdcm"), "--year", "2029/30", "--format", "csv")
    mentions(result.stderr, "Warning", "after 2027/28")
    assert result.stdout == command("run", duos.example("cdcm"), "--format", "csv").stdout


def test_a_year_before_2010_is_refused():
    mentions(refused("run", duos.example("cdcm", 2010), "--year", 2009), "starts in 2010")


def test_inputs_for_another_edition_say_what_is_missing_and_where_they_fit():
    message = refused("run", duos.example("cdcm", 2013), "--year", 2022)
    mentions(message, "do not fit", "1071, 1072", "would fit 2013.")
    mentions(refused("run", duos.example("cdcm", 2022), "--year", 2013), "would fit 2022 to 2025")


@pytest.mark.parametrize(
    ("changes", "place"),
    [
        (["days=0"], ("table 1010", "Days in the charging year")),
        (["annuity_years="], ("table 1010", "Annualisation period")),
        (["power_factor=0"], ("table 1010", "Power factor")),
        (["1032[HV]=0"], ("table 1032", "Loss adjustment factor", "'HV'")),
        (["load_factor[LV HH Metered]=0"], ("table 1041", "LV HH Metered", "Load factor")),
        (["1068[Red]=0", "1068[Amber]=0", "1068[Green]=0"], ("table 1068", "Annual hours", "Red")),
        (["1068[Amber]=0"], ("table 1068", "Annual hours", "Amber")),
        (["1066[Black]=0", "1066[Yellow]=0", "1066[Green]=0"], ("table 1066", "Annual hours", "Black")),
        (["exit_charges=0"], ("table 1055", "Transmission exit")),
        (["1037[No discount]=0.1"], ("table 1037", "No discount")),
        (["1001[RPI Indexation Factor]=0"], ("table 1001", "RPI Indexation Factor", "Value")),
        (["1053[Domestic Unrestricted][Rate 2 units (MWh)]=5"], ("table 1053", "Domestic Unrestricted", "Rate 2")),
    ],
)
def test_a_zero_divisor_or_misplaced_figure_is_refused_with_its_place(changes, place):
    mentions(refused("run", duos.example("cdcm", 2013), *(f"--set={change}" for change in changes)), *place)


@pytest.mark.parametrize("year", (2013, 2015, 2022))
def test_having_no_volumes_is_traced_to_table_1053(folder, year):
    tables = example_tables("cdcm", year)
    tables[1053][2:] = [row[:1] for row in tables[1053][2:]]
    mentions(refused("run", write_tables("empty.csv", tables)), "empty.csv", "table 1053", "row 'Domestic", "column")


def test_any_table_prints_with_a_column_for_each_axis():
    rows = printed("run", duos.example("cdcm", 2013), "--table", "published_price")
    assert rows[:3] == [
        ["tariff", "component", "value"],
        ["Domestic Unrestricted", RATE_1, "3.023"],
        ["Domestic Unrestricted", "Unit rate 2 p/kWh", ""],
    ]
    assert printed("run", duos.example("cdcm", 2013), "--table", "year_hours") == [["value"], ["8760"]]
