"""Changing cells, as --set does."""

from __future__ import annotations

from itertools import compress

from duos.files.problems import InputError, Place, Problem
from duos_model.algebra import Input, InputTable
from duos_model.algebra.edition import Cell
from duos_model.catalogue import model_of

from .binding import Entries, Entry
from .cells import BadCell, read_cell, read_number
from .selectors import Assignment, Target, select
from .validation import applicable, cells_of


def override(
    assignment: Assignment, target: Target, entries: dict[int, Entries], supplied: set[str], dash_is_zero: bool
) -> set[tuple[int, str, str]]:
    """Returns the cells that it has changed."""
    table = target.table
    found = entries.setdefault(table.number, Entries(Place(assignment.text, table=table.number)))
    cells = select(assignment, target, list(found.rows))
    if assignment.operator != "=":
        values = _adjusted(assignment, table, found, cells, supplied)
    elif len(cells) != 1:
        example = "".join(f"[{label}]" for label in cells[0]) if cells else "[ROW][COLUMN]"
        raise assignment.refuse(f"This names {len(cells)} cells. Name one, as in {table.number}{example}, or use *=.")
    else:
        wanted = table.owner(*cells[0])
        assert wanted is not None
        refuse_if_supplied(assignment, wanted.name, table.number, supplied)
        try:
            values = {cells[0]: read_cell(assignment.value, wanted, ".", dash_is_zero)}
        except BadCell as error:
            raise InputError(Problem(Place(assignment.text, "", "", table.number, *cells[0]), str(error))) from error
    for (row, column), value in values.items():
        found.change(row, column, Entry(value, Place(assignment.text, "", "", table.number, row, column)))
    return {(table.number, *cell) for cell in values}


def _adjusted(
    assignment: Assignment, table: InputTable, entries: Entries, cells: list[tuple[str, str]], supplied: set[str]
) -> dict[tuple[str, str], Cell]:
    """As in a sweep, a blank starts from its default. Scaling one that has none leaves it blank."""
    try:
        amount = read_number(assignment.value)
    except BadCell as error:
        raise assignment.refuse(str(error)) from error
    owners = {cell: own for cell in cells if (own := table.owner(*cell)) and not own.is_text}
    if owners and all(own.name in supplied for own in owners.values()):
        refuse_if_supplied(assignment, next(iter(owners.values())).name, table.number, supplied)
    values: dict[tuple[str, str], Cell] = {}
    exist = {own.name: _cells_that_apply(table, own, list(entries.rows)) for own in set(owners.values())}
    for cell, own in ((cell, own) for cell, own in owners.items() if own.name not in supplied):
        typed = entry.value if (entry := entries.cells.get(cell)) else None
        starts_afresh = own.default is not None or assignment.operator == "+="
        if typed is not None or (starts_afresh and cell in exist[own.name]):
            old = float(own.default or 0 if typed is None else typed)
            values[cell] = old * amount if assignment.operator == "*=" else old + amount
    if not values:
        raise assignment.refuse("These cells hold no figure to change.")
    return values


def _cells_that_apply(table: InputTable, own: Input, rows: list[str]) -> set[tuple[str, str]]:
    cells = list(cells_of(own, table, rows))
    return set(compress(cells, applicable(own, len(cells))))


def refuse_if_supplied(assignment: Assignment, name: str, number: int, supplied: set[str]) -> None:
    if name in supplied:
        remedy = f", or give --keep {number}" if model_of(number) in ("cdcm", "edcm") else ""
        raise assignment.refuse(f"A linked model supplies this figure. Change that model's input{remedy}.")
