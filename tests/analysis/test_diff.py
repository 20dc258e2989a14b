import json

import pytest

import duos
from duos.verification.engines import ENGINES
from duos.verification.saved import SavedWorkbook
from support import (
    DATA,
    FIXED,
    RATE_1,
    ROOT,
    command,
    confirmed_example,
    edited,
    example_tables,
    mentions,
    opened,
    printed,
    read_records,
    refused,
    write_tables,
    write_text,
)

CDCM, NETWORK = duos.example("cdcm"), duos.example("network")
PROPOSAL = ROOT / "docs" / "examples" / "proposal.py"
EXCEEDED = "Exceeded capacity charge p/kVA/day"


def assert_adds_up(result):
    assert len(result)
    assert list(result.iloc[:, 3:].sum(axis=1)) == pytest.approx(
        list(result["new"] - result["old"]), abs=1e-9, rel=1e-12
    )
    assert list(result["change"]) == pytest.approx(list(result["new"] - result["old"]), abs=1e-9)


def test_each_cause_is_a_run_that_can_be_repeated():
    old = duos.load(CDCM)
    middle = old.change(rate_of_return=0.05)
    difference = duos.diff(old, middle.change({"1020[HV]": 2e8, "company": "Renamed"}))
    assert_adds_up(difference.result)
    assert [column[:4] for column in difference.result.columns[3:]] == ["1010", "1020"]
    first = difference.result.iloc[:, 3]["Domestic Aggregated", RATE_1]
    assert first == pytest.approx((middle.result - old.result).loc["Domestic Aggregated", RATE_1])
    assert list(difference.inputs["new"]) == ["Renamed", 0.05, 2e8]


@pytest.mark.sampled
@pytest.mark.parametrize(
    ("old", "new"),
    [
        *(
            (duos.example("cdcm", a), duos.example("cdcm", b))
            for a, b in ((2010, 2013), (2015, 2017), (2021, 2022), (2026, 2022))
        ),
        (duos.example("pcdm", 2014), duos.example("pcdm")),
        (DATA / "network/example.inputs.csv", DATA / "network/scotland.inputs.csv"),
        (DATA / "connection/example-10.inputs.csv", DATA / "connection/extra-look-back.inputs.csv"),
    ],
)
def test_attributions_add_up_across_editions_and_lists(folder, old, new):
    difference = duos.diff(duos.load(old), duos.load(new))
    assert_adds_up(difference.result)
    workbook = SavedWorkbook("diff.xlsx", difference.build("diff.xlsx").read_bytes())
    recalculated = ENGINES["ironcalc"](workbook)
    assert recalculated == pytest.approx({address: workbook.stored[address] for address in recalculated}, abs=1e-6)


def test_an_optional_table_is_an_input_and_not_a_change_of_rules():
    old = duos.load(duos.example("cdcm", 2017))
    result = duos.diff(old, old.change({"1098[Domestic Unrestricted]": 1})).result
    assert list(result.index) == [("Domestic Unrestricted", FIXED)] and result.columns[3].startswith("1098")


def test_dcp_133(reference):
    base, changes = reference / "cdcm/2014/ENWL.inputs.csv", reference / "dcp133/ENWL.changes.csv"
    header, *rows = printed("diff", base, "--against", changes)
    assert [heading.split()[:2] for heading in header[5:]] == [["1017", "Diversity"], ["1020", "Gross"]]
    expected = {record["tariff"]: record for record in read_records(reference / "dcp133/ENWL.tariffs.csv")}
    assert rows and all(float(row[3]) == float(expected[row[0]][row[1]]) for row in rows)


def test_real_years_across_editions(reference):
    report = json.loads(
        command("diff", *(reference / f"cdcm/{y}/ENWL.inputs.csv" for y in (2021, 2022)), "--format=json").stdout
    )
    row = next(row for row in report["rows"] if (row["tariff"], row["figure"]) == ("Domestic Aggregated", FIXED))
    assert (row["old"], row["new"]) == (4.31, 20.26) and list(row)[-1].startswith("Change of rules")
    assert {"HV Site Specific", "HV Site Specific Band 1"} <= {row["tariff"] for row in report["unpaired"]}


def test_a_bill_follows_the_consumption_that_the_user_sets(folder):
    assert command("diff", confirmed_example("cdcm"), "--set", "rate_of_return=0.05", "-o", "diff.xlsx").exit_code == 0
    content = (folder / "diff.xlsx").read_bytes()
    assert len(opened(content)["Summary"]._charts) == 4
    use = next(row[1] for row in opened(content)["Bills"].iter_rows() if row[0].value == "On Domestic Aggregated")
    results = ENGINES["formulas"](SavedWorkbook("diff.xlsx", edited(content, use, 1000)))
    old_bill = (1000 * 6.207 + 850 * 1.081 + 1520 * 0.154 + 365 * 18.32) / 100
    assert results["Bills", use.row + 1, 9] == pytest.approx(old_bill)


@pytest.mark.slow
def test_a_proposal_runs_builds_verifies_and_diffs(folder):
    proposed = duos.load(CDCM, rules=PROPOSAL)
    prices = proposed["base_price"].loc["HV Site Specific Band 1"]
    assert prices[EXCEEDED] == pytest.approx(1.5 * prices["Capacity charge p/kVA/day"])
    workbook = proposed.build("proposal.xlsx")
    front = dict(row[:2] for row in opened(workbook.read_bytes())["About"].iter_rows(values_only=True))
    assert front["Change proposal: rules replaced"] == "exceeded_element"
    assert duos.verify(workbook, engine="ironcalc", rules=PROPOSAL).ok
    assert printed("diff", NETWORK, CDCM, "--rules", PROPOSAL)[0][5:] == ["Change of rules"]


@pytest.mark.slow
def test_a_workbook_never_runs_a_proposal(folder):
    workbook = duos.load(CDCM, rules=PROPOSAL).build("proposal.xlsx")
    study = duos.load(workbook)
    assert study.result.equals(duos.load(CDCM).result)
    mentions("\n".join(study.warnings), "exceeded_element", "--rules")
    assert duos.verify(workbook, engine="ironcalc").verdict == "altered"


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("@rule()\ndef asset_rat(asset_rate): return asset_rate", "Did you mean 'asset_rate'?"),
        ("@rule()\ndef asset_rate(asets_per_kw): return asets_per_kw", "Did you mean 'assets_per_kw'?"),
        ("@rule()\ndef asset_rate(unit_cost): return unit_cost", "circle"),
        ("@rule()\ndef days(year_hours): return year_hours", "is an input"),
        ("@rule()\ndef asset_rate(): return 1 / 0", "ZeroDivisionError"),
        ("def (", "SyntaxError"),
        ("", "no rule"),
    ],
)
def test_bad_proposals(folder, code, words):
    proposal = write_text("proposal.py", f"from duos.rules import rule\n{code}\n")
    mentions(refused("run", CDCM, "--rules", proposal), "proposal.py", words)


def test_different_models_cannot_be_compared(folder):
    mentions(refused("diff", CDCM, write_tables("network.csv", example_tables("network"))), "cannot be compared")


def test_a_file_of_changes_given_as_new_is_pointed_to_against(folder):
    changes = write_text(folder / "changes.csv", "1020. Assets\n,Gross assets £\nHV,150000000\n")
    mentions(refused("diff", duos.example("cdcm"), changes), "changes.csv", "--against")
