"""Getting from one calculation to another, one input table at a time.

Each stage is a whole run, so the movements between stages add up exactly to the whole change.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from duos.calculation.calculation import Calculation
from duos.calculation.checks import refuse_errors
from duos.files.problems import InputError, Log
from duos.reading.binding import Entries
from duos.reading.dataset import Dataset
from duos.reading.linking import adapted
from duos.reading.validation import check_joined_lists, validate
from duos_model.algebra import InputTable
from duos_model.algebra.edition import Cell
from duos_model.catalogue import methodology

METHOD = (
    "Starting from the old inputs and rules, each changed table is replaced by the new one in order of table "
    "number, and the movement is credited to it. Tables that are valid only together go in one step. Any change "
    "of rules comes last, with the tables whose layout it changes. Another order would share out the "
    "interactions differently."
)


class Stage(NamedTuple):
    cause: str
    calculation: Calculation


def tables_of(calculation: Calculation) -> dict[int, InputTable]:
    return {table.number: table for tables in calculation.model.tables.values() for table in tables}


def typed_cells(calculation: Calculation, number: int) -> dict[tuple[str, str], Cell]:
    """The filled cells of a table, without those that a link sets aside."""
    table, entries = tables_of(calculation).get(number), calculation.dataset.entries.get(number)
    if table is None or entries is None:
        return {}
    return {
        cell: entry.value for cell, entry in entries.cells.items() if entry.value is not None and table.owner(*cell)
    }


def stages(old: Calculation, new: Calculation) -> Iterator[Stage]:
    """The stages after `old`, of which the last has the results of `new`."""
    start = with_optional_tables(old, new)
    before, after = tables_of(Calculation(start)), tables_of(Calculation(with_optional_tables(new, old)))
    changed = [number for number in sorted(before.keys() | after.keys()) if differs(old, new, number)]
    movable = [n for n in changed if n in before and n in after and _layout(before[n]) == _layout(after[n])]
    moved: list[int] = []
    pending: list[int] = []
    for number in movable:
        pending.append(number)
        calculation = mixed(start, new, before, [*moved, *pending])
        if calculation is not None:
            yield Stage(
                " + ".join(map(str, pending)) if len(pending) > 1 else f"{number} {before[number].title}", calculation
            )
            moved, pending = [*moved, *pending], []
    rest = sorted({*changed} - {*moved})
    if rules_of(old) != rules_of(new):
        yield Stage("Change of rules" + (f", with tables {', '.join(map(str, rest))}" if rest else ""), new)
    elif rest:
        yield Stage(" + ".join(map(str, rest)), new)


def rules_of(calculation: Calculation) -> object:
    editions = [(edition.model, edition.name) for edition in calculation.model.editions.values()]
    return editions, calculation.dataset.request.rules, calculation.dataset.kept


def differs(old: Calculation, new: Calculation, number: int) -> bool:
    def rows(calculation: Calculation) -> list[str]:
        table = tables_of(calculation).get(number)
        return calculation.dataset.lists.get(table.list_axis, []) if table and table.list_axis else []

    return typed_cells(old, number) != typed_cells(new, number) or rows(old) != rows(new)


def _layout(table: InputTable) -> object:
    return table.row_headings, table.column_headings


def with_optional_tables(own: Calculation, other: Calculation) -> Dataset:
    """So that a table which only one side gives counts as a change of inputs, not of rules."""
    present = own.dataset.entries.keys() | other.dataset.entries.keys()
    methods = [methodology(edition.model) for edition in own.dataset.editions]
    present -= {number for method in methods for number in method.variants.values()} - own.dataset.entries.keys()
    editions = [method.edition(own.dataset.year, present) for method in methods]
    return replace(own.dataset, editions=adapted(editions, own.dataset.links))


def mixed(start: Dataset, new: Calculation, tables: dict[int, InputTable], moved: list[int]) -> Calculation | None:
    """The old dataset with some of the new one's tables, unless that mixture is invalid."""
    sources = {number: (new.dataset if number in moved else start).entries.get(number) for number in tables}
    entries: dict[int, Entries] = {
        number: replace(own, cells=dict(own.cells)) for number, own in sources.items() if own
    }
    lists = {axis: list(own.rows) for number, own in entries.items() if (axis := tables[number].list_axis)}
    log = Log()
    for number, own in entries.items():
        validate(tables[number], own, lists, log)
    check_joined_lists(list(tables.values()), entries, log)
    try:
        log.stop_on_errors()
        calculation = Calculation(replace(start, entries=entries, lists=lists))
        refuse_errors(calculation)
    except InputError:
        return None
    return calculation
