"""Rules and checks: short functions over tables, whose parameters name what they read."""

from __future__ import annotations

import sys
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from types import ModuleType
from typing import Literal

from .axes import Axis
from .table import Table
from .usual import Measure

Definition = Callable[..., Table]


@dataclass(frozen=True)
class Alarm:
    """What to say about the cells where a check is true."""

    severity: Literal["error", "warning"]
    blame: str | None = None  # The input to point the user to.
    detail: str = ""  # May quote any quantity at the cell, as in "{shortfall:,.0f}".
    lower: str | None = None  # An input to search downwards for the highest value that clears the check.
    advice: tuple[str, str] = ("", "")  # What to say of that "{value}", and what to say if there is none.
    measure: Measure | None = None  # Set if it tests a usual range.


@dataclass(frozen=True, eq=False)
class Rule:
    name: str
    function: Definition
    unit: str = ""
    source: str = ""
    axes: tuple[Axis, ...] | None = None
    title: str = ""
    places: int | None = None  # Decimal places to show, where the unit does not settle it.
    exact: bool = False  # The methodology rounds it, so a recalculation must agree to the last digit.
    reads: Mapping[str, str] = field(default_factory=dict)  # Parameters that stand for another name.
    alarm: Alarm | None = None
    replaces: Rule | None = None
    across: bool = False  # Its one axis is laid out as a row, to line up with the columns of the tables that read it.
    over: tuple[str, ...] = ()  # What a function of any number of tables is applied to.

    @property
    def parameters(self) -> tuple[str, ...]:
        code = self.function.__code__
        return code.co_varnames[: code.co_argcount] + self.over

    @property
    def description(self) -> str:
        return " ".join((self.function.__doc__ or "").split())

    def replacing(self, old: Rule) -> Rule:
        """This rule in the place of another, whose unit and layout it keeps unless it has its own.

        A parameter with the rule's own name receives the expression that it replaces.
        """
        return replace(
            self,
            unit=self.unit or old.unit,
            source=self.source or old.source,
            axes=self.axes or old.axes,
            title=self.title or old.title,
            places=old.places if self.places is None else self.places,
            exact=self.exact or old.exact,
            replaces=old,
        )

    def named(self, name: str, **reads: str) -> Rule:
        """The same rule under another name, with some of its parameters reading other quantities."""
        return replace(self, name=name, title="", reads={**self.reads, **reads})


def rule(
    unit: str = "",
    source: str = "",
    axes: tuple[Axis, ...] | None = None,
    *,
    title: str = "",
    places: int | None = None,
    exact: bool = False,
    reads: Mapping[str, str] | None = None,
    across: bool = False,
) -> Callable[[Definition], Rule]:
    """Make a function into a rule named after it.

    `axes` fixes the layout: the last one gives the columns. Left out, they follow from the expression.
    """
    return lambda function: Rule(
        function.__name__, function, unit, source, axes, title, places, exact, reads or {}, across=across
    )


def check(
    severity: Literal["error", "warning"],
    blame: str | None = None,
    detail: str = "",
    *,
    source: str = "",
    lower: str | None = None,
    advice: tuple[str, str] = ("", ""),
) -> Callable[[Definition], Rule]:
    """Make a function that is true at each fault into a check. Its docstring states the fault and remedy."""
    alarm = Alarm(severity, blame, detail, lower, advice)
    return lambda function: Rule(function.__name__, function, "flag", source, alarm=alarm)


def rules_in(*modules: ModuleType | str) -> tuple[Rule, ...]:
    """The rules at the top level of the modules (or the modules so named), singly or in tuples, in order."""
    loaded = (sys.modules[module] if isinstance(module, str) else module for module in modules)
    items = (item for module in loaded for item in vars(module).values())
    unpacked = (part for item in items for part in (item if isinstance(item, tuple) else (item,)))
    return tuple(part for part in unpacked if isinstance(part, Rule))
