"""Checking a model's merged tables: nothing missing, every word known, every figure in range."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import product

import numpy as np

from duos.files.problems import Log, Place, quoted
from duos_model.algebra import Axis, Input, InputTable
from duos_model.algebra.axes import spread
from duos_model.algebra.input_checks import OUT_OF_RANGE, RESIDUE
from duos_model.algebra.nodes import Constant
from duos_model.catalogue import model_of

from .binding import Entries, Entry
from .labels import Vocabulary
from .margins import is_not_applicable

Lists = Mapping[Axis, Sequence[str]]


def cells_of(own: Input, table: InputTable, rows: Sequence[str]) -> Iterator[tuple[str, str]]:
    """The row and column headings of an input's cells, in the order of its values. `rows` is a list's labels."""
    return product(rows if table.list_axis else own.headings(own.row), own.headings(own.column))


def report_gaps(table: InputTable, entries: Entries, log: Log) -> None:
    if table.list_axis and not entries.rows and not table.optional:
        log.error(entries.place, "The list has no rows. Add at least one.")
    if table.gaps == "allow":
        return
    for column in table.column_headings:
        # A list may leave out its optional columns, and a default speaks for itself.
        owners = [own for own in table.inputs if column in own.headings(own.column)]
        optional = all(own.default is not None for own in owners) or (
            table.list_axis and not owners[0].required and not table.needs_every_column
        )
        if column not in entries.columns and not optional:
            log.error(entries.place._replace(column=column), "The column is missing. Add it, even if it is blank.")
    missing = [] if table.list_axis else [row for row in table.row_headings if row not in entries.rows]
    if missing and len(missing) == len(table.row_headings) and not table.optional:
        log.error(entries.place, f"The table has none of its rows, such as {quoted(missing[0])}. Add them.")
        return
    for row in missing:
        if table.gaps == "refuse" and not entries.compiled:
            log.error(entries.place._replace(row=row), "The row is missing. Add it, even if it is blank.")
        else:
            log.warn(
                entries.place._replace(row=row),
                "The table has no such row, so it is taken as blank.",
                f"files.missing_row_{table.number}",
            )


def validate(table: InputTable, entries: Entries, lists: Lists, log: Log) -> None:
    """Also rewrites each word as its list spells it."""
    for own in table.inputs:
        words = None if own.words is None else Vocabulary(_members(own.words, lists), own.words.listed)
        cells = list(cells_of(own, table, list(entries.rows)))
        for (row, column), applies in zip(cells, applicable(own, len(cells))):
            entry = entries.cells.get((row, column)) or Entry(None, entries.locate(row, column))
            value = entry.value
            if entry.is_bad:
                continue
            if not applies:
                entries.cells.pop((row, column), None)
                if value and not (isinstance(value, float) and abs(value) < RESIDUE):
                    log.error(
                        entry.place, f"Found {quoted(value)}, but this column does not apply to this row. Clear it."
                    )
            elif value is None:
                if own.required or (own.divisor and own.default is None):
                    log.error(entry.place, f"The cell is blank; expected {_expectation(own, words)}.")
            elif isinstance(value, float):
                _check_number(value, own, table, entry.place, log)
            elif words is not None:
                word = words.find(value)
                if word is None and (own.required or not is_not_applicable(value)):
                    hint = log.hint(value, words.labels)
                    log.error(entry.place, f"Found {quoted(value)}; expected {_expectation(own, words)}.{hint}")
                entries.cells[row, column] = entry._replace(value=word)


def _members(axis: Axis, lists: Lists) -> list[str]:
    if axis.joins:
        return [label for part in axis.joins for label in _members(part, lists)]
    return list(lists.get(axis, ()) if axis.listed else axis)


def applicable(own: Input, count: int) -> list[bool]:
    if own.applies is None:
        return [True] * count
    flags = own.applies.node
    assert isinstance(flags, Constant)
    return list(spread(np.asarray(flags.values != 0), flags.axes, own.axes).ravel().tolist())


def _expectation(own: Input, words: Vocabulary | None) -> str:
    if words is None or own.words is None:
        return "text" if own.text else str(own.valid)
    if own.words.listed:
        return f"the label of a listed {' or '.join(axis.name for axis in own.words.joins or (own.words,))}"
    return f"one of {', '.join(words.labels)}"


def _check_number(value: float, own: Input, table: InputTable, place: Place, log: Log) -> None:
    valid, code = own.valid, f"{model_of(table.number)}.{OUT_OF_RANGE}{table.number}"
    high = valid.high if own.usual_high is None else own.usual_high
    looks_like_percentage = high <= 4 and high * 1.2 < value <= 100 * high and own.unit != "flag"
    is_safe = valid.allows(value / 100) and value / 100 >= own.usual_low
    hint = f" If you mean {value:g}%, type that or {value / 100:g}." if looks_like_percentage and is_safe else ""
    if value == 0 and own.divisor:
        log.error(place, f"Found 0, which the model divides by; expected {valid}.")
    elif not valid.allows(value):
        message = f"Found {quoted(value)}; expected {valid}.{hint}"
        if not table.advisory:
            log.error(place, message)
        elif value == valid.low or not valid.low - RESIDUE <= value <= valid.high + RESIDUE:
            log.warn(place, f"{message} It is used as typed.", code)
    elif value > high:
        log.warn(place, f"{quoted(value)} is unusually high, and is used as typed.{hint}", code)


def check_joined_lists(tables: Sequence[InputTable], entries: Mapping[int, Entries], log: Log) -> None:
    """Lists that one column can name a member of must not share a label."""
    by_axis = {
        table.list_axis: entries[table.number] for table in tables if table.list_axis and table.number in entries
    }
    for words in {own.words for table in tables for own in table.inputs if own.words and own.words.joins}:
        seen: dict[str, Place] = {}
        for part in words.joins:
            for label, place in by_axis[part].rows.items() if part in by_axis else ():
                if seen.setdefault(label.casefold(), place) is not place:
                    log.error(
                        place, f"The label is also used in table {seen[label.casefold()].table}. Rename one of them."
                    )
