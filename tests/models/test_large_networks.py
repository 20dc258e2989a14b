"""The ways in which large inputs are worked out must give what the plain ways give."""

import subprocess
import sys

import large_inputs
import numpy as np
import pytest

import duos
from duos.study import calculation_of
from duos_model.algebra import slicing
from duos_model.transmission import load_flow
from support import mentions

CAPPED = (
    "import resource; resource.setrlimit(resource.RLIMIT_AS, (3 * 10**9,) * 2); from duos.__main__ import main; main()"
)


def flows_by_solving_again(study, injections, lost=None):
    """Each circuit's flow for each column of injections, by the pseudo-inverse of the network that is left."""
    nodes = study["demand"].index.to_numpy()
    incidence = 1.0 * (study["from_node"].to_numpy()[:, None] == nodes) - (
        study["to_node"].to_numpy()[:, None] == nodes
    )
    weighted = incidence / study["reactance"].to_numpy()[:, None]
    if lost is not None:
        weighted[lost] = 0
    laplacian = incidence.T @ weighted
    return (
        weighted @ np.linalg.pinv(laplacian) @ injections if np.linalg.matrix_rank(laplacian) == len(nodes) - 1 else 0
    )


@pytest.mark.parametrize("few_nodes", (0, load_flow.FEW_NODES), ids=("sparse", "dense"))
def test_secured_flows_are_those_of_solving_every_outage(folder, monkeypatch, few_nodes):
    monkeypatch.setattr(load_flow, "FEW_NODES", few_nodes)
    monkeypatch.setattr(load_flow, "BLOCK", 3)
    # With so little demand, 1 MW often changes which outage is the worst.
    study = duos.load(large_inputs.transmission(folder / "grid.csv", 30, 45, 6)).change({"demand*": 0.004})
    demand, tec = study["demand"], study["tec"]
    generation = tec.groupby(study["generator_node"]).sum().reindex(demand.index, fill_value=0)
    base = (generation * demand.sum() / tec.sum() - demand).to_numpy()[:, None]
    steps = np.eye(len(demand))
    steps[demand.argmax()] -= 1
    injections = np.hstack([base, base + steps])
    worst = 0
    for lost in (None, *range(45)):
        worst = np.maximum(worst, np.abs(flows_by_solving_again(study, injections, lost)))
    np.testing.assert_allclose(study["secured_flow"], worst[:, 1:] - worst[:, :1], atol=1e-9)


@pytest.mark.parametrize("model", ("transmission", "edcm", "network", "connection"))
def test_slices_give_what_whole_tables_do(monkeypatch, model):
    whole = calculation_of(duos.load(duos.example(model)))
    monkeypatch.setattr(slicing, "MOST_CELLS", 20)
    sliced = calculation_of(duos.load(duos.example(model)))
    cut = [own for own in sliced.model.quantities.values() if slicing.cut_of(own)]
    assert cut
    for quantity in cut:
        assert sliced[quantity].dtype == float
        np.testing.assert_allclose(sliced[quantity], whole[whole.find(quantity.key)], rtol=1e-12, atol=1e-9)


def run_in_3_gb(folder, *sizes):
    if sys.platform != "linux":
        pytest.skip("The limit on memory is Linux's")
    arguments = ["run", large_inputs.transmission(folder / "grid.csv", *sizes), "--format=csv"]
    return subprocess.run([sys.executable, "-c", CAPPED, *arguments], capture_output=True, text=True, check=False)


@pytest.mark.slow
def test_a_network_twice_the_size_of_great_britains_runs(folder):
    result = run_in_3_gb(folder, 3600, 5040, 400)
    assert (result.returncode, len(result.stdout.splitlines())) == (0, 1 + 400 * 20), result.stderr


@pytest.mark.slow
def test_one_that_cannot_fit_is_refused_by_its_size(folder):
    result = run_in_3_gb(folder, 12_000, 16_800, 200)
    assert (result.returncode, result.stdout) == (2, "")
    mentions(result.stderr, "grid.csv", "not enough memory", "16,800 circuits by 12,000 nodes")
