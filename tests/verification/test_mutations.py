"""240 seeded single-cell alterations: 8 kinds, on 5 models, 6 times over. Each must be caught and located."""

import random
import re

import pytest

import duos
from support import DATA, FIXED_FILL, built, cells_of, edited, opened, saved

INPUTS = {
    "network": duos.example("network"),
    "pcdm": duos.example("pcdm"),
    "cdcm": duos.example("cdcm", 2021),
    "connection": duos.example("connection"),
    "transmission": DATA / "transmission" / "slide-spur-1.inputs.csv",
}
REFERENCE = re.compile(r"(?<![A-Za-z\"])(\$?[A-Z]\$?)(\d+)")


def moved_reference(formula):
    return REFERENCE.sub(lambda match: f"{match[1]}{int(match[2]) + 1}", formula, count=1)


# What is put in the cell, from its stored value and formula, and the kinds of finding that describe that.
MUTATIONS = {
    "its own value typed over it": (lambda value, _: (value, None), {"overwritten"}),
    "cleared": (lambda *_: (None, None), {"removed"}),
    "scaled": (lambda value, formula: (value, f"=({formula[1:]})*1.000001"), {"altered-formula"}),
    "altered to no effect": (lambda value, formula: (value, f"{formula}+0"), {"altered-formula"}),
    "a reference moved": (lambda value, formula: (value, moved_reference(formula)), {"altered-formula"}),
    "stored value changed": (lambda value, formula: (value * 1.001 + 0.001, formula), {"stale", "altered-value"}),
    "stored error": (lambda _, formula: ("#REF!", formula), {"error"}),
    "fixed factor changed": (lambda value, _: (value * 1.01 + 0.01, None), {"altered-factor"}),
}


@pytest.mark.sampled
@pytest.mark.parametrize("seed", [0, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(1, 6))])
@pytest.mark.parametrize("mutation", MUTATIONS)
@pytest.mark.parametrize("model", INPUTS)
def test_the_alteration_is_the_first_finding(folder, model, mutation, seed):
    content, (mutate, kinds) = built(INPUTS[model]), MUTATIONS[mutation]
    values = opened(content, values=True)

    def stored(cell):
        return values[cell.parent.title][cell.coordinate].value

    cells = [cell for cell in cells_of(content) if cell.value is not None and isinstance(stored(cell), int | float)]
    if mutation == "fixed factor changed":
        cells = [
            cell for cell in cells if cell.fill.fgColor.rgb == FIXED_FILL and not cell.parent.title.endswith("inputs")
        ]
    else:
        cells = [cell for cell in cells if cell.data_type == "f" and REFERENCE.search(cell.value)]
    cell = random.Random(f"{model} {mutation} {seed}").choice(cells)
    mutant = saved(edited(content, cell, *mutate(stored(cell), cell.value)))
    first = duos.verify(mutant, engine="formulas" if seed % 2 else "ironcalc").findings[0]
    assert (first.sheet, first.cell, first.consequence) == (cell.parent.title, cell.coordinate, False)
    assert first.kind in kinds
