"""Half-hourly demand in the forms that it is kept in."""

import csv
from datetime import date, datetime, timedelta

import pytest

import duos
from support import DATA, mentions, read_records, refused, write_rows, write_workbook

NETWORK, FAULTS = duos.example("network"), DATA / "faults" / "readings"
SPRING, AUTUMN = date(2025, 3, 30), date(2025, 10, 26)


def sites(*names, point="GSPs", unit=""):
    options = [["5050. Options"], ["", "Value"], ["Unit of readings", unit]]
    return write_rows("sites.csv", [*options, ["5051. Sites"], ["", "Point"], *([name, point] for name in names)])


def peaks(*paths):
    measured = duos.load(NETWORK, *paths)["measured_demand"]
    return pytest.approx((measured["GSPs"], measured["GSP Group"]))


def warnings(*paths):
    return "\n".join(duos.load(NETWORK, *paths).warnings)


def test_a_footer_is_not_a_reading():
    assert duos.load(NETWORK, FAULTS / "footer.csv")["diversity"]["GSPs"] == pytest.approx(4300 / 4200 - 1)


@pytest.mark.parametrize(("name", "expected"), [("wide", (4300, 4200)), ("long", (4150, 4150))])
def test_days_and_settlement_periods(name, expected):
    assert peaks(FAULTS / f"{name}.csv") == expected


def test_a_column_of_notes_is_passed_over():
    rows = list(csv.reader((FAULTS / "notes.csv").read_text("utf-8").splitlines()))[7:]
    north, south = ([float(row[column]) for row in rows] for column in (1, 2))
    assert peaks(FAULTS / "notes.csv") == (max(north) + max(south), max(map(sum, zip(north, south))))


def test_doubtful_readings(folder):
    mentions(warnings(FAULTS / "gap.csv"), "01 April 2024", "31 March 2025", "2 of", "17,520")
    mentions(warnings(FAULTS / "sign.csv"), "'East'", "sign reversed")
    rows = [["Date", "Period", "North"], *(["15/01/2025", n, 0 if 9 < n < 16 else 4100] for n in range(1, 49))]
    mentions(warnings(sites("North"), write_rows("meter.csv", rows)), "'North'", "6 half hours", "04:30")


@pytest.mark.parametrize(
    ("day", "periods", "start"), [(SPRING, 46, "2025-03-30 00:00"), (AUTUMN, 50, "2025-10-25 23:00")]
)
def test_clock_time_meets_utc_on_the_days_that_clocks_change(folder, day, periods, start):
    """Each site peaks in the last half hour alone, so the group's peak is their sum only if they are lined up."""
    load = [2000] * (periods - 1) + [2100]
    in_utc = [[datetime.fromisoformat(start) + timedelta(minutes=30 * n), own] for n, own in enumerate(load)]
    north = write_workbook("a.xlsx", [["Start", "NORTH"], *in_utc])
    south = write_rows("b.csv", [["Meter", "Date", *range(1, 51)], ["south", f"{day:%d-%b-%y}", *load]])
    assert peaks(sites("North", "South"), north, south) == (4200, 4200)
    too_many = write_rows("c.csv", [["Date", "SP", "South"], [day, periods + 1, 5]])
    mentions(refused("run", NETWORK, "sites.csv", north, too_many), "B2", f"1 to {periods}")


def test_times_on_the_clock_with_the_hour_that_comes_twice(folder):
    times = ["00:00", "00:30", "01:00", "01:30", "01:00", "01:30", "02:00"]
    north = write_rows(
        "a.csv", [["Day", "Time", "North"], *(["26/10/2025", own, 2000 + n] for n, own in enumerate(times))]
    )
    south = write_rows("b.csv", [["Date", "Period", "South"], *(["26/10/2025", n, 2000 + n] for n in range(1, 8))])
    assert peaks(sites("North", "South"), north, south) == (4013, 4013)


@pytest.mark.parametrize(
    ("heading", "option", "reading"),
    [("North (kW)", "", 4.1e6), ("north_kWh", "MW", 2.05e6), ("North", "kWh", 2.05e6), ("North [MWh]", "", 2050)],
)
def test_units(folder, heading, option, reading):
    meter = write_rows(
        "meter.csv", [["Exported 1 May"], ["Time", heading, "Elsewhere"], ["2025-01-15 17:00", reading, 9]]
    )
    assert peaks(sites("North", unit=option), meter) == (4100, 4100)
    mentions("\n".join(duos.load(NETWORK, "sites.csv", meter).notes), "'Elsewhere'", "not used")


def test_a_column_of_sites(folder):
    rows = [["Site", "Date", "Settlement Period", "Import kWh", "kVArh"]]
    for site, period, megawatts in (
        ("North", 1, 2100),
        ("north", 2, 2000),
        ("South", 1, 2050),
        ("South", 2, 2200),
        ("West", 1, 7),
    ):
        rows.append([site, "2025-01-15", period, megawatts * 500, 1])
    assert peaks(sites("North", "South"), write_rows("meter.csv", rows)) == (4300, 4200)


def test_a_whole_file_at_fault_gets_a_few_messages(folder):
    rows = [["Date", "North"], *(["01/12/2025", 1] for _ in range(500))]
    assert len(refused("run", NETWORK, sites("North"), write_rows("meter.csv", rows)).splitlines()) < 5
    mentions(refused("run", NETWORK, "meter.csv"), "meter export", "5051")


@pytest.mark.parametrize(
    ("name", "site"), [("neso-demanddata-2023-jan-mar-oct.csv", "ND"), ("wpd-pod-primary-demand-2018.csv", "demand_MW")]
)
def test_real_exports(reference, folder, name, site):
    path = reference / "public" / name
    study = duos.load(NETWORK, sites(site, point="HV customers"), path, set={"5005[HV diversity allowance]": 0.5})
    assert study["measured_demand"]["HV customers"] == max(float(row[site]) for row in read_records(path))
