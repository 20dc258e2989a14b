"""Changing one cell, as --set does."""

from __future__ import annotations

from duos.files.problems import InputError, Place, Problem
from duos_model.catalogue import model_of

from .binding import Entries, Entry
from .cells import BadCell, read_cell
from .selectors import Assignment, Target, select


def override(
    assignment: Assignment, target: Target, entries: dict[int, Entries], supplied: set[str], dash_is_zero: bool
) -> tuple[int, str, str]:
    table = target.table
    found = entries.setdefault(table.number, Entries(Place(assignment.text, table=table.number)))
    cells = select(assignment, target, list(found.rows))
    if assignment.operator != "=":
        raise assignment.refuse("Only duos sweep can scale or add to an input. Give its new value with =.")
    if len(cells) != 1:
        example = "".join(f"[{label}]" for label in cells[0]) if cells else "[ROW][COLUMN]"
        raise assignment.refuse(f"This names {len(cells)} cells. Name one, as in {table.number}{example}.")
    row, column = cells[0]
    wanted = table.owner(row, column)
    assert wanted is not None
    refuse_if_supplied(assignment, wanted.name, table.number, supplied)
    place = Place(assignment.text, "", "", table.number, row, column)
    try:
        found.change(row, column, Entry(read_cell(assignment.value, wanted, ".", dash_is_zero), place))
    except BadCell as error:
        raise InputError(Problem(place, str(error))) from error
    return table.number, row, column


def refuse_if_supplied(assignment: Assignment, name: str, number: int, supplied: set[str]) -> None:
    if name in supplied:
        remedy = f", or give --keep {number}" if model_of(number) in ("cdcm", "edcm") else ""
        raise assignment.refuse(f"A linked model supplies this figure. Change that model's input{remedy}.")
