import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import duos
from support import DATA, example_tables, mentions, printed, read_records, refused, write_tables, write_text

EXPECTED = read_records(DATA / "transmission" / "expected.csv")
MESH, HUB = (DATA / "transmission" / f"{name}.inputs.csv" for name in ("small-mesh", "slide-hub-1"))


@pytest.mark.parametrize("case", sorted({record["case"] for record in EXPECTED}))
def test_every_expected_figure(case):
    path = DATA / "transmission" / f"{case}.inputs.csv"
    header, *rows = printed("run", path)
    assert header == ["generator", "option", "wider", "adjustment", "local", "substation", "total", "change"]
    found = {(row[0], f"{row[1]}.{part}"): float(value) for row in rows for part, value in zip(header[2:], row[2:])}
    for (generator, basis), km in duos.load(path)["generator_km"].stack().items():
        found[generator, f"transport.{basis.lower().replace(' ', '-')}"] = km
    for record in (record for record in EXPECTED if record["case"] == case):
        value = found[record["generator"], record["option"]]
        assert value == pytest.approx(float(record["value"]), abs=1e-5), record
        assert record["printed"] in ("model-computed", f"{value:.2f}", f"{value:.1f}")


def flows_by_brute_force(ends, reactances, injections):
    """A fresh solution for one state of the network, or None if it is in pieces. Node 0 is the reference."""
    incidence = np.zeros((len(ends), len(injections)))
    for circuit, (start, end) in enumerate(ends):
        incidence[circuit, [start, end]] = 1, -1
    weighted = incidence[:, 1:] / np.array(reactances)[:, None]
    matrix = incidence[:, 1:].T @ weighted
    return weighted @ np.linalg.solve(matrix, injections[1:]) if np.linalg.matrix_rank(matrix) == len(matrix) else None


@given(st.randoms(use_true_random=True), st.sampled_from([0.5, 300]))
def test_secured_km_equal_a_separate_solution_of_every_outage(folder, random, scale):
    count = random.randint(2, 8)
    ends = [(node, random.randrange(node)) for node in range(1, count)]
    ends += [tuple(random.sample(range(count), 2)) for _ in range(random.randint(0, 6))]
    reactances, demand = (
        [random.uniform(0.2, 5) for _ in ends],
        np.array([scale * random.random() for _ in range(count)]),
    )
    tables = example_tables("transmission")
    tables[7001] = [*tables[7001][:3], ["Reference node", "N0"]]
    tables[7003][2:] = [[f"N{node}", "Highland", 400, load] for node, load in enumerate(demand)]
    tables[7005][2:] = [[f"C{n}", f"N{a}", f"N{b}", "400 line", 10, reactances[n]] for n, (a, b) in enumerate(ends)]
    tables[7006][2:] = [["G", f"N{count - 1}", 100]]
    injections = demand.sum() * np.eye(count)[-1] - demand

    def worst(injected):
        states = [
            reactances,
            *([np.inf if n == lost else x for n, x in enumerate(reactances)] for lost in range(len(ends))),
        ]
        flows = (flows_by_brute_force(ends, state, injected) for state in states)
        return np.abs([own for own in flows if own is not None]).max(axis=0)

    expected = [10 * (worst(injections + extra) - worst(injections)).sum() for extra in np.eye(count)]
    assert list(duos.load(write_tables("grid.csv", tables))["node_km"]["Secured km"]) == pytest.approx(
        expected, abs=1e-6
    )


def test_with_no_options_there_is_one_for_each_method(folder):
    tables = example_tables("transmission")
    del tables[7009]
    totals = duos.load(write_tables("grid.csv", tables))["total"]
    assert list(totals) == ["status-quo", "spur", "hub", "deep", "adopted"]
    assert totals["spur"].equals(duos.load(MESH)["total"]["spur-only-all"])


@pytest.mark.parametrize(
    ("path", "changes", "generator", "option", "reason"),
    [
        (MESH, ["demand[Firth]=0"], "Coast nuclear", "hub-demand-secured", "no demand"),
        (MESH, ["annuity_factor="], "Hub gas", "substation-gb", "annuity"),
        (MESH, ["capital_cost[132 cable]="], "Ridge wind", "deep-132-tec", "cost"),
        (MESH, ["fault_contribution[Ridge wind]="], "Moor wind", "deep-all-fault", "fault level"),
        (MESH, ["construction[132 pole]="], "Moor wind", "spur-region-construction", "construction"),
        (MESH, ["region[Midland]="], "Works gas", "substation-region", "no region"),
        (MESH, ["7008[Large redundant][400 kV]="], "Works gas", "adopted", "7008"),
        (HUB, ["method[hub-lowest-secured]=spur"], "AAAA", "hub-lowest-secured", "circuit list"),
        (HUB, ["expansion_input[hub-lowest-secured]=last-circuit"], "AAAA", "hub-lowest-secured", "circuit list"),
        (HUB, ["average_wider_factor[Zone A factors]="], "AAAA", "hub-lowest-secured", "7007"),
        (HUB, ["7003[EEEE][Secured km]="], "AAAA", "hub-lowest-secured", "secured km"),
    ],
)
def test_an_option_that_cannot_price_says_why_and_the_others_run(path, changes, generator, option, reason):
    rows = {tuple(row[:2]): row[2:] for row in printed("run", path, *(f"--set={change}" for change in changes))}
    assert rows[generator, option] == ["n/a"] * 6
    assert "n/a" not in rows[generator, "status-quo"]
    assert reason in duos.load(path, set=changes)["reason"].loc[generator, option]


def test_a_published_average_for_the_voltage_comes_before_one_for_any(folder):
    rows = "Any,highland,,3\nAt 132,Highland,132,7\nLater,Highland,132,9\n"
    text = f"7007. Averages\n,Area,Voltage (kV),Local factor\n{rows}"
    factors = duos.load(MESH, write_text("averages.csv", text))["spur_factor"].loc["spur-zone-cec", "Highland"]
    assert (factors["132 pole"], factors["275 line"]) == (7, 3)


@pytest.mark.parametrize(
    ("path", "changes", "place"),
    [
        (MESH, ["method[adopted]=shallow"], (7009, "adopted", "Method")),
        (MESH, ["to_node[Hub-Tee]=Nowhere"], (7005, "Hub-Tee", "To")),
        (MESH, ["node_zone[Tee]=Nowhere"], (7003, "Tee", "Zone")),
        (MESH, ["circuit_type[Hub-Tee]=Nothing"], (7005, "Hub-Tee", "Type")),
        (MESH, ["length[Hub-Tee]=-1"], (7005, "Hub-Tee", "Length (km)")),
        (MESH, ["demand[Tee]=-3000"], (7003, "Hub", "Demand (MW)")),
        (MESH, ["substation_cost[Hub gas]=-1"], (7006, "Hub gas", "Substation cost (£)")),
        (MESH, ["tec[Hub gas]=0"], (7006, "Hub gas", "TEC (MW)")),
        (MESH, ["cec_input[Hub gas]=0"], (7006, "Hub gas", "CEC (MW)")),
        (MESH, ["reactance[Hub-Tee]=-1"], (7005, "Hub-Tee", "Reactance")),
        (
            MESH,
            [f"demand[{node}]=0" for node in ("Hub", "Glen", "Town", "Firth", "City")],
            (7003, "Hub", "Demand (MW)"),
        ),
        (HUB, ["7003[CCCC][Unsecured km]="], (7003, "CCCC", "Unsecured km")),
        (MESH, ["capacity_input[spur-only-all]=fault"], (7009, "spur-only-all", "Capacity")),
        (MESH, ["substation_area[adopted]=gb"], (7009, "adopted", "Substation")),
        (MESH, ["expansion_input[hub-lowest-secured]=circuit"], (7009, "hub-lowest-secured", "Expansion factor")),
        (MESH, ["region[Midland]=lowland"], (7002, "Midland", "Region")),
        (HUB, ["average_area[Zone A factors]=Nowhere"], (7007, "Zone A factors", "Area")),
    ],
)
def test_refusals(path, changes, place):
    table, row, column = place
    mentions(refused("run", path, *(f"--set={c}" for c in changes)), f"table {table}, row '{row}', column '{column}'")


def test_a_duplicate_label_is_refused(folder):
    tables = example_tables("transmission")
    tables[7003].append(tables[7003][2])
    mentions(refused("run", write_tables("grid.csv", tables)), "table 7003", "row 'Hub'", "repeated")


def test_given_costs_are_ignored_with_a_warning_when_there_are_circuits():
    study = duos.load(MESH, set={"7003[Hub][Unsecured km]": 5})
    mentions("\n".join(study.warnings), "table 7003", "'Hub'", "not used")
    assert study.result.equals(duos.load(MESH).result)


def test_a_workbook_too_large_to_use_is_refused_with_what_to_do(folder):
    tables = example_tables("transmission")
    tables[7006] += [[f"G{number}", "Hub", 10] for number in range(700)]
    mentions(refused("build", write_tables("grid.csv", tables), "-o", "grid.xlsx"), "too slow to use", "duos run")
    assert not (folder / "grid.xlsx").exists()
