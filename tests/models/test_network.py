import pytest
from hypothesis import given
from hypothesis import strategies as st

import duos
from support import DATA, mentions, read_records, read_rows, refused, tables_of, write_tables, write_text

EXAMPLE, SCOTLAND = (DATA / "network" / f"{name}.inputs.csv" for name in ("example", "scotland"))
VALID_INPUTS = st.fixed_dictionaries(
    {
        "model_mw": st.floats(50, 5000),
        "on_cost": st.floats(0, 2),
        "rate_of_return": st.sampled_from([0, 0.03, 0.2]),
        "benchmark": st.floats(200, 3000),
        "size_to_benchmark": st.sampled_from([0, 1]),
        "diversity_input[HV]": st.floats(0, 2),
        "diversity_input[GSPs]": st.floats(0, 1),
        "whole_units": st.just(0),
    }
)
NETWORKS = st.builds(
    lambda path, changes: duos.load(path, set=changes), st.sampled_from([EXAMPLE, SCOTLAND]), VALID_INPUTS
)


@pytest.mark.parametrize("name", ("example", "scotland"))
def test_every_expected_figure(name):
    study = duos.load(DATA / "network" / f"{name}.inputs.csv")
    for record in read_records(DATA / "network" / f"{name}.expected.csv"):
        table = study[record["quantity"]]
        assert (table[record["level"]] if record["level"] else table) == pytest.approx(float(record["value"]), rel=1e-9)
    assert study.warnings == ()


@pytest.mark.slow
@given(NETWORKS, st.floats(0.1, 10))
def test_scaling_the_increment_scales_assets_and_not_the_annuity(study, factor):
    scaled = study.change(model_mw=study["model_mw"] * factor)
    assert list(scaled["gross_assets"]) == pytest.approx(list(study["gross_assets"] * factor), rel=1e-9)
    assert list(scaled["annuity_per_kw"]) == pytest.approx(list(study["annuity_per_kw"]), rel=1e-9)


@pytest.mark.slow
@given(NETWORKS)
def test_whole_units_never_cost_less(study):
    assert (study.change(whole_units=1)["gross_assets"] >= study["gross_assets"] * (1 - 1e-9)).all()


@pytest.mark.slow
@given(NETWORKS, st.floats(0, 4))
def test_gsp_diversity_changes_no_asset_and_scales_the_annuity(study, diversity):
    other = study.change({"diversity_input[GSPs]": diversity})
    assert other["gross_assets"].equals(study["gross_assets"])
    factor = (1 + diversity) / (1 + study["diversity"]["GSPs"])
    assert list(other["annuity_per_kw"]) == pytest.approx(list(study["annuity_per_kw"] * factor), rel=1e-9)


@given(st.sampled_from([EXAMPLE, SCOTLAND]), st.randoms(use_true_random=True))
def test_the_order_of_rows_changes_nothing(folder, path, random):
    tables = tables_of(read_rows(path))
    for table in tables.values():
        table[2:] = random.sample(table[2:], len(table) - 2)
    shuffled = duos.load(write_tables("shuffled.csv", tables)).result
    assert shuffled.to_numpy() == pytest.approx(duos.load(path).result.to_numpy(), rel=1e-9)


@pytest.mark.parametrize(
    ("path", "change", "words"),
    [
        (EXAMPLE, "5010[Urban BSP 2x90MVA][Utilisation]=1.2", ("table 5010", "Urban BSP", "Utilisation")),
        (EXAMPLE, "unit_cost[LV link box]=", ("table 5030", "LV link box", "blank")),
        (EXAMPLE, "zones[LV farm spurs]=2", ("table 5020", "LV farm spurs", "Protection zones", "HV circuits only")),
        (EXAMPLE, "tied_to[LV farm spurs]=Urban BSP 2x90MVA", ("table 5020", "LV farm spurs", "Substation type")),
        (
            EXAMPLE,
            "asset_of[LV farm spurs: fuses]=LV pole fuses",
            ("table 5040", "Did you mean 'LV pole-mounted fuses'"),
        ),
        (EXAMPLE, "5040[LV farm spurs: fuses][Per transformer]=1", ("table 5040", "LV farm spurs", "Per transformer")),
        (EXAMPLE, "laf_input[132kV/HV]=1.02", ("table 5003", "132kV/HV", "does not apply")),
        (EXAMPLE, "laf_input[HV]=", ("table 5003", "'HV'", "no loss adjustment factor")),
        (EXAMPLE, "5003[HV][Power factor]=", ("table 5003", "'HV'", "no power factor")),
        (EXAMPLE, "price_index=", ("table 5002", "Price index")),
        (EXAMPLE, "benchmark=", ("table 5002", "Benchmark")),
        (SCOTLAND, "diversity_input[HV]=", ("table 5005", "HV diversity", "neither entered nor measured")),
        (EXAMPLE, "measured_demand[HV/LV substations]=100", ("HV diversity", "outside 0 to 4")),
        (EXAMPLE, "substation_share[Urban BSP 2x90MVA]=0.5", ("table 5010", "Share of demand", "add up to 0.95")),
        (EXAMPLE, "transformers_out[Urban BSP 2x90MVA]=2", ("table 5010", "Urban BSP", "no firm capacity")),
        (SCOTLAND, "measured_demand[132kV customers]=5", ("table 5004", "132kV customers", "no 132kV levels")),
        (EXAMPLE, "has_132kv=0", ("table 5010", "Urban BSP", "no 132kV levels")),
        (EXAMPLE, "is_type_1[HV type 1 urban underground]=0", ("table 5002", "none is marked")),
    ],
)
def test_errors(path, change, words):
    mentions(refused("run", path, "--set", change), *words)


def test_a_level_with_no_assets_is_an_error(folder):
    tables = tables_of(read_rows(EXAMPLE))
    tables[5040] = [row for row in tables[5040] if not row[0].startswith("Direct")]
    mentions(refused("run", write_tables("gap.csv", tables)), "132kV/HV", "has no assets")


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        (["transformers_out[City primary 2x32MVA]=0"], ("City primary", "restored")),
        (
            ["circuit_utilisation[33kV city feeders]=1", "circuit_rating[33kV city feeders]=20"],
            ("33kV city", "overload"),
        ),
        (["size_to_benchmark=0"], ("HV type 1 urban", "more customers")),
        (["size_to_benchmark=0", "benchmark="], ("no benchmark",)),
        (["laf_input[HV]=1.01"], ("'HV'", "lower than")),
        (["5040[LV farm spurs: cable][Per km underground]="], ("LV farm spurs", "no item")),
        (
            [
                "circuit_share[LV farm spurs]=0.5",
                "tied_to[LV rural mains]=Pole-mounted 100kVA",
                "substation_share[Pole-mounted 25kVA]=1e-7",
                "substation_share[Pole-mounted 100kVA]=0.13",
            ],
            ("Pole-mounted 25kVA", "do not add up"),
        ),
    ],
)
def test_warnings(changes, words):
    mentions("\n".join(duos.load(EXAMPLE, set=changes).warnings), *words)


READINGS = """5051. Sites
,Point,Weight
A,GSPs
B,GSPs
5052. Half-hourly net demand (MW)
,A,B
2025-04-01 00:00,10,20
2025-04-01 00:30,30,10
2025-04-01 01:00,20,15
2025-04-01 01:30,25,5
5053. Half-hourly embedded generation (MW)
,B
01/04/2025 01:00,10
"""
ENTERED = {"diversity_input[132kV]": 0.05}


def test_diversity_from_half_hourly_demand(folder):
    study = duos.load(EXAMPLE, write_text("readings.csv", READINGS), set=ENTERED)
    assert study["measured_diversity"]["GSPs"] == pytest.approx(55 / 45 - 1)
    assert study["generation_addback"]["GSPs"] == 0
    assert study.change(peak_rank=2)["measured_demand"][["GSP Group", "GSPs"]].tolist() == [40, 45]
    assert duos.load(study.build("model.xlsx")).result.equals(study.result)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        (",30,10", ",,10", ("table 5052", "'A'", "3 of 4")),
        ("00:30,30", "00:00,30", ("table 5052", "repeated")),
        (",30,10", ",high,10", ("table 5052", "00:30", "'A'", "'high'")),
        ("A,GSPs", "A,GSPs,2", ("table 5051", "'A'", "Weight")),
        (",A,B", ",A,C", ("table 5051", "'B'", "no readings")),
        ("01:00,10\n", "01:00,-1\n", ("table 5053", "'B'", "negative")),
    ],
)
def test_bad_readings(folder, old, new, words):
    mentions(refused("run", EXAMPLE, write_text("readings.csv", READINGS.replace(old, new))), *words)
