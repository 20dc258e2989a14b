import subprocess
import sys
from decimal import ROUND_HALF_UP, Decimal

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from duos_model.algebra import (
    Axis,
    Change,
    Edition,
    Input,
    InputTable,
    ModelError,
    Report,
    Step,
    among,
    div,
    fixed_words,
    rounded,
    rule,
    scan_upwards,
    where,
)
from duos_model.algebra.assembly import Model
from duos_model.algebra.evaluation import Values
from duos_model.algebra.structure import Structure
from duos_model.algebra.words import in_words

FRUIT = Axis("fruit", ("apple", "pear", "plum"))
SHOP = Axis("shop", ("north", "south"), across=True)
KIND = fixed_words(FRUIT, ("pip", "pip", "stone"), "kind", Axis("kind", ("pip", "stone")))
TABLE = InputTable(1, "Stock", (Input("count", column=SHOP), Input("price", column="Price")), rows=FRUIT)


def assemble(*rules, changes=()):
    steps = (Step("Step", "", rules),)
    return Model([Edition("toy", "", "", (TABLE,), steps, Report("", (), {}), changes=changes)], {})


def evaluate(model, name, price=((2,), (3,), (5,))):
    count = np.array([[1.0, 2], [3, 4], [0, 6]])[..., None]
    known = {model.inputs["toy.count"]: count, model.inputs["toy.price"]: np.array(price, dtype=float)}
    return Values(known, {})[model.quantities[f"toy.{name}"]]


@rule()
def takings(count, price):
    return (price * count).sum(FRUIT)


@pytest.mark.parametrize(
    ("function", "expected"),
    [
        (lambda count, price: (price * count).sum(FRUIT), [11, 46]),
        (lambda count: count.max(SHOP), [2, 4, 6]),
        (lambda price: price.product(), 30),
        (lambda price: price.total_by(KIND), [5, 5]),
        (lambda price: price.total_by(KIND).at(KIND), [5, 5, 5]),
        (lambda count, price: div(price, count["north"], -1), [2, 1, -1]),
        (lambda price: where(price > 2, price, 0), [0, 3, 5]),
        (lambda price: price.on(Axis("some", ("plum", "fig"))), [5, 0]),
        (lambda price: scan_upwards(FRUIT, lambda below: 10 * below + price), [532, 53, 5]),
    ],
)
def test_operations(function, expected):
    assert evaluate(assemble(rule()(function).named("x")), "x")[..., 0].tolist() == expected


def test_scenarios_are_one_more_axis_and_unreached_rules_run_once():
    model = assemble(takings, rule()(lambda count: count.sum()).named("stock"))
    prices = ((2, 1), (3, 1), (5, 1))
    assert evaluate(model, "takings", prices).tolist() == [[11, 4], [46, 12]]
    assert evaluate(model, "stock", prices).tolist() == [16]


def test_a_rule_reads_as_words():
    assert in_words(assemble(takings).quantities["toy.takings"].node, "toy") == "sum over fruit of (price × count)"


def test_structure_follows_fixed_masks():
    model = assemble(rule()(lambda count, price: price.only(among(FRUIT, "pear")) * count).named("x"))
    assert Structure()[model.quantities["toy.x"]].tolist() == [[False, False], [True, True], [False, False]]


def test_a_replacement_can_build_on_the_rule_that_it_replaces():
    doubled = rule()(lambda takings: 2 * takings).named("takings")
    assert evaluate(assemble(takings, changes=(Change("", (doubled,)),)), "takings")[..., 0].tolist() == [22, 92]


@pytest.mark.parametrize(
    ("rules", "message"),
    [
        ([rule()(lambda prise: prise).named("x")], "Did you mean 'price'"),
        ([rule()(lambda y: y).named("x"), rule()(lambda x: x).named("y")], "circle"),
        ([rule(axes=(SHOP,))(lambda price: price).named("x")], "runs over 'fruit'"),
        ([rule()(lambda price: price.sum(SHOP)).named("x")], "0 axes for 'shop'"),
        ([rule()(lambda price: price["fig"]).named("x")], "'fig'"),
        ([rule()(lambda price: price.only(price > 1)).named("x")], "cannot depend on an input"),
        ([rule()(lambda price: price + KIND).named("x")], "words"),
        ([takings, takings], "twice"),
    ],
)
def test_mistakes_fail_when_the_model_is_assembled(rules, message):
    with pytest.raises(ModelError, match=message):
        assemble(*rules)


@settings(max_examples=300)
@given(st.integers(-99_999, 99_999), st.integers(0, 200))
def test_rounding_matches_decimal_arithmetic(thousandths, discount):
    price, kept = Decimal(thousandths) / 1000, 1 - Decimal(discount) / 200
    model = assemble(rule()(lambda price: rounded(price["apple"] * price["pear"], 3)).named("x"))
    expected = (price * kept).quantize(Decimal("0.001"), ROUND_HALF_UP)
    assert evaluate(model, "x", ((price,), (kept,), (0,))).item() == float(expected)


def test_the_models_import_nothing_but_numpy():
    code = (
        "import sys, duos_model.catalogue as c; [c.methodology(name) for name in c.TABLE_NUMBERS];"
        "print(*{name.split('.')[0] for name in sys.modules} - set(sys.stdlib_module_names))"
    )
    imported = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert {name for name in imported if not name.startswith("_")} - {"sitecustomize"} == {"duos_model", "numpy"}
