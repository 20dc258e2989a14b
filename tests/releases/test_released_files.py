"""Whatever release 1.0.0 publishes must verify, read back and rebuild, and fail once a formula is altered."""

import random
from pathlib import Path

import pytest

import duos
import released
from support import (
    CDCM_YEARS,
    DATA,
    PCDM_YEARS,
    cells_of,
    edited,
    opened,
    printed,
    read_rows,
    saved,
    tables_of,
    write_tables,
    write_text,
)

pytestmark = pytest.mark.slow
PROPOSAL = '''
from duos.rules import check, maximum, rule

@rule("p/kVA/day", "A proposal")
def premium(capacity_element):
    """Half as much again."""
    return 1.5 * capacity_element

@rule()
def exceeded_element(exceeded_element, premium):
    """Whichever is higher."""
    return maximum(exceeded_element, premium)

@check("warning")
def dear(premium):
    """The premium is high."""
    return premium.max() > 1000
'''
NETWORK_PROPOSAL = '''
from duos.rules import rule
MODEL = "network"

@rule()
def item_quantity(item_quantity):
    """With spares."""
    return 1.02 * item_quantity
'''
ADJUSTED = (
    "1098. Bung\n,Bung (p/MPAN/day)\nDomestic Aggregated,0.125\n\n"
    "1099. Price adjustments\n,Unit rate 1 p/kWh\nDomestic Aggregated,-0.0015\n\n"
    "1094. Time bands\n,Red,Amber,Green\nWeekdays,16:00 - 19:00,07:00 - 16:00,00:00 - 07:00\n"
)


def examples(*names):
    return lambda release: [released.example(release, name) for name in names]


def with_options(arguments, *options):
    return lambda release: [*arguments(release), *options]


def with_file(arguments, name, text, *before):
    return lambda release: [*arguments(release), *before, write_text(name, text)]


def lengthened(model, number, times):
    def arguments(release):
        tables = tables_of(read_rows(released.example(release, model)))
        rows = tables[number][2:]
        tables[number] += [[f"{label} {copy}", *cells] for copy in range(1, times) for label, *cells in rows]
        return [write_tables("long.csv", tables)]

    return arguments


def adjusted(release):
    tables = tables_of(read_rows(released.example(release, "cdcm-2022")))
    extra = tables_of(read_rows(write_text("extra.csv", ADJUSTED)))
    return [write_tables("adjusted.csv", tables | extra)]


CASES = {
    **{f"cdcm {year}": examples(f"cdcm-{year}") for year in CDCM_YEARS},
    **{f"pcdm {year}": examples(f"pcdm-{year}") for year in PCDM_YEARS},
    **{model: examples(model) for model in ("network", "connection", "transmission")},
    **{
        path.name: lambda _, path=path: [path]
        for path in sorted(DATA.glob("*/*.inputs.csv"))
        if path.parent.name != "edcm"
    },
    "linked": examples("network", "pcdm-2024", "cdcm-2026"),
    "linked in 2013": examples("network", "cdcm-2013"),
    "linked with no cdcm": examples("network", "pcdm-2018"),
    "linked and kept": with_options(examples("network", "pcdm-2020", "cdcm-2022"), "--keep", 1037, "--keep", 1020),
    "a later year": with_options(examples("pcdm-2024", "cdcm-2026"), "--year", 2029),
    "a warning": with_options(examples("cdcm-2026"), "--set", "1001[Depreciation]=-200"),
    "adjusted prices": adjusted,
    "long equipment list": lengthened("network", 5040, 3),
    "long list of works": lengthened("connection", 6008, 10),
    "long list of generators": lengthened("transmission", 7006, 3),
    "proposal": with_file(examples("cdcm-2022"), "proposal.py", PROPOSAL, "--rules"),
    "network proposal": with_file(examples("network", "cdcm-2021"), "proposal.py", NETWORK_PROPOSAL, "--rules"),
}


@pytest.mark.parametrize("case", CASES)
def test_a_publication_of_release_1(release, folder, case):
    arguments = CASES[case](release)
    publishing = released.python(release, "-m", "duos", "publish", *arguments, "--engine", "ironcalc", "-o", "old")
    assert publishing.returncode == 0, publishing.stderr
    rules = "proposal.py" if "--rules" in arguments else None
    workbook, golden = Path("old/model.xlsx"), "old/golden.json"
    assert duos.verify(workbook, golden=golden, rules=rules).findings == ()

    assert printed("run", workbook, *(("--rules", rules) if rules else ())) == read_rows("old/results.csv")
    rebuilt = duos.load(workbook, rules=rules).build("new.xlsx")
    assert duos.verify(rebuilt, engine="ironcalc", golden=golden, rules=rules).findings == ()

    content = workbook.read_bytes()
    cell = random.Random(case).choice([cell for cell in cells_of(content) if cell.data_type == "f"])
    stored = opened(content, values=True)[cell.parent.title][cell.coordinate].value
    altered = saved(edited(content, cell, stored, f"=IF(RAND()<2,{cell.value[1:]},0)"))
    verification = duos.verify(altered, engine="ironcalc", rules=rules)
    first = verification.findings[0]
    assert (verification.verdict, first.sheet, first.cell) == ("altered", cell.parent.title, cell.coordinate)
