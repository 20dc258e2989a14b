"""The EDCM, alone and linked."""

import json
from pathlib import Path

import openpyxl
import pytest

import duos
from duos.verification.engines import ENGINES
from duos.verification.saved import SavedWorkbook
from support import (
    DATA,
    beside,
    built,
    command,
    confirmed_example,
    edited,
    example_tables,
    find_cell,
    mentions,
    printed,
    read_rows,
    real_cases,
    refused,
    same_figures,
    saved,
    write_tables,
)  # fmt: skip

FCP, LRIC = (DATA / "edcm" / f"edcm-2022-{variant}.inputs.csv" for variant in ("fcp", "lric"))
FOUR = tuple(map(duos.example, ("network", "pcdm", "edcm", "cdcm")))
CYCLE = (duos.example("pcdm", 2020), FCP, confirmed_example("cdcm", 2022))
EDITIONS = [(year, variant) for year in (2013, 2015, 2021, 2022) for variant in ("fcp", "lric")]
EDCM_ROW = "Revenue raised outside CDCM - EDCM and Certain Interconnector Revenue"


@pytest.mark.parametrize(("path", "checksum"), [(FCP, 4361390), (LRIC, 3432047)], ids=("fcp", "lric"))
def test_the_examples_give_the_independent_tariffs(path, checksum):
    same_figures(printed("run", path), read_rows(beside(path, "tariffs.csv")))
    assert duos.load(path)["model_checksum"] == checksum


@pytest.mark.parametrize("path", real_cases("edcm/*.inputs.csv") + real_cases("edcm/*.yml"))
def test_every_case_gives_the_independent_tariffs(reference, path):
    same_figures(printed("run", path), read_rows(beside(path, "tariffs.csv")))


@pytest.mark.parametrize("path", real_cases("edcm/*.tables.json"))
def test_intermediate_tables(reference, path):
    study, tables = duos.load(beside(path, "inputs.csv")), json.loads(path.read_text("utf-8"))
    for name in tables.keys() - {"site", "level", "band"}:
        found = study[name].fillna(0).tolist() if isinstance(tables[name], list) else study[name]
        assert found == pytest.approx(tables[name], rel=1e-9, abs=1e-7), name


@pytest.mark.parametrize(
    ("year", "variant"), [EDITIONS[1], *(pytest.param(*own, marks=pytest.mark.slow) for own in EDITIONS)]
)
def test_each_edition_verifies(folder, year, variant):
    assert duos.verify(duos.load(duos.example("edcm", year, variant), strict=True).build("model.xlsx")).ok


@pytest.mark.slow
@pytest.mark.parametrize(
    "name", ["2014-fcp-surplus", "2015-lric", "2021-fcp", "2022-fcp-edges", "2022-lric-edges", "2022-lric-large"]
)
def test_hard_cases_verify_with_two_engines(reference, libreoffice, folder, name):
    assert duos.load(reference / "edcm" / f"{name}.inputs.csv").publish("out", engines=["formulas", "libreoffice"]).ok


@pytest.mark.slow
@pytest.mark.parametrize(("year", "variant"), EDITIONS)
def test_each_edition_verifies_with_libreoffice(libreoffice, folder, year, variant):
    assert duos.verify(saved(built(duos.example("edcm", year, variant))), engine="libreoffice").ok


def test_void_is_blank_and_zero_is_not():
    site = "Site 01 (factory)"
    void, zero = (duos.load(FCP, set={f"agreed_late[{site}]": own}).result.loc[site] for own in ("void", 0))
    assert (void["Export capacity charge p/kVA/day"], zero["Export capacity charge p/kVA/day"]) == (0, 0.05)


def test_a_category_may_have_lost_its_zeros():
    one, other = (duos.load(FCP, set={"category[Site 02 (solar)]": own}).result for own in ("0110", 110))
    assert one.equals(other) and not one.equals(duos.load(FCP).result)
    mentions(refused("run", FCP, "--set", "category[Site 02 (solar)]=0120"), "Customer category")


def test_the_variant_must_be_plain(folder):
    tables = example_tables("edcm")
    mentions(refused("run", FCP, LRIC), "911", "913", "not both")
    del tables[911]
    mentions(refused("run", write_tables("in.csv", tables)), "911", "913")
    assert "LRIC" in command("run", duos.init("edcm", "lric.xlsx", variant="lric"), "--format", "json").stdout


def test_other_models_results_are_not_taken_for_the_edcms(folder):
    tables = example_tables("pcdm") | {1181: [["1181. LDNO discounts"], ["", "LV demand"], ["Boundary 0000", 0.9]]}
    assert duos.load(write_tables("in.csv", tables)).models == ("pcdm",)


def test_the_fixed_point():
    study = duos.load(*CYCLE, year=2022, settle=True)
    assert (study["edcm.edcm_assets"], study["outside_revenue"]) == pytest.approx(
        (309_982_743.39, 21_008_150.47), abs=0.006
    )
    mentions("\n".join(study.notes), "settled in 5 passes")
    assert not study.warnings
    mentions("\n".join(duos.load(*CYCLE, year=2022).warnings), "1332", "--settle")


def test_settling_needs_the_whole_cycle_and_may_fail(monkeypatch):
    mentions(refused("run", *CYCLE[1:], "--settle"), "all three")
    monkeypatch.setattr("duos.calculation.settling.MOST_PASSES", 2)
    mentions(refused("run", *CYCLE, "--settle"), "did not settle", "2 passes")


def test_the_link_is_what_typing_the_figures_gives():
    linked = duos.load(*FOUR[2:], strict=True)
    assert linked.result.equals(duos.load(FOUR[3], set={f"1001[{EDCM_ROW}]": linked["outside_revenue"]}).result)
    assert linked["edcm.allowed_revenue"] == pytest.approx(linked["target_revenue"] + linked["outside_revenue"])
    assert duos.load(*FOUR[2:], keep=[1001]).result.equals(duos.load(FOUR[3]).result)
    mentions(refused("run", *FOUR[2:], "--set", f"1001[{EDCM_ROW}]=1"), "--keep 1001")


def test_the_examples_link_with_nothing_set_aside():
    assert not [note for note in duos.load(*FOUR, strict=True).notes if "set aside" in note]


@pytest.mark.slow
def test_a_unit_cost_typed_into_the_workbook_reaches_every_model(folder):
    content, cable = built(*FOUR), "33kV cable laid in footway or road"
    typed = edited(content, find_cell(content, 5030, cable, "Unit cost (£)"), 540_000)
    assert {own.kind for own in duos.verify(saved(typed), engine="ironcalc").findings} == {"stale"}
    before, after = duos.load(*FOUR), duos.load("model.xlsx")
    assert after["outside_revenue"] != before["outside_revenue"] and after["target_revenue"] != before["target_revenue"]
    shown = ENGINES["ironcalc"](SavedWorkbook("model.xlsx", typed))
    assert any("pcdm.unsettled" in str(value) for (sheet, *_), value in shown.items() if sheet == "About")


@pytest.mark.slow
def test_a_publication_without_sites_names_none(folder):
    arguments = (
        "publish",
        *FOUR[1:],
        "--set",
        "agreed_import[Site 01 (factory)]=90000",
        "--settle",
        "-o",
        "out",
        "--engine",
        "ironcalc",
    )
    assert command(*arguments).exit_code == 0
    whole = Path("out/results.csv").read_bytes()
    assert {"results-edcm.csv", "results-pcdm.csv", "schedule.xlsx"} < {path.name for path in Path("out").iterdir()}
    assert command(*arguments, "--without-sites").exit_code == 0
    assert Path("out/results.csv").read_bytes() == whole
    for path in Path("out").iterdir():
        sheets = openpyxl.load_workbook(path) if path.suffix == ".xlsx" else None
        text = str([list(sheet.values) for sheet in sheets]) if sheets else path.read_text("utf-8")
        assert "Site 01" not in text and "Bulk 02" not in text, path
