"""Shapley shares, against their definition worked out by ordinary runs in every order."""

import pickle
from itertools import permutations

import pytest

import duos
from support import CAPACITY, FIXED, MODELS, RATE_1, command, mentions, printed

pytestmark = pytest.mark.usefixtures("folder")
CDCM = duos.example("cdcm")
HOME = "Domestic Aggregated"
CHANGES = {"Volumes": "1053*=1.1", "Network costs": "1020*=1.3", "Rate of return and days": "rate_of_return=0.06"}


def adds_up(result):
    shares = result.drop(columns=["old", "new", "change"]).sum(axis=1)
    assert len(result)
    assert shares.tolist() == pytest.approx(result["change"].tolist(), rel=1e-9, abs=1e-9)


@pytest.mark.slow
def test_a_share_is_the_average_effect_over_every_order():
    def prices(causes):
        return duos.load(CDCM, set=[CHANGES[own] for own in causes]).result.loc[HOME, RATE_1]

    expected, orders = dict.fromkeys(CHANGES, 0.0), list(permutations(CHANGES))
    for order in orders:
        for place, cause in enumerate(order):
            expected[cause] += (prices(order[: place + 1]) - prices(order[:place])) / len(orders)
    result = duos.diff(duos.load(CDCM), duos.load(CDCM, set=list(CHANGES.values())), by="cause").result
    assert result.loc[(HOME, RATE_1), list(CHANGES)].to_dict() == pytest.approx(expected)
    adds_up(result)


@pytest.mark.parametrize("company", ["ENWL", "SPEN-SPD", "SSEN-SEPD"])
def test_the_causes_of_a_real_year_add_up(company, reference):
    old, new = (duos.load(reference / f"cdcm/{year}/{company}.inputs.csv") for year in (2021, 2022))
    adds_up(duos.diff(old, new, by="cause").result)


@pytest.mark.parametrize(
    ("model", "changes"),
    [
        ("network", ["5004*=1.1", "price_index*=1.2"]),
        ("pcdm", ["1301*=0.9", "1331*=1.1"]),
        ("edcm", ["1122*=1.1", "911*=1.1"]),
        ("transmission", ["7001[Expansion constant (£/MWkm)]*=1.1"]),
    ],
)
def test_every_model_has_causes(model, changes):
    path = duos.example(model)
    result = duos.diff(duos.load(path), duos.load(path, set=changes), by="cause").result
    adds_up(result)
    assert "Other inputs" not in result


def test_linked_models_are_compared():
    old = duos.load(*map(duos.example, MODELS[:4]))
    new = old.change({"network.price_index": 170, "cdcm.exit_charges": 2e7})
    result = duos.diff(old, new, by="cause").result
    assert set(result.columns) == {"old", "new", "change", "Network costs", "Running costs"}
    adds_up(result)
    adds_up(duos.diff(old, new).result)


def test_revenue_lines_add_up_and_are_not_made_up_across_layouts():
    old, new = duos.load(CDCM), duos.load(CDCM, set=["1001*=1.02"])
    lines = duos.diff(old, new).revenue_lines
    assert lines.to_numpy().sum() == pytest.approx(new["target_revenue"] - old["target_revenue"])
    assert duos.diff(duos.load(duos.example("cdcm", 2022)), old, by="cause").revenue_lines.empty


def test_the_text_leads_with_the_years_and_bills_and_fits_a_screen():
    text = command("diff", duos.example("cdcm", 2022), CDCM).stdout
    mentions(text.splitlines()[0], "Example Networks", "2022/2023 to 2026/2027")
    mentions(text, "Home: £", " to £", "%")
    assert max(map(len, text.splitlines())) <= 120
    assert len(text.splitlines()) < 90


def test_csv_stays_by_table_unless_asked():
    assert "Volumes" not in printed("diff", CDCM, "--set", "1053*=1.1")[0]
    assert "Volumes" in printed("diff", CDCM, "--set", "1053*=1.1", "--by", "cause")[0]


def test_explain_follows_the_main_line_to_a_unit_cost():
    where = ("--table", "published_price", "--at", "HV Site Specific Band 1", "--at", CAPACITY)
    text = command("explain", duos.example("network"), CDCM, *where).stdout
    assert len(text.splitlines()) < 100
    mentions(text, "paragraph 78")
    mentions(text, "network.unit_cost[")


@pytest.mark.parametrize("spec", ["1053*=1.1", "1020+=1000000", "1060+=0.01", "days+=1", "annuity_years*=1.5"])
def test_set_scales_and_shifts_as_a_sweep_does(spec):
    swept = duos.load(CDCM).sweep(spec).scenarios.iloc[0]
    assert duos.load(CDCM, set=[spec]).result.stack().dropna().to_dict() == swept.dropna().to_dict()


def test_a_sweeps_bills_use_each_scenarios_days():
    study = duos.load(CDCM)
    year = duos.load(study.change(days=300).roll("next.csv").path)
    assert study.sweep("days=300").bills["mean"].tolist() == pytest.approx(year["last_bill"].tolist())


def test_change_takes_pandas_and_a_study_pickles_and_shows_itself():
    study = duos.load(CDCM)
    changed = study.change({"gross_assets": study["gross_assets"] * 2, "unbanded_volume": study["unbanded_volume"] * 2})
    assert changed.result.equals(duos.load(CDCM, set=["1020*=2", "1053*=2"]).result)
    assert pickle.loads(pickle.dumps(changed)).result.equals(changed.result)
    assert f"{study.result.loc[HOME, FIXED]:.2f}" in study._repr_html_()
