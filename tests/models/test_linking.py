import pytest

import duos
from support import CAPACITY, DATA, command, example_tables, mentions, printed, refused, write_tables

NETWORK, PCDM, CDCM = (duos.example(model) for model in ("network", "pcdm", "cdcm"))


def test_the_examples_link_without_a_warning_or_anything_set_aside():
    study = duos.load(NETWORK, PCDM, CDCM)
    assert study.warnings == ()
    assert not any("set aside" in note for note in study.notes)


def test_a_link_gives_what_typing_the_other_models_results_gives():
    network, discounts = duos.load(NETWORK), duos.load(PCDM).result["value"][:4]
    typed = {"direct_share": network["direct_share"]} | {f"1037[{name}]": value for name, value in discounts.items()}
    typed |= {f"1017[{span}]": value for span, value in network["diversity"].items()}
    typed |= {f"1020[{level}]": value for level, value in network["gross_assets"].items()}
    linked = duos.load(CDCM, NETWORK, PCDM)
    assert linked.result.equals(duos.load(CDCM, set=typed).result)
    assert list(linked["asset_rate"][1:]) == pytest.approx(list(network["annuity_per_kw"]), rel=1e-12)


def test_a_bare_name_is_the_cdcms_and_a_shared_figure_is_too():
    study = duos.load(NETWORK, CDCM).change(rate_of_return=0.06)
    assert (len(study["diversity"]), len(study["network.diversity"])) == (9, 4)
    assert study["network.rate_of_return"] == 0.06
    mentions("\n".join(study.notes), "table 5002", "Rate of return", "'0.0365' is set aside", "0.06")


def test_keep_leaves_a_table_as_typed_even_through_a_workbook(folder):
    kept = duos.load(PCDM, CDCM, keep=[1037], set=["1037*=0.9"])
    assert kept.result.equals(duos.load(CDCM, set=["1037*=0.9"]).result)
    assert not kept.result.equals(duos.load(PCDM, CDCM).result)
    assert duos.load(kept.build("kept.xlsx")).result.equals(kept.result)


def test_fed_tables_need_not_be_typed_and_cannot_be_set(folder):
    tables = {number: rows for number, rows in example_tables("cdcm").items() if not 1017 <= number <= 1020}
    assert printed("run", NETWORK, write_tables("cdcm.csv", tables)) == printed("run", NETWORK, CDCM)
    mentions(refused("run", NETWORK, CDCM, "--set", "1020[HV]=1"), "linked model", "--keep 1020")


def test_scotland_links_and_its_year_is_overruled_with_a_warning():
    losses = {f"1032[{level}]": 1 for level in ("132kV", "132kV/EHV")}
    study = duos.load(DATA / "network" / "scotland.inputs.csv", CDCM, set=losses)
    assert study["asset_rate"]["132kV"] == 0 and study.result[CAPACITY].max() > 0
    mentions("\n".join(study.warnings), "2015/2016", "2026 governs")


def test_models_that_do_not_link_are_refused():
    mentions(refused("run", CDCM, duos.example("connection")), "do not link")


@pytest.mark.parametrize(
    ("year", "change", "words"),
    [
        (2024, "lv_mains_usage=", ("table 1301", "blank")),
        (2024, "losses=-1", ("table 1322", "0 or more")),
        (2024, "distributed[LV]=0", ("table 1321", "'LV'")),
        (2024, "index_current=0", ("table 1339", "Index for current year")),
        (2016, "ehv_customer_revenue=9e9", ("table 1316", "below the total")),
        (2014, "year=2013/14", ("starts in 2014",)),
    ],
)
def test_pcdm_refusals(year, change, words):
    mentions(refused("run", duos.example("pcdm", year), "--set", change), *words)


def test_a_pcdm_fraction_above_one_is_questioned():
    mentions(command("run", PCDM, "--set", "hv_mains_usage=89").stderr, "Warning", "table 1302", "If you mean 89%")
