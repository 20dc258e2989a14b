import formulas
import numpy as np
import pytest

import duos
from support import CAPACITY, built, command, mentions, opened, refused

NETWORK, CDCM = duos.example("network"), duos.example("cdcm")
HV = "HV Site Specific Band 1"
TREES = [
    ((NETWORK, CDCM), ("asset_capacity_element", HV, "HV")),
    ((duos.example("cdcm", 2015),), ("line_checksum", "LDNO HV: HV HH Metered")),
    ((CDCM,), ("rate_adder", "TCR group 17")),
    ((duos.example("pcdm"),), ("discounts",)),
    ((duos.example("connection"),), ("headline_total",)),
    ((duos.example("transmission"),), ("total", "Ridge wind")),
]


def worked_out(text):
    """By the formulas package, which shares no code with ours."""
    return np.ravel(formulas.Parser().ast(f"={text}")[1].compile()())[0]


@pytest.mark.sampled
@pytest.mark.parametrize("most", [40, pytest.param(1500, marks=pytest.mark.slow)])
@pytest.mark.parametrize(("paths", "figure"), TREES, ids=[figure[0] for _, figure in TREES])
def test_each_step_reproduces_its_value(paths, figure, most):
    steps = duos.load(*paths).explain(*figure).query("kind == 'formula'")
    for step in steps.iloc[:: len(steps) // most + 1].itertuples():
        expected = step.value if isinstance(step.value, str) else pytest.approx(step.value, rel=1e-9, abs=1e-6)
        assert worked_out(step.numbers) == expected, step
        assert all(worked_out(condition) for condition in step.because.split("; ") if condition), step


def test_a_capacity_charge_leads_through_paragraph_78_to_unit_costs():
    steps = duos.load(NETWORK, CDCM).explain("published_price", HV, "Capacity charge")
    assert steps.labels[0] == f"{HV}; {CAPACITY}"
    assert "Schedule 16, paragraph 78" in set(steps.source)
    costs = steps.query("table == 'network.unit_cost'").set_index("labels")
    assert 100_000 in set(costs.value[["11kV cable laid in footway or road"]])
    values = opened(built(NETWORK, CDCM), values=True)
    for step in steps.query("kind != 'input'").iloc[::50].itertuples():
        sheet, cell = step.cell.split("!")
        assert values[sheet.strip("'")][cell].value == pytest.approx(step.value)


def test_depth_limits_the_tree():
    output = command("explain", CDCM, "--table", "asset_rate", "--at", "HV", "--depth", 1).stdout
    assert [line.split(" = ")[0] for line in output.splitlines() if "  (Assets!" in line] == [
        "asset_rate[HV]", "|  assets_per_kw[HV]", "|  annuity_rate",
    ]  # fmt: skip
    mentions(output, "= assets_per_kw × annuity_rate")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--table", "asset_rat"], "Did you mean 'asset_rate'?"),
        (["--table", "asset_rate", "--at", "LV circuit"], "Did you mean 'LV circuits'?"),
        (["--table", "published_price", "--at", "Domestic Aggregated", "--at", CAPACITY], "no figure"),
    ],
)
def test_bad_requests(arguments, words):
    mentions(refused("explain", CDCM, *arguments), words)
