"""Formulas are short, and can be copied down or across their table."""

import re

import numpy as np
import pytest
from openpyxl.utils import column_index_from_string

import duos
from duos.expressions.terms import NotVectorisable
from duos.study import calculation_of
from duos.workbook.addressing import Addressing
from duos.workbook.plan import Plan
from duos.workbook.positions import NOWHERE
from support import CDCM_YEARS, DATA, PCDM_YEARS

REFERENCE = re.compile(r""""[^"]*"|'[^']*'!|(?<![\w.])(\$?)([A-Z]{1,3})(\$?)(\d+)(?![\w(!])""")
LINKED = (duos.example("network"), duos.example("pcdm", 2022), duos.example("cdcm", 2022))
EXAMPLES = [
    LINKED,
    *((duos.example(model),) for model in ("network", "connection", "transmission")),
    *((duos.example("cdcm", year),) for year in CDCM_YEARS),
    *((duos.example("edcm", year, variant),) for year, variant in ((2021, "fcp"), (2022, "lric"))),
    *((duos.example("pcdm", year),) for year in PCDM_YEARS),
]


def shape(formula, row, column):
    """As Excel's R1C1 view has it."""

    def relative(match):
        if not match[2]:
            return match[0]
        across, down = column_index_from_string(match[2]), int(match[4])
        return (f"R{down}" if match[3] else f"R[{down - row}]") + (
            f"C{across}" if match[1] else f"C[{across - column}]"
        )

    return REFERENCE.sub(relative, formula)


def formulas_and_tables(paths):
    plan = Plan(calculation_of(duos.load(*paths)))
    formulas = {(s.name, *spot): cell.formula for s in plan.sheets for spot, cell in s.cells.items() if cell.formula}
    tables = {
        (own.sheet, row, column): quantity
        for quantity, own in plan.positions.of.items()
        for row in own.rows.ravel().tolist()
        for column in own.columns
    }
    return formulas, tables


def odd_share(formulas, belong_together):
    """The share that have a neighbour above or to the left, and are a copy of neither."""
    shapes = {cell: shape(text, *cell[1:]) for cell, text in formulas.items()}
    odd = 0
    for (sheet, row, column), own in shapes.items():
        neighbours = [(sheet, row - 1, column), (sheet, row, column - 1)]
        others = [shapes[cell] for cell in neighbours if cell in shapes and belong_together(cell, (sheet, row, column))]
        odd += bool(others) and own not in others
    return odd / len(shapes)


@pytest.mark.sampled
@pytest.mark.parametrize("paths", EXAMPLES, ids=lambda paths: "+".join(path.stem for path in paths))
def test_each_rules_formulas_are_short_and_alike(paths):
    formulas, tables = formulas_and_tables(paths)
    assert max(map(len, formulas.values())) < 400
    assert odd_share(formulas, lambda one, other: tables.get(one, one) == tables.get(other, other)) <= 0.05


def test_the_linked_model_is_regular_even_counting_neighbours_of_other_rules():
    assert odd_share(formulas_and_tables(LINKED)[0], lambda *_: True) <= 0.05


@pytest.mark.slow
@pytest.mark.parametrize("path", sorted(DATA.glob("*/*.inputs.csv")), ids=lambda path: path.name)
def test_other_lists_give_no_long_formula(path):
    assert max(map(len, formulas_and_tables([path])[0].values())) < 400


@pytest.mark.parametrize("has_gaps", (False, True), ids=("as-built", "rows-inserted"))
@pytest.mark.parametrize(
    "paths",
    [LINKED[2:], *(pytest.param(own, marks=pytest.mark.slow) for own in EXAMPLES)],
    ids=lambda paths: "+".join(path.stem for path in paths),
)
def test_a_formula_that_is_copied_down_is_the_one_that_its_rule_gives(paths, has_gaps):
    calculation = calculation_of(duos.load(*paths))
    positions, random = Plan(calculation).positions, np.random.default_rng(1)
    for own in positions.of.values() if has_gaps else ():
        own.rows = np.where(own.rows == NOWHERE, NOWHERE, own.rows + (own.rows > random.choice(own.rows.ravel())))
    for quantity in (own for own in positions.of if own.kind in ("formula", "check")):
        copying, composing = (Addressing(calculation.structure, positions, quantity) for _ in range(2))
        cells = list(map(tuple, np.argwhere(calculation.structure[quantity]).tolist()))
        assert [outcome(copying.formula, own) for own in cells] == [outcome(composing.composed, own) for own in cells]


def outcome(write, cell):
    try:
        return write(cell)
    except (NotVectorisable, duos.InputError) as error:  # A gap may leave a range with no formula.
        return type(error)
