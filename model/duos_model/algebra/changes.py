"""Changes to a methodology, and the years in which each is in force."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from .inputs import InputTable
from .rules import Rule

Facts = Mapping[str, Any]
ONWARDS = 10_000


@dataclass(frozen=True, eq=False)
class Change:
    """All that one change did: the rules, facts and input tables that it replaces, adds or drops."""

    name: str
    rules: tuple[Rule, ...] = ()
    drops: tuple[str, ...] = ()
    # A new rule goes on the sheet of the first rule to read it, unless this names a rule to put it beside.
    beside: Mapping[str, str] = field(default_factory=dict)
    facts: Facts = field(default_factory=dict)  # Such as the tariff list.
    tables: Callable[[Facts], Iterable[InputTable]] = lambda _facts: ()  # Each replaces any of its number.
    drops_tables: tuple[int, ...] = ()
    only_with: int | None = None  # It is in force only if the user gives this table.


@dataclass(frozen=True)
class Correction:
    """Rules as they were before a mistake in them was put right, so that older workbooks can still be verified."""

    earlier: Change  # Named for what was wrong.
    last_format: int  # The last workbook format that had them.
    first_year: int = 0
    last_year: int = ONWARDS

    def covers(self, year: int | None) -> bool:
        return self.first_year <= (year or 0) <= self.last_year


class History:
    """Each change with its first and last years. A new edition starts wherever one comes or goes."""

    def __init__(self, *periods: tuple[Change, int, int], start: int) -> None:
        self._periods = periods
        turns = {year for _, first, last in periods for year in (first, last + 1) if year < ONWARDS}
        self.years = tuple(sorted({start, *turns}))

    def in_force(self, year: int, present: Container[int]) -> tuple[Change, ...]:
        return tuple(
            change
            for change, first, last in self._periods
            if first <= year <= last and (change.only_with is None or change.only_with in present)
        )

    def edition_years(self, year: int) -> tuple[int, int | None]:
        """The first and last years of the edition that a year falls in. The latest has no last year."""
        return max(first for first in self.years if first <= year), next((y - 1 for y in self.years if y > year), None)


def facts_after(base: Facts, changes: Sequence[Change]) -> dict[str, Any]:
    return {name: fact for facts in (base, *(change.facts for change in changes)) for name, fact in facts.items()}


def tables_after(base: Iterable[InputTable], changes: Sequence[Change], facts: Facts) -> tuple[InputTable, ...]:
    tables = {table.number: table for table in base}
    for change in changes:
        tables = {number: table for number, table in tables.items() if number not in change.drops_tables}
        tables |= {table.number: table for table in change.tables(facts)}
    return tuple(table for _, table in sorted(tables.items()))
