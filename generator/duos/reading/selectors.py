"""Naming input cells on the command line: TABLE[ROW][COLUMN], or an input's name and its labels."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from duos.files.problems import InputError, Place, Problem, quoted, suggestion
from duos_model.algebra import Axis, Input, InputTable

from .labels import Vocabulary, as_text

ASSIGNMENT = re.compile(r"\s*([\w.]+)\s*(\[.*\])?\s*([*+]?=)(.*)", re.DOTALL)
Declared = Mapping[str, Sequence[InputTable]]  # By model, with the main one last.


class Assignment(NamedTuple):
    text: str
    target: str
    labels: tuple[str, ...]
    operator: str
    value: str

    @property
    def subject(self) -> str:
        return self.target + "".join(f"[{label}]" for label in self.labels)

    @property
    def in_full(self) -> str:
        return f"{self.subject}{self.operator}{self.value}"

    def refuse(self, message: str) -> InputError:
        return InputError(Problem(Place(self.text), message))


def parse_assignment(text: str, option: str) -> Assignment:
    match = ASSIGNMENT.fullmatch(text)
    if match is None:
        raise InputError(f"{option} {quoted(text)}: expected NAME=VALUE or TABLE[ROW][COLUMN]=VALUE.")
    labels = tuple(as_text(label) for label in re.split(r"\]\s*\[", match[2][1:-1])) if match[2] else ()
    return Assignment(f"{option} {text}", match[1], labels, match[3], match[4].strip())


@dataclass(frozen=True)
class Target:
    """A table, or one input within it."""

    model: str
    table: InputTable
    input: Input | None = None


def find_target(assignment: Assignment, declared: Declared) -> Target:
    name = assignment.target
    numbered = {str(table.number): Target(model, table) for model, tables in declared.items() for table in tables}
    named = {
        f"{target.model}.{own.name}": Target(target.model, target.table, own)
        for target in numbered.values()
        for own in target.table.inputs
    }
    bare = {key.split(".")[1]: target for key, target in named.items()}
    target = numbered.get(name) or named.get(name) or bare.get(name)
    if target is None and name.isdigit():
        raise assignment.refuse(f"There is no input table {name}. The tables are {', '.join(numbered)}.")
    if target is None:
        raise assignment.refuse(f"No input is named {quoted(name)}.{suggestion(name, named if '.' in name else bare)}")
    return target


def select(assignment: Assignment, target: Target, list_rows: Sequence[str]) -> list[tuple[str, str]]:
    """The row and column of every cell that the labels leave. '*' or nothing stands for a whole side."""
    table, own = target.table, target.input
    rows = _side(table.row_headings, own, own.row if own else None)
    columns = _side(table.column_headings, own, own.column if own else None)
    if table.list_axis:
        rows = {label: label for label in list_rows}
    labels = list(assignment.labels)
    # One label may skip a side that leaves no choice.
    if len(labels) == 1 and len(set(rows.values())) == 1 and Vocabulary(columns).find(labels[0]):
        labels.insert(0, "")
    if len(labels) > 2:
        raise assignment.refuse("A cell has a row and a column, so give two labels at most.")
    row_label, column_label = (*labels, "", "")[:2]
    chosen_rows = _choose(assignment, rows, row_label, "row", table.list_axis is not None)
    chosen_columns = _choose(assignment, columns, column_label, "column", False)
    return [(row, column) for row in chosen_rows for column in chosen_columns]


def _side(headings: Sequence[str], own: Input | None, side: str | Axis | None) -> dict[str, str]:
    """Each way of naming a row or column, and its heading."""
    if own is None:
        return {heading: heading for heading in headings}
    names = {heading: heading for heading in own.headings(side)}
    return names | (dict(zip(side, own.headings(side))) if isinstance(side, Axis) else {})


def _choose(assignment: Assignment, names: dict[str, str], label: str, kind: str, users_own: bool) -> list[str]:
    found = Vocabulary(names, users_own).find(label)
    if found is not None:
        return [names[found]]
    if label in ("", "*"):
        return list(dict.fromkeys(names.values()))
    raise assignment.refuse(f"There is no {kind} {quoted(label)}.{suggestion(label, names)}")
