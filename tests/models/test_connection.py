import pytest

import duos
from support import DATA, command, mentions, printed, read_records, refused, write_text

CASES = read_records(DATA / "connection" / "expected.csv")


def job(name):
    return DATA / "connection" / f"{name}.inputs.csv"


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["case"])
def test_totals(case):
    rows = printed("run", job(case["case"]), "--set", "rounding=exact")
    assert [row[0] for row in rows] == ["builder", "dno", "icp"]
    expected = [float(case["exact_total"]), float(case["icp_total"])]
    assert [float(row[1]) for row in rows[1:]] == pytest.approx(expected, abs=0.005)
    if case["printed_total"]:
        assert duos.load(job(case["case"]))["total"]["dno"] == float(case["printed_total"])


@pytest.mark.parametrize(
    ("name", "charges"),
    [
        ("example-2b-b", [8_730, 19_048, 1_587]),
        ("example-5", [19_342, 64_800]),
        ("example-8b", [5_844, 649, 9_091, 7_792]),
        ("example-10", [12_987, 1_039, 18_079, 135_593, 112_994, 15_819, 2_260]),
    ],
)
def test_printed_item_charges(name, charges):
    study = duos.load(job(name))
    apportioned = study["contribution"][study["quoted_treatment"] == "apportioned"]
    assert set(charges) <= set(apportioned)


@pytest.mark.parametrize(
    ("name", "changes", "treatment"),
    [
        ("example-2b-c", {}, "exception-1"),
        ("example-2b-a", {}, "exception-2"),
        ("example-10", {"years_required": 5}, "exception-3"),
        ("example-7b", {}, "exception-4"),
        ("example-8b", {}, "exception-5"),
        ("example-10", {"ldno_request": "load-growth"}, "ldno-growth"),
        ("example-10", {"poc_voltage": 0.4}, "voltage-rule"),
        ("example-10", {"edition": "from-2023"}, "threshold-only"),
        ("example-10", {"infrastructure_only": "yes"}, "speculative"),
    ],
)
def test_treatments(name, changes, treatment):
    assert treatment in duos.load(job(name), set=changes)["treatment"].to_numpy()


@pytest.mark.parametrize(("after", "share"), [(3.3, 0), (1.1 * 3, 0), (3.3 + 1e-12, 0), (4.3, 3 * (1 + 20) / 315)])
def test_binary_noise_is_no_rise_in_fault_level(folder, after, share):
    earlier = (
        "6004. Earlier increases\n,Years ago,Related,Import (kVA),Export (kVA),Fault level (MVA)\nSet 1,1,yes,0,0,20"
    )
    changes = {"fault_after[Primary board]": after, "fault_today[Primary board]": 3.3, "rounding": "exact"}
    study = duos.load(job("example-7a"), write_text("earlier.csv", earlier), set=changes)
    assert study.result.loc["dno", "total"] == pytest.approx(125_000 + 450_000 * share)


def test_a_section_takes_the_closest_feeders_and_at_most_three(folder):
    assets = "".join(
        f"{label},Ring,feeder,{state},{rating},,{supply}\n"
        for label, state, rating, supply in [
            ("far", "existing", 4000, "unclear"),
            ("below", "existing", 6000, "unclear"),
            ("above", "existing", 8000, "unclear"),
            ("new", "new", 7000, ""),
            ("old", "replaced", 5000, "no"),
        ]
    )
    header = ",Section,Kind,State,Rating (kVA),Limit (kVA),Would supply"
    text = (
        f"6001. Job\n,Value\nPOC voltage (kV),11\n6006. Sections\n,Secure\nRing,yes\n6007. Assets\n{header}\n{assets}"
    )
    study = duos.load(write_text("job.csv", text))
    assert study["new_network_capacity"]["Ring"] == 6000 + 7000
    assert study.change({"secure[Ring]": "no"})["new_network_capacity"]["Ring"] == 7000 + 8000
    crowded = study.change({"would_supply[far]": "yes", "state[below]": "new", "state[old]": "new"})
    assert crowded["is_member"].to_dict() == {"far": 0, "below": 1, "above": 0, "new": 1, "old": 1}


def test_the_terminal_shows_a_quotation_and_what_is_unconfirmed():
    output = command("run", job("extra-2023-storage")).stdout
    mentions(output, "Larger HV cable", "300,000", "apportioned", "1.16", "0.6111")
    mentions(output, "from-2023", "public summaries")


BREAKER = "EHV breaker"


@pytest.mark.parametrize(
    ("name", "changes", "place"),
    [
        ("example-10", [f"work[{BREAKER}]=upgrading"], (6008, BREAKER, "Work")),
        ("example-10", [f"item_section[{BREAKER}]=Nowhere"], (6008, BREAKER, "Section")),
        ("example-10", [f"item_section[{BREAKER}]="], (6008, BREAKER, "Section")),
        ("example-10", [f"contestable[{BREAKER}]="], (6008, BREAKER, "Contestable")),
        ("example-10", ["poc_voltage="], (6001, "POC voltage (kV)", "Value")),
        ("example-10", [f"minimum_cost[{BREAKER}]=-1"], (6008, BREAKER, "Minimum scheme cost (£)")),
        ("example-10", ["poc_voltage=100"], (6001, "POC voltage (kV)", "Value")),
        ("example-10", [f"item_voltage[{BREAKER}]=275"], (6008, BREAKER, "Voltage (kV)")),
        ("example-2b-b", ["rating[New estate transformer]=0"], (6007, "New estate transformer", "Rating (kVA)")),
        ("extra-look-back", ["previous_capacity[Older HV spur]=0"], (6009, "Older HV spur", "Capacity (kVA)")),
        ("example-10", ["power_factor=0"], (6001, "Power factor", "Value")),
        ("example-10", ["power_factor=1.1"], (6001, "Power factor", "Value")),
        ("example-10", [f"built_cost_input[{BREAKER}]=1"], (6008, BREAKER, "Change asked by")),
        ("example-10", ["need[EHV cable ends]=none"], (6008, "EHV cable ends", "Need")),
        ("example-2b-b", ["state[New estate transformer]=replaced"], (6006, "Estate substation", "Secure")),
        ("example-10", ["secure[HV feeders]="], (6006, "HV feeders", "Secure")),
        ("example-10", [f"need[{BREAKER}]=fault"], (6006, "Primary group", "New fault rating (MVA)")),
        ("example-10", ["region=scotland", "poc_voltage=132"], (6001, "POC voltage (kV)", "Value")),
        ("example-10", ["region=scotland", f"item_voltage[{BREAKER}]=132"], (6008, BREAKER, "Voltage (kV)")),
        ("example-10", ["ldno_request=extension"], (6001, "LDNO network voltage (kV)", "Value")),
    ],
)
def test_refusals(name, changes, place):
    table, row, column = place
    mentions(
        refused("run", job(name), *(f"--set={c}" for c in changes)), f"table {table}, row '{row}', column '{column}'"
    )


def test_labels_that_differ_only_in_case_are_duplicates(folder):
    text = job("example-10").read_text(encoding="utf-8").replace("EHV cable ends", "ehv BREAKER")
    mentions(refused("run", write_text("job.csv", text)), "table 6008", "ehv BREAKER", "repeated")
