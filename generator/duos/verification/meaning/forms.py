"""One form for each meaning, whichever way a rule or a formula spells it.

Only what a formula's writer may do without changing the rule is evened out: zeros drop, ones drop from products,
sums and products lose their brackets and order, and a test is the same as its 1 or 0.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from typing import Any

from duos_model.algebra.quantity import Quantity

Form = tuple[Any, ...]  # What it is, then its parts.
ZERO: Form = ("number", 0.0)
ONE: Form = ("number", 1.0)
NO_TEXT: Form = ("text", "")
TESTS = ("=", "<>", "<", "<=", ">", ">=", "or", "filled", "is text")


def constant(value: float | str) -> Form:
    return ("text", value) if isinstance(value, str) else ("number", float(f"{value:.15g}"))


def cell(quantity: Quantity, index: tuple[int, ...]) -> Form:
    return "cell", quantity, index


def nothing(is_text: bool) -> Form:
    return NO_TEXT if is_text else ZERO


def is_text(form: Form) -> bool:
    if form[0] == "if":
        return is_text(form[2]) and is_text(form[3])
    return form[0] in ("text", "nth") or (form[0] == "cell" and form[1].is_text)


def is_test(form: Form) -> bool:
    return form[0] in TESTS or form in (ZERO, ONE) or (form[0] == "*" and all(is_test(part) for part, _ in form[1]))


def _gathered(name: str, forms: Iterable[Form], neutral: Form) -> Form:
    parts: Counter[Form] = Counter()
    for form in forms:
        if form[0] == name:
            parts.update(dict(form[1]))
        elif form != neutral:
            parts[form] += 1
    return (name, frozenset(parts.items())) if parts.total() > 1 else next(iter(parts), neutral)


def total(forms: Iterable[Form]) -> Form:
    return _gathered("+", forms, ZERO)


def product(forms: Iterable[Form]) -> Form:
    factors = list(forms)
    return ZERO if ZERO in factors else _gathered("*", factors, ONE)


def negative(form: Form) -> Form:
    return ("number", -form[1] + 0.0) if form[0] == "number" else ("negate", form)


def quotient(top: Form, bottom: Form) -> Form:
    return top if top == ZERO or bottom == ONE else ("/", top, bottom)


def power(base: Form, exponent: Form) -> Form:
    return "^", base, exponent


def year(text: Form) -> Form:
    return "year", text


def call(name: str, first: Form, *others: Form) -> Form:
    """ABS, MOD, ROUND or ROUNDUP, each of which leaves zero as it is."""
    return ZERO if first == ZERO else (name, first, *others)


def extreme(name: str, forms: Iterable[Form]) -> Form:
    parts = frozenset(part for form in forms for part in (form[1] if form[0] == name else (form,)))
    return (name, parts) if len(parts) > 1 else next(iter(parts), ZERO)


def compare(sign: str, left: Form, right: Form) -> Form:
    if is_text(left) or is_text(right):
        left, right = (NO_TEXT if side == ZERO else side for side in (left, right))
    if sign in ("=", "<>") and left[0] == right[0] == "text":
        return constant((left[1].lower() == right[1].lower()) == (sign == "="))
    if left == right == ZERO:
        return constant(sign in ("=", "<=", ">="))
    if right == ZERO and sign in ("<>", ">") and is_test(left):
        return left
    if right == ZERO and sign == ">" and left[0] == "+" and all(is_test(part) for part, _ in left[1]):
        return any_of(part for part, _ in left[1])
    return ZERO if (sign, left, right) == ("=", ONE, ZERO) else (sign, left, right)


def test(form: Form) -> Form:
    return compare("<>", form, ZERO)


def opposite(form: Form) -> Form:
    return compare("=", form, ZERO)


def all_of(forms: Iterable[Form]) -> Form:
    return product(map(test, forms))


def any_of(forms: Iterable[Form]) -> Form:
    tests = [own for own in map(test, forms) if own != ZERO]
    return ONE if ONE in tests else extreme("or", tests)


def about_cell(name: str, form: Form) -> Form:
    """Whether an input cell is "filled", or "is text"."""
    if form in (ZERO, NO_TEXT):
        return ZERO
    return compare("<>", form, NO_TEXT) if name == "filled" and is_text(form) else (name, form)


def choice(condition: Form, chosen: Form, otherwise: Form) -> Form:
    condition = test(condition)
    if condition in (ZERO, ONE) or chosen == otherwise:
        return otherwise if condition == ZERO else chosen
    return "if", condition, chosen, otherwise


def nth(words: Iterable[Form], number: Form) -> Form:
    choices = tuple(words)
    return choices[0] if len(choices) == 1 else ("nth", choices, number)
