"""Real DNOs' inputs, against results from an independent implementation."""

import json

import pytest

import duos
from duos.reading.labels import fixed_key
from duos.verification.engines import convert_with_libreoffice
from support import beside, printed, read_records, read_rows, real_cases, same_figures, saved, stored_tariffs

RATES = [f"Unit rate {number} p/kWh" for number in (1, 2, 3)]
OTHERS = ["Fixed charge p/MPAN/day", "Capacity charge p/kVA/day", "Reactive power charge p/kVArh"]
# Each reference table, our name for it, and the label that picks its part of ours.
TABLES_2013 = [
    *[(2004, "level_loss"), (2011, "network_use"), (2012, "loss_adjusted_use"), (2101, "annuity_rate")],
    *[(2108, "model_load"), (2109, "asset_rate"), (2302, "load_coefficient"), (2305, "volume"), (2407, "all_units")],
    *[(2505, "tariff_peak_load"), (2506, "simultaneous_load"), (2602, "standing_factor"), (2606, "aggregate_load")],
    *[(2608, "standing_load"), (2612, "diversity"), (2613, "chargeable_load"), (2702, "network_assets")],
    *[(2707, "other_expenditure"), (2901, "unit_cost"), (2902, "yardstick"), (3002, "capacity_element")],
    *[(3106, "fixed_element"), (3203, "reactive_element"), (3206, "reactive_element"), (3307, "base_price")],
    *[(3401, "base_revenue"), (3601, "matched_price"), (3603, "rounding_adder"), (3604, "end_user_price")],
    *[(3605, "rounding_revenue"), (3901, "revenue_matrix"), (2205, "service_assets"), (3509, "scaler")],
    *[(number, "rate_coefficient", rate) for number, rate in zip((2439, 2440, 2441), RATES)],
    *[(number, "rate_yardstick", rate) for number, rate in zip((2903, 2904, 2905), RATES)],
    *[(number, "unit_element", rate) for number, rate in zip((3004, 3005, 3006), RATES)],
    *[(number, "element", component) for number, component in enumerate(RATES + OTHERS, 3301)],
]
IN_EVERY_EDITION = [(2109, "asset_rate"), (2901, "unit_cost"), (3002, "capacity_element"), (3601, "matched_price")]


def compare_table(study, table, name, part=None):
    """Match each reference cell to one of ours by its row and column labels."""
    ours = study[name] if part is None else study[name].loc[part]
    ours = {(): ours} if isinstance(ours, float) else (ours.stack() if ours.ndim == 2 else ours).to_dict()
    ours = {frozenset(map(fixed_key, key if isinstance(key, tuple) else (key,))): v for key, v in ours.items()}
    compared = 0
    for label, *values in table["rows"]:
        for heading, value in zip(table["headers"][-1], values):
            whole = [fixed_key(str(text)) for text in (label, heading)]
            keys = [
                k
                for pair in (whole, [own.removeprefix("assets") for own in whole])
                for k in (pair, pair[:1], pair[1:], ())
            ]
            key = next((frozenset(key) for key in keys if frozenset(key) in ours), None)
            if key is not None and isinstance(value, int | float):
                assert ours[key] == pytest.approx(value, rel=1e-9, abs=1e-6 if "revenue" in name else 1e-10), (
                    name,
                    key,
                )
                compared += 1
    assert compared, name


def checksum_of(reference, inputs):
    wanted = (inputs.parent.name, inputs.name.split(".")[0])
    return next(
        int(r["checksum"]) for r in read_records(reference / "cdcm/checksums.csv") if (r["year"], r["dno"]) == wanted
    )


@pytest.mark.sampled
@pytest.mark.parametrize("inputs", real_cases("cdcm/*/*.inputs.csv"))
def test_tariffs_and_checksum(reference, inputs):
    same_figures(printed("run", inputs), read_rows(beside(inputs, "tariffs.csv")))
    assert duos.load(inputs)["model_checksum"] == checksum_of(reference, inputs)


@pytest.mark.parametrize("path", real_cases("cdcm/*/*.tables.json"))
def test_intermediate_tables(reference, path):
    study, tables = duos.load(beside(path, "inputs.csv")), json.loads(path.read_text(encoding="utf-8"))
    for number, *ours in TABLES_2013 if study.year == 2013 else IN_EVERY_EDITION:
        compare_table(study, tables[str(number)], *ours)


@pytest.mark.parametrize("inputs", real_cases("pcdm/*/*.inputs.csv"))
def test_discounts(reference, inputs):
    same_figures(printed("run", inputs), read_rows(beside(inputs, "discounts.csv")))


def test_the_2024_pcdm_on_altered_2022_inputs(reference, folder):
    extra = "1336. Costs\n,Smart meter communications costs (£/year)\nCosts,3000000\n"
    indices = "1339. Indices\n,Index for 2007/2008,Index for current year\nIndices,200,360\n"
    row = "Pass-through Smart Meter Communication Licence Costs"
    rows = f"1330. Costs\n,LV\n{row}\n1335. Totals\n,Total costs (£/year)\n{row},7\n"
    changes = saved((extra + indices + rows).encode(), "2024.csv")
    discounts = duos.load(reference / "pcdm/2022/ENWL.inputs.csv", changes, year=2024).result["value"]
    assert list(discounts[:4]) == pytest.approx(
        [0.356136258449, 0.547464217744, 0.275441316987, 0.143669487735], abs=1e-11
    )
    assert discounts["Boundary EHV: HV generation"] == pytest.approx(0.20825278083, abs=1e-11)


@pytest.mark.parametrize("changes", real_cases("dcp133/*.changes.csv"))
def test_dcp_133(reference, changes):
    base = beside(reference / "cdcm" / "2014" / changes.name, "inputs.csv")
    same_figures(printed("run", base, changes), read_rows(beside(changes, "tariffs.csv")))


@pytest.mark.parametrize("path", real_cases("as-published/*"))
def test_files_as_published_give_the_results_of_their_twins(reference, path):
    model, year, dno = path.stem.split("-", 2)
    ending = "tariffs" if model == "cdcm" else "discounts"
    same_figures(printed("run", path), read_rows(reference / model / year / f"{dno}.{ending}.csv"))


@pytest.mark.slow
@pytest.mark.parametrize("inputs", real_cases("[cp][dc]*/*/*.inputs.csv"))
def test_every_real_workbook_verifies(reference, inputs, folder):
    is_cdcm = inputs.parent.parent.name == "cdcm"
    engine = "formulas" if inputs.parent.name in ("2013", "edge") or inputs.name.startswith("ENWL") else "ironcalc"
    golden = beside(inputs, "tariffs.csv") if is_cdcm else None
    verification = duos.verify(duos.load(inputs).build("model.xlsx"), engine=engine, golden=golden)
    assert verification.findings == ()


@pytest.mark.slow
@pytest.mark.parametrize("inputs", real_cases("cdcm/2013/*.inputs.csv") + real_cases("cdcm/edge/*.inputs.csv"))
def test_libreoffice_gives_the_real_checksums(reference, libreoffice, inputs, folder):
    recalculated = convert_with_libreoffice(duos.load(inputs).build("model.xlsx").read_bytes())
    assert next(iter(stored_tariffs(recalculated).values()))["Table checksum 7"] == checksum_of(reference, inputs)
    assert duos.verify(saved(recalculated), engine="ironcalc").findings == ()
