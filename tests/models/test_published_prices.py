"""Against the prices that DNOs themselves published."""

import pytest

import duos
from support import (
    FIXED,
    beside,
    confirmed_example,
    printed,
    read_records,
    read_rows,
    real_cases,
    tables_of,
    write_tables,
)

A_HUNDREDTH_LOWER = {
    "UKPN-LPN": "LDNO HV: LV Sub Site Specific No Residual",
    "WPD-SWest": "LDNO HV: HV Site Specific No Residual",
}
USERS = {"lv": 0, "sub": 1, "hv": 2, "hvgen": 3}


@pytest.mark.parametrize("path", real_cases("published-2022/*.inputs.csv"))
def test_the_tariffs_of_2022(reference, path):
    (header, *ours), theirs = printed("run", path), read_rows(beside(path, "tariffs.csv"))[1:]
    gaps = {
        (mine[0], heading): round(float(a or 0) - float(b or 0), 6)
        for mine, published in zip(ours, theirs, strict=True)
        for heading, a, b in zip(header[1:], mine[1:], published[1:])
    }
    known = A_HUNDREDTH_LOWER.get(path.name.split(".")[0])
    assert {key: gap for key, gap in gaps.items() if gap} == ({(known, FIXED): 0.01} if known else {})


def test_the_excess_adder_is_outside_the_target():
    plain = duos.load(confirmed_example("cdcm", 2022))
    added = plain.change(excess_last_resort_rate=9.4)
    moved = (added.result - plain.result).stack().round(6)
    assert moved[moved.fillna(0) != 0].to_dict() == {
        (f"{prefix}Domestic Aggregated", FIXED): 9.4 for prefix in ("", "LDNO LV: ", "LDNO HV: ")
    }
    assert added["excess_revenue"] == pytest.approx(0.094 * 365 * (2_520_000 + 61_300 + 66_500))
    assert added["deviation"] == plain["deviation"] and not added.warnings


def test_the_discounts_above_hv_are_within_their_published_bounds(reference, folder):
    bounds, checked = read_records(reference / "prices" / "discount-bounds.csv"), 0
    for fit in read_records(reference / "prices" / "fitted-pcdm-inputs.csv"):
        path, year = reference / "pcdm" / "2022" / f"{fit['area']}.inputs.csv", int(fit["year"])
        if not path.exists():
            continue
        base, changes = duos.load(path), {}
        if fit["incentive_revenue_gbp_m"]:
            incentive = 1e6 * float(fit["incentive_revenue_gbp_m"])
            changes = {
                "incentive_revenue": incentive,
                "total_revenue": base["total_revenue"] + incentive - base["incentive_revenue"],
            }
        tables = tables_of(read_rows(path))
        if year >= 2024:
            example = tables_of(read_rows(duos.example("pcdm", 2024)))
            tables |= {number: example[number] for number in (1336, 1339)}
            for number in (1330, 1335):
                labels = {row[0] for row in example[number]}
                tables[number] += [[label, 0] for label in labels if "Smart Meter" in label]
            changes |= {
                "smart_meter_cost": 1e6 * float(fit["smart_meter_cost_gbp_m_2007_prices"]),
                "index_2007": 100,
                "index_current": 100,
            }
        discounts = duos.load(write_tables("in.csv", tables), year=year, set=changes)["ehv_discount"].rename(
            index=str.lower
        )
        for own in (own for own in bounds if (own["area"], own["year"]) == (fit["area"], fit["year"])):
            found = discounts.loc[f"boundary {own['boundary']}"].iloc[USERS[own["user"]]]
            assert float(own["lowest"]) - 3e-5 <= found <= float(own["highest"]) + 3e-5, own
            checked += 1
    assert checked > 400
