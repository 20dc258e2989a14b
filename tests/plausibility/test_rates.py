"""How many random slips are caught, and how many clean inputs are doubted. Run with -s to see the rates."""

import random
from collections import Counter, defaultdict

import numpy as np
import pytest

import duos
import fit_ranges
from duos.calculation.options import Options
from duos_model.catalogue import methodology
from support import CDCM_YEARS, DATA, MODELS, PCDM_YEARS

LEAST_CAUGHT, MOST_DOUBTED = 0.85, 0.1


def slips(calculation, seed, count):
    """A cell or column out by 100, 1,000 or a million, or a cell blanked. Every table is equally likely."""
    chance, tables = random.Random(seed), defaultdict(list)
    for quantity in calculation.model.inputs.values():
        if not quantity.is_text:
            tables[quantity.table.number] += [(quantity, tuple(own)) for own in np.argwhere(calculation[quantity])]
    for _ in range(count):
        quantity, index = chance.choice(chance.choice([cells for cells in tables.values() if cells]))
        values, given = calculation.typed[quantity].copy(), calculation.given[quantity].copy()
        kind, factor = (
            chance.choice(["cell", "column", "blank"]),
            chance.choice([100, 1e3, 1e6]) ** chance.choice([1, -1]),
        )
        if kind == "blank":
            values[index], given[index] = 0, False
        else:
            has_rows = kind == "column" and not isinstance(quantity.input.row, str)
            values[(slice(None), *index[1:]) if has_rows else index] *= factor
        yield calculation.with_inputs({quantity: values}, {quantity: given})


def trial(path, count):
    calculation = Options().calculation([path])
    quantities = calculation.model.quantities.values()
    checks = [own for own in quantities if own.kind == "check"]
    results = [calculation.own(calculation.main, name) for name in calculation.main.result.columns.values()]
    quiet = [own for own in checks if not calculation[own].any()]
    before = [np.nan_to_num(calculation.values[own]) for own in results]
    tally = Counter(files=1, doubted=len(quiet) < len(checks) or bool(calculation.dataset.log.warnings))
    for values in slips(calculation, f"{path.parent.name}/{path.name}", count):
        refused = any(not np.isfinite(values[own]).all() for own in results if own.missing_as is None)
        after = [np.nan_to_num(values[own]) for own in results]
        if refused or any((abs(new - old) > 0.05 * abs(old) + 1e-12).any() for new, old in zip(after, before)):
            tally += Counter(moved=1, caught=refused or any(values[own].any() for own in quiet))
    return tally


@pytest.mark.slow
@pytest.mark.parametrize("model", ["cdcm", "pcdm"])
def test_each_company_is_judged_by_ranges_from_the_others(reference, model, monkeypatch):
    paths, tally = fit_ranges.filings(model), Counter()
    observed = {path: fit_ranges.observe(model, path) for path in paths}
    for company in sorted({fit_ranges.company_of(path) for path in paths}):
        others = [found for path, found in observed.items() if fit_ranges.company_of(path) != company]
        with monkeypatch.context() as patch:
            for name, ranges in fit_ranges.fit(model, others).items():
                committed = fit_ranges.fitted_ranges(model)[name]
                for label in list(committed):
                    patch.delitem(committed, label)
                for label, usual in ranges.items():
                    patch.setitem(committed, label, usual)
            tally += sum((trial(path, 10) for path in paths if fit_ranges.company_of(path) == company), Counter())
    print(model, dict(tally))
    assert tally["caught"] >= LEAST_CAUGHT * tally["moved"] > 400
    assert tally["doubted"] <= MOST_DOUBTED * tally["files"]


@pytest.mark.slow
@pytest.mark.parametrize("model", ["cdcm", "pcdm"])
def test_the_committed_ranges_are_what_the_filings_give(reference, model):
    observed = [fit_ranges.observe(model, path) for path in fit_ranges.filings(model)]
    assert fit_ranges.fit(model, observed) == fit_ranges.fitted_ranges(model)


@pytest.mark.slow
@pytest.mark.parametrize("model", MODELS)
def test_slips_in_the_examples_are_caught(model):
    paths = [duos.example(model), *sorted((DATA / model).glob("*.inputs.csv"))]
    tally = sum((trial(path, 400 // len(paths)) for path in paths), Counter())
    print(model, dict(tally))
    assert tally["caught"] >= LEAST_CAUGHT * tally["moved"] > 80


@pytest.mark.parametrize("model", MODELS)
def test_every_measure_is_used_by_some_edition(model):
    years = {"cdcm": CDCM_YEARS, "pcdm": PCDM_YEARS}.get(model, [None])
    paths = [duos.example(model, year) for year in years] + sorted((DATA / model).glob("*lric.inputs.csv"))
    names = {name for path in paths for name in Options().calculation([path]).model.quantities}
    measures = {own.name for year in years for own in methodology(model).edition(year, ()).measures}
    assert {name for name in measures if f"{model}.unusual_{name}" not in names} <= {"adjustment_size"}
