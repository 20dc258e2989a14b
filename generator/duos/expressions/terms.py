"""Pieces of formula text, and how they combine.

Only classic functions appear, in forms on which Excel, LibreOffice, formulas and IronCalc agree.
"""

from __future__ import annotations

from collections.abc import Sequence

# A term is its text, how tightly it binds, and what kind of value it has.
Term = tuple[str, int, int]
COMPARISON, SUM, PRODUCT, POWER, ATOM = range(5)
TRUTH, TEXT, MAYBE_EMPTY, ARRAY = 1, 2, 4, 8
ALWAYS_EMPTY = 16  # A cell that is left blank, named only so that a formula is a copy of its neighbours.

ZERO: Term = ("0", ATOM, 0)
ONE: Term = ("1", ATOM, 0)
NO_TEXT: Term = ('""', ATOM, TEXT)


class NotVectorisable(Exception):
    """The expression cannot be written over ranges, so it must be written out term by term."""


def literal(value: float | str) -> Term:
    if isinstance(value, str):
        return ('"' + value.replace('"', '""') + '"', ATOM, TEXT) if value else NO_TEXT
    if value in (0, 1):
        return ONE if value else ZERO
    text = repr(float(value)).removesuffix(".0").upper()
    return text, SUM if value < 0 else ATOM, 0


def infix(left: Term, sign: str, right: Term, rank: int, kind: int = 0) -> Term:
    first = left[0] if left[1] >= rank else f"({left[0]})"
    second = right[0] if right[1] > rank else f"({right[0]})"
    return first + sign + second, rank, kind | (left[2] | right[2]) & ARRAY


def call(name: str, *arguments: Term, kind: int = 0) -> Term:
    """A function that works on single values."""
    if any(argument[2] & ARRAY for argument in arguments):
        raise NotVectorisable
    return f"{name}({','.join(argument[0] for argument in arguments)})", ATOM, kind


def as_number(term: Term) -> Term:
    return infix(ONE, "*", term, PRODUCT) if term[2] & TRUTH else term


def as_value(term: Term) -> Term:
    """A number or text that is never empty. Programs differ on what a bare reference to a blank cell gives."""
    if term[2] & ALWAYS_EMPTY:
        return ZERO
    if term[2] & MAYBE_EMPTY:
        return (f'{term[0]}&""', SUM, TEXT) if term[2] & TEXT else infix(term, "+", ZERO, SUM)
    return as_number(term)


def as_truth(term: Term) -> Term:
    return term if term[2] & TRUTH else compare(term, "<>", ZERO)


def add(left: Term, right: Term) -> Term:
    return right if left is ZERO else left if right is ZERO else infix(left, "+", right, SUM)


def negate(term: Term) -> Term:
    return ZERO if term is ZERO else (f"-{term[0]}" if term[1] == ATOM else f"-({term[0]})", SUM, term[2] & ARRAY)


def subtract(left: Term, right: Term) -> Term:
    return left if right is ZERO else negate(right) if left is ZERO else infix(left, "-", right, SUM)


def multiply(left: Term, right: Term) -> Term:
    if left is ZERO or right is ZERO:
        return ZERO
    return right if left is ONE else left if right is ONE else infix(left, "*", right, PRODUCT)


def divide(top: Term, bottom: Term) -> Term:
    return top if top is ZERO or bottom is ONE else infix(top, "/", bottom, PRODUCT)


def compare(left: Term, sign: str, right: Term) -> Term:
    if left[2] & TEXT or right[2] & TEXT:
        left, right = (NO_TEXT if side is ZERO else side for side in (left, right))
    if left is right and left in (ZERO, NO_TEXT):
        return ONE if sign in ("=", "<=", ">=") else ZERO
    return infix(as_number(left), sign, as_number(right), COMPARISON, TRUTH)


def choose(test: Term, chosen: Term, otherwise: Term) -> Term:
    chosen, otherwise = (ZERO if term[2] & ALWAYS_EMPTY else term for term in (chosen, otherwise))
    if test is ZERO or test is ONE or chosen is otherwise:
        return otherwise if test is ZERO else chosen
    kind = (chosen[2] | otherwise[2]) & (TEXT | MAYBE_EMPTY)
    if kind & TEXT:
        return call("IF", test, as_value(chosen), as_value(otherwise), kind=TEXT)
    return call("IF", test, as_number(chosen), as_number(otherwise), kind=kind)


def all_of(terms: Sequence[Term]) -> Term:
    if any(term is ZERO for term in terms):
        return ZERO
    tests = [as_truth(term) for term in terms if term is not ONE]
    if len(tests) < 2:
        return tests[0] if tests else ONE
    if not any(test[2] & ARRAY for test in tests):
        return call("AND", *tests, kind=TRUTH)
    return ("*".join(f"({test[0]})" if test[1] < PRODUCT else test[0] for test in tests), PRODUCT, ARRAY | TRUTH)


def any_of(terms: Sequence[Term]) -> Term:
    if any(term is ONE for term in terms):
        return ONE
    tests = [as_truth(term) for term in terms if term is not ZERO]
    if len(tests) < 2:
        return tests[0] if tests else ZERO
    if not any(test[2] & ARRAY for test in tests):
        return call("OR", *tests, kind=TRUTH)
    return "+".join(f"({test[0]})" for test in tests) + ">0", COMPARISON, ARRAY | TRUTH


def opposite(term: Term) -> Term:
    if term is ZERO or term is ONE:
        return ONE if term is ZERO else ZERO
    return call("NOT", term, kind=TRUTH) if term[2] & (TRUTH | ARRAY) == TRUTH else compare(term, "=", ZERO)


def extreme(name: str, terms: Sequence[Term]) -> Term:
    """MIN and MAX skip blank cells, where we mean zero."""
    return terms[0] if len(terms) == 1 else ZERO if all(t is ZERO for t in terms) else call(name, *map(as_value, terms))


def over_range(name: str, term: Term) -> Term:
    """SUM, MIN or MAX of an array. SUMPRODUCT makes a spreadsheet work on arrays without array entry."""
    is_range = term[1] == ATOM and "(" not in term[0]
    if is_range and (name == "SUM" or not term[2] & MAYBE_EMPTY):
        return f"{name}({term[0]})", ATOM, 0
    is_numeric = term[1] == PRODUCT
    text = term[0] if is_numeric else as_value(term)[0]
    return (f"SUMPRODUCT({text})" if name == "SUM" else f"SUMPRODUCT({name}({text}))"), ATOM, 0


def rounded(term: Term, places: int, guard_digits: int) -> Term:
    """The inner ROUND makes a value that is a half in decimal into an exact half, in every program."""
    if term is ZERO:
        return ZERO
    scale = literal(10.0**places)
    return divide(call("ROUND", call("ROUND", multiply(as_number(term), scale), literal(guard_digits)), ZERO), scale)


def leading_year(text: Term) -> Term:
    start = f"LEFT(TRIM({text[0]}),4)"
    return f"IF(ISERROR(VALUE({start})),0,VALUE({start}))", ATOM, 0
