import json
import multiprocessing
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import numpy as np
import pytest

import duos
from support import RATE_1, command, confirmed_example, mentions, opened, printed, refused, write_text

CDCM, NETWORK, PCDM, JOB, GRID = map(duos.example, ("cdcm", "network", "pcdm", "connection", "transmission"))
SPECS = ("rate_of_return=0.03:0.07", "1053*=normal(1,0.03)", "1020[HV]+=triangular(-1e7,0,3e7)")


@pytest.mark.sampled
@pytest.mark.parametrize(
    ("paths", "specs"),
    [
        (
            [duos.example("cdcm", 2013)],
            ["rate_of_return=0,0.05", "1001[Correction Factor]=-4e8:1e8", "direct_share=0,0.3"],
        ),
        ([duos.example("cdcm", 2018)], ["power_factor=0.9:1", "1001[Correction Factor]=-3e8:0", "1069[HV][Red]=0:1"]),
        ([CDCM], ["1001[Depreciation]=-150:200", "asset_scaling=0.3:1", "1071[Unmetered Supplies]=0,1,17"]),
        ([NETWORK, PCDM, CDCM], ["whole_units=0,1", "on_cost=lognormal(-3,0.5)", "hv_mains_usage=0.4:0.9"]),
        ([JOB], ["edition=pre-2023,from-2023", "requested[Import]=100:9000", "purpose=demand,storage"]),
        ([JOB], ["poc_voltage=0.4,11,33", "years_required=2,10"]),
        ([GRID], ["tec[Hub gas]=100:900", "hub[hub-lowest-secured]=lowest,demand", "demand[Firth]=0,450"]),
        ([GRID], ["expansion_constant=8:14", "length[Glen-Hub]=10:50"]),
    ],
)
def test_sampled_scenarios_equal_single_runs(paths, specs):
    study = duos.load(*paths)
    sweep = study.sweep(*specs, n=40, seed=3)
    assert sweep.invalid == {}
    for number in range(1, 41, 5):
        single = study.change(sweep.inputs.astype(object).loc[number].to_dict()).result.stack().dropna()
        assert sweep.scenarios.loc[number].dropna().to_dict() == pytest.approx(single.to_dict(), rel=1e-12, abs=1e-11)


def test_scaling_a_table_scales_each_of_its_cells():
    study = duos.load(CDCM)
    scaled = study.change({f"1020[{level}]": value * 1.1 for level, value in study["gross_assets"].items()})
    assert study.sweep("1020*=1.1").scenarios.loc[1].to_dict() == scaled.result.stack().dropna().to_dict()


@pytest.mark.slow
def test_neither_chunks_nor_executors_change_a_scenario():
    study = duos.load(duos.example("cdcm", 2021))
    expected = study.sweep(*SPECS, n=50, seed=1).scenarios
    assert study.sweep(*SPECS, n=50, seed=1, chunk_size=7).scenarios.equals(expected)
    assert not study.sweep(*SPECS, n=50, seed=2).scenarios.equals(expected)
    for pool in (ThreadPoolExecutor(3), ProcessPoolExecutor(2, multiprocessing.get_context("spawn"))):
        with pool:
            assert study.sweep(*SPECS, n=50, seed=1, chunk_size=4, executor=pool).scenarios.equals(expected)


@pytest.mark.slow
def test_a_dask_cluster():
    from distributed import Client, LocalCluster

    study = duos.load(duos.example("cdcm", 2021))
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as cluster,
        Client(cluster) as client,
    ):
        spread = study.sweep(*SPECS, n=60, chunk_size=10, executor=client.get_executor())
    assert spread.scenarios.equals(study.sweep(*SPECS, n=60).scenarios)


def test_percentiles_and_the_inputs_that_matter():
    sweep = duos.load(PCDM).sweep("hv_mains_usage=0.4:0.9", "lv_mains_usage=0.1:0.3", n=301)
    expected = np.percentile(sweep.scenarios, (5, 25, 50, 75, 95), axis=0).T
    assert sweep.result[["p5", "p25", "p50", "p75", "p95"]].to_numpy() == pytest.approx(expected)
    assert list(sweep.result["matters most"][:2]) == ["lv_mains_usage", "hv_mains_usage"]
    row = sweep.sensitivities.iloc[0]
    assert row["result at low"] == duos.load(PCDM, set={"lv_mains_usage": row["low"]}).result["value"].iloc[0]


def test_invalid_scenarios_are_counted_and_left_out():
    sweep = duos.load(NETWORK).sweep("on_cost=-0.1,0.1", "substation_share[Urban BSP 2x90MVA]=0.55,0.5,0.4")
    assert [(reason[:20], count) for reason, count in sweep.invalid.items()] == [
        ("on_cost is not a num", 3),
        ("A level's shares of ", 2),
    ]
    assert list(sweep.scenarios.dropna().index) == [4]
    assert list(duos.load(CDCM).sweep("1053*=0,1").invalid.values()) == [1]


def test_a_csv_of_scenarios(folder):
    cases = write_text("cases.csv", "scenario,rate_of_return,1020*\nlow,3%,0.9\nsame,0.0365,1\n")
    header, low, same = printed("sweep", confirmed_example("cdcm"), "--vary", cases, "--scenarios")
    assert header[:4] == ["scenario", "rate_of_return", "1020*", f"Domestic Aggregated: {RATE_1}"]
    assert (low[:3], same[3]) == (["1", "0.03", "0.9"], "6.207")


def test_the_command_reports_and_draws(folder):
    result = command(
        "sweep", CDCM, "--vary", "1001[Depreciation]=-150,175", "days=365:366:2", "-o", "sweep.xlsx", "--format=json"
    )
    assert json.loads(result.stdout)["scenarios"] == 4
    mentions(result.stderr, "In 2 of 4 scenarios", "no solution")
    assert opened((folder / "sweep.xlsx").read_bytes())["Summary"]._charts


@pytest.mark.parametrize(
    ("spec", "words"),
    [
        ("days=gamma(1,2)", "normal(mean, sd)"),
        ("days=normal(365,-1)", "impossible"),
        ("days=one,two", "'one'"),
        ("company=a,b", "Only numbers"),
        ("dais=1,2", "Did you mean 'days'?"),
        ("days=-2:-1", "All 1,000 scenarios are invalid"),
    ],
)
def test_bad_specifications(spec, words):
    mentions(refused("sweep", CDCM, "--vary", spec), words)
