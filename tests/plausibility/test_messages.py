"""One slip gives one message, which names the cell and is safe to follow."""

import pytest

import duos
from support import CDCM_YEARS, PCDM_YEARS, command, example_tables, mentions, read_rows, refused, write_tables

EDCM = "Revenue raised outside CDCM - EDCM and Certain Interconnector Revenue"


def only_warning(*paths, **options):
    (message,) = duos.load(*paths, **options).warnings
    return message


@pytest.mark.parametrize(
    ("model", "cell", "value", "parts"),
    [
        ("cdcm", "1001[Fast money]", 97.2e6, ["row 'Fast money'", "1,000,000 times", "£ for £m?"]),
        ("cdcm", f"1001[{EDCM}]", 25, ["row 'Revenue raised", "£m for £?"]),
        ("cdcm", "exit_charges", 19.8, ["table 1055", "£m for £?"]),
        ("cdcm", "1053[Domestic Aggregated][Rate 2 units (MWh)]", 2.62e9, ["column 'Rate 2 units", "kWh for MWh?"]),
        ("cdcm", "1053[Domestic Aggregated][MPANs]", None, ["column 'MPANs'", "blank"]),
        ("cdcm", "1020[HV]", None, ["table 1020, row 'HV'", "blank"]),
        ("cdcm", "rate_of_return", 5.6, ["If you mean 5.6%", "0.01 to 0.15"]),
        ("network", "5020[LV rural mains][Length per circuit (km)]", 120, ["row 'LV rural mains'", "metres for km?"]),
        ("network", "5010[Pole-mounted 25kVA][Transformer rating (MVA)]", 25, ["25kVA'", "kVA for MVA?"]),
        ("connection", "poc_voltage", 0.011, ["POC voltage", "1/1,000 of the usual"]),
        ("transmission", "7006[Hub gas][TEC (MW)]", 400_000, ["row 'Hub gas', column 'TEC", "kW for MW?"]),
    ],
)
def test_a_slip_in_one_cell(model, cell, value, parts):
    mentions(only_warning(duos.example(model), set={cell: value}), *parts, "usual range")


def test_a_whole_column_in_another_unit(folder):
    tables = example_tables("network")
    for row in tables[5020][2:]:
        row[7] = float(row[7]) * 1000
    mentions(only_warning(write_tables("in.csv", tables)), "16 figures", "column 'Length per", "metres for km?")


def test_a_block_pasted_one_row_out(folder):
    tables = example_tables("cdcm")
    rows = tables[1071][2:30]
    for row, figure in zip(rows, ["", *(row[1] for row in rows)][: len(rows)]):
        row[1] = figure
    mentions(duos.load(write_tables("in.csv", tables)).warnings[0], "table 1071", "one row too low")


def test_two_slips_give_two_messages():
    study = duos.load(duos.example("cdcm"), set={"exit_charges": 19.8, "1020[HV]": 190e9})
    assert sorted(own.split(", ")[1] for own in study.warnings) == ["table 1020", "table 1055"]


def test_no_advice_leads_to_another_wrong_figure():
    message = only_warning(duos.example("cdcm"), set={"1032[Loss adjustment factor][HV]": 9.5})
    assert "0.095" not in message
    assert "1 to 1.25" in message
    assert "1 to 1.25" in only_warning(duos.example("cdcm"), set={"1032[Loss adjustment factor][HV]": 0.095})
    assert "0.095" not in refused("run", duos.example("network"), "--set", "5003[HV][Loss adjustment factor]=9.5")


def test_contributions_are_doubted_from_2025():
    path = duos.example("cdcm", 2022)
    assert not duos.load(path, year=2024).warnings
    mentions(only_warning(path, year=2025), "table 1060", "column 'Assets HV'")


def test_days_are_held_against_the_calendar():
    mentions(only_warning(duos.example("cdcm"), year=2027), "366")
    assert not duos.load(duos.example("cdcm"), year=2027, set={"days": 366}).warnings


def test_a_blank_edition_is_doubted_and_init_writes_one(folder):
    mentions(only_warning(duos.example("connection"), set={"edition": None}), "pre-2023 rules apply")
    assert ["Edition", "from-2023"] in read_rows(duos.init("connection", "in.csv", blank=True))


@pytest.mark.parametrize(
    ("model", "year"),
    [
        *(("cdcm", year) for year in (*CDCM_YEARS, 2011, 2023, 2025, 2027)),
        *(("pcdm", year) for year in PCDM_YEARS),
        ("network", 2027),
        ("connection", None),
        ("transmission", None),
    ],
)
def test_every_template_passes_a_strict_run(folder, model, year):
    result = command("run", duos.init(model, "in.csv", year=year), "--strict")
    assert result.exit_code == 0, result.stderr
