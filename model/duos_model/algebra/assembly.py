"""Assembling editions, the user's lists and the links between them into one set of quantities."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from difflib import get_close_matches

from .axes import Axes, Axis, ModelError
from .edition import Edition, Link
from .functions import given, where
from .input_checks import TYPED, input_checks
from .inputs import Input, InputTable
from .plausibility import rules_for
from .quantity import Given, Quantity, Reference
from .rules import Rule
from .table import Table

DEFAULTS_STEP = "Defaults"
LINKS_STEP = "Links"
PLAUSIBILITY_STEP = "Plausibility"
CHECKS_STEP = "Input checks"


class Model:
    """Every quantity of one calculation, each after those that it reads."""

    def __init__(
        self, editions: Sequence[Edition], lists: Mapping[Axis, Sequence[str]], links: Iterable[Link] = ()
    ) -> None:
        self.editions = {edition.model: edition for edition in editions}
        self.quantities: dict[str, Quantity] = {}
        self.inputs: dict[str, Quantity] = {}  # By the name that a user sets them by.
        self.tables: dict[str, list[InputTable]] = {}  # Without the inputs that a link supplies.
        self._lists = lists
        self._bound: dict[Axis, Axis] = {}
        self._rules: dict[str, tuple[Rule, str]] = {}
        self._tables: dict[str, Table] = {}
        self._underway: list[str] = []
        links = list(links)
        for edition in editions:
            linked = [rule for link in links if link.target == edition.model for rule in link.rules]
            self._declare(edition, linked)
        for key in list(self._rules):
            self._resolve(key, "")

    @property
    def main(self) -> Edition:
        """The edition whose result is the main one. Editions come in the order that they feed each other."""
        return list(self.editions.values())[-1]

    def bound(self, axis: Axis) -> Axis:
        """An axis with the user's labels, if it is a list."""
        if axis.listed and axis not in self._bound:
            joined = (label for part in axis.joins for label in self.bound(part))
            self._bound[axis] = axis.of(joined if axis.joins else self._lists.get(axis, ()))
        return self._bound.get(axis, axis)

    def _declare(self, edition: Edition, linked: list[Rule]) -> None:
        model = edition.model
        supplied = {rule.name for rule in linked}
        tables = [table.without(supplied) if supplied else table for table in edition.tables]
        self.tables[model] = [table for table in tables if table.declared]
        rules = {rule.name: (rule, LINKS_STEP) for rule in linked}
        for table in self.tables[model]:
            for declared in table.inputs:
                self._add_input(model, table, declared)
                if declared.default is not None:
                    rules[declared.name] = (_default_rule(declared), DEFAULTS_STEP)
        rules |= {own.name: (own, "" if own.alarm else CHECKS_STEP) for own in input_checks(self.tables[model])}
        for step in edition.steps:
            for rule in step.rules:
                if rule.name in rules or f"{model}.{rule.name}" in self.quantities:
                    raise ModelError(f"'{rule.name}' is defined twice in the {model} model.")
                rules[rule.name] = (rule, step.title)
        for change in edition.changes:
            for name in change.drops:
                del rules[name]
            for rule in change.rules:
                if rule.name not in rules and f"{model}.{rule.name}" in self.quantities:
                    raise ModelError(f"'{rule.name}' is an input, so no rule can replace it.")
                neighbour = rules.get(change.beside.get(rule.name, ""), (None, ""))
                old, title = rules.get(rule.name, (None, neighbour[1]))
                rules[rule.name] = (rule if old is None else rule.replacing(old), title)
        self._rules |= {f"{model}.{name}": placed for name, placed in rules.items()}
        for measure in edition.measures:
            self._add_measure(edition, list(rules_for(measure)))

    def _add_measure(self, edition: Edition, rules: list[Rule]) -> None:
        own = {f"{edition.model}.{rule.name}": (rule, PLAUSIBILITY_STEP) for rule in rules}
        reads = {rule.reads.get(name, name) for rule in rules for name in rule.parameters} - edition.facts.keys()
        keys = {f"{edition.model}.{name}" for name in reads} - own.keys()
        if all(key in self._rules or key in self._tables for key in keys) and self._rules.keys().isdisjoint(own):
            self._rules |= own

    def _add_input(self, model: str, table: InputTable, declared: Input) -> None:
        name = declared.name + (TYPED if declared.default is not None else "")
        axes = tuple(map(self.bound, declared.axes))
        quantity = Quantity(model, name, axes, declared.is_text, input=declared, table=table)
        self.quantities[quantity.key] = self.inputs[f"{model}.{declared.name}"] = quantity
        reference = Reference(quantity)
        names = declared.words and self.bound(declared.words)
        self._tables[quantity.key] = Table(reference, names, Given(reference))

    def _resolve(self, key: str, reader_step: str) -> Table:
        if key not in self._tables:
            if key in self._underway:
                raise ModelError(f"Rules read each other in a circle: {' → '.join([*self._underway, key])}.")
            self._underway.append(key)
            self._apply(key, reader_step)
            self._underway.pop()
        return self._tables[key]

    def _apply(self, key: str, reader_step: str) -> None:
        model, name = key.split(".")
        rule, step = self._rules[key]
        step = step or reader_step
        table = self._express(model, rule, step)
        axes = self._layout(model, rule, table.axes)
        quantity = Quantity(model, name, axes, table.node.is_text, table.node, rule, step)
        for read in quantity.reads:
            if read.missing_as is not None:
                raise ModelError(f"Rule '{key}' reads '{read.key}', which can have missing values.")
        if not step:
            titles = [own.title for own in self.editions[model].steps]
            read_steps = {read.step for read in quantity.reads}
            quantity.step = next((title for title in titles[::-1] if title in read_steps), titles[0])
        self.quantities[key] = quantity
        typed = self._tables.get(key + TYPED)
        names, filled = (table.names, None) if typed is None else (typed.names, typed.given)
        self._tables[key] = Table(Reference(quantity), names, filled)

    def _express(self, model: str, rule: Rule, step: str) -> Table:
        arguments = [self._argument(model, rule, parameter, step) for parameter in rule.parameters]
        try:
            table = rule.function(*arguments)
        except ModelError as error:
            raise ModelError(f"Rule '{model}.{rule.name}': {error}") from error
        if not isinstance(table, Table):
            raise ModelError(f"Rule '{model}.{rule.name}' must return a table.")
        return table

    def _argument(self, model: str, rule: Rule, parameter: str, step: str) -> object:
        wanted = rule.reads.get(parameter, parameter)
        if wanted == rule.name and rule.replaces is not None:
            return self._express(model, rule.replaces, step)
        facts = self.editions[model].facts
        if wanted in facts:
            fact = facts[wanted]
            return self.bound(fact) if isinstance(fact, Axis) else fact
        key = wanted if "." in wanted else f"{model}.{wanted}"
        if key not in self._rules and key not in self._tables:
            known = [name.split(".")[1] for name in (*self._rules, *self._tables) if name.startswith(model)]
            hint = "".join(f" Did you mean '{name}'?" for name in get_close_matches(wanted, known, 1))
            raise ModelError(f"Rule '{model}.{rule.name}' reads '{wanted}', which does not exist.{hint}")
        return self._resolve(key, step if key.startswith(f"{model}.") else "")

    def _layout(self, model: str, rule: Rule, found: Axes) -> Axes:
        if rule.axes is None:
            return tuple(sorted(found, key=lambda axis: axis.across))
        for axis in found:
            if axis not in rule.axes:
                declared = ", ".join(own.name for own in rule.axes) or "no axes"
                raise ModelError(f"Rule '{rule.name}' runs over '{axis.name}', but is declared over {declared}.")
        facts = [fact for fact in self.editions[model].facts.values() if isinstance(fact, Axis)]
        known = {axis: axis for axis in (*map(self.bound, (*rule.axes, *facts)), *found)}
        return tuple(known[axis] for axis in rule.axes)


def _default_rule(declared: Input) -> Rule:
    default = declared.default
    assert default is not None

    def as_used(typed: Table) -> Table:
        return where(given(typed), typed, default)

    as_used.__doc__ = f"As typed, or {default} if left blank."
    heading = next((side for side in (declared.column, declared.row) if side != "Value"), None)
    rule = Rule(declared.name, as_used, declared.unit, reads={"typed": declared.name + TYPED})
    return replace(rule, title=heading) if isinstance(heading, str) else rule
