"""Ways to declare what a model's figures usually are."""

from collections.abc import Callable, Mapping

from duos_model.algebra import Measure, Table, Usual
from duos_model.algebra.usual import ANY_LABEL

Ranges = Mapping[str, Usual]
Function = Callable[..., Table]


def between(low: float, high: float, needed: bool = False) -> Ranges:
    return {ANY_LABEL: Usual(low, high, needed)}


def always_between(low: float, high: float) -> Ranges:
    return between(low, high, needed=True)


def measure(
    what: str,
    ranges: Ranges,
    blame: str,
    keyed: tuple[int, ...] = (),
    *,
    when: Function | None = None,
    by: str = "",
    is_result: bool = False,
) -> Callable[[Function], Measure]:
    """Make a function into a measure named after it. Its docstring says how it is worked out."""
    return lambda function: Measure(function.__name__, what, ranges, keyed, function, when, by, blame, is_result)


def measures_in(names: Mapping[str, object]) -> tuple[Measure, ...]:
    """Those among a module's names, singly or in tuples."""
    items = (part for item in names.values() for part in (item if isinstance(item, tuple) else (item,)))
    return tuple(item for item in items if isinstance(item, Measure))
