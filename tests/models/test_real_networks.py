"""Negative demand, zero reactance, self-loops and islands, each against the network that it should amount to."""

import numpy as np
import pytest

import duos
from support import DATA, example_tables, mentions, write_tables

GRID = duos.example("transmission")


def with_rows(**rows):
    tables = example_tables("transmission")
    for name, added in rows.items():
        tables[{"nodes": 7003, "circuits": 7005, "generators": 7006}[name]] += added
    return duos.load(write_tables("in.csv", tables))


def assert_same_charges(study):
    expected = duos.load(GRID).result
    np.testing.assert_allclose(study.result.loc[expected.index], expected, atol=1e-8)


def test_a_circuit_to_itself_is_left_out(folder):
    study = with_rows(circuits=[["Reactor", "City", "City", "400 line", 0, 1]])
    mentions("\n".join(study.warnings), "'Reactor'", "left out")
    assert_same_charges(study)


def test_zero_reactance_joins_two_nodes(folder):
    tables = example_tables("transmission")
    tables[7003].append(["Hub B", "Highland", 275, 0, "yes"])
    next(row for row in tables[7005] if row[0] == "Hub-Tee")[1] = "Hub B"
    tables[7005] += [[f"Bus {n}", "Hub", "Hub B", "275 line", 0, 0] for n in (1, 2)]
    assert_same_charges(duos.load(write_tables("in.csv", tables)))


@pytest.mark.slow
def test_an_island_has_no_price_and_moves_no_other(folder):
    study = with_rows(
        nodes=[["Isle", "Highland", 132, 30], ["Skerry", "Highland", 132, 0]],
        circuits=[["Ferry", "Isle", "Skerry", "132 pole", 9, 2.1]],
        generators=[["Tide", "Skerry", 40, 44, 120, 900_000]],
    )
    mentions("\n".join(study.warnings), "'Isle'", "no path")
    assert set(study["reason"].loc["Tide"]) == {"no path to the reference node"}
    # Its assets still count in average factors and costs, which these options do not use.
    expected = duos.load(GRID).result.query("option in ('status-quo', 'spur-marginal-all', 'deep-all-cec', 'adopted')")
    np.testing.assert_allclose(study.result.loc[expected.index], expected, atol=1e-8)
    assert duos.verify(study.build("model.xlsx"), engine="ironcalc").ok


def test_negative_demand_is_an_export():
    study = duos.load(GRID, DATA / "faults" / "real-network" / "network.csv")
    scale = study["demand"].sum() / study["tec"].sum()
    assert study["base_flow"]["Glen-Hub"] == pytest.approx(12 + scale * (60 + 45))


@pytest.mark.slow
def test_the_published_network_runs(reference):
    study = duos.load(reference / "public" / "etys-2023-as-published.inputs.csv")
    unpriced = study.result["total"].xs("status-quo", level="option").isna()
    assert sorted(unpriced[unpriced].index) == ["gCREB2A", "gNOTR12"]
