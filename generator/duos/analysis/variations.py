"""What a sweep varies: which cells, and the value that each scenario gives them."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np

from duos.calculation.calculation import Calculation
from duos.files.cell_names import cell_name
from duos.files.opening import read_bytes
from duos.files.problems import InputError, Place, Problem, quoted, refusal, suggestion
from duos.reading.cells import BadCell, read_number
from duos.reading.grid import RawRow, RawTable, is_blank
from duos.reading.labels import Vocabulary, as_text
from duos.reading.overrides import refuse_if_supplied
from duos.reading.selectors import ASSIGNMENT, Assignment, find_target, parse_assignment, select
from duos.reading.text_files import decimal_mark, decode, read_delimited
from duos_model.algebra import InputTable
from duos_model.algebra.axes import Array

USUAL_COUNT = 1000
MOST_SCENARIOS = 10_000_000
DISTRIBUTIONS = {
    "normal": "mean, sd",
    "uniform": "low, high",
    "triangular": "low, mode, high",
    "lognormal": "mu, sigma",
}
CALL = re.compile(r"(\w+)\s*\((.*)\)")
FORMS = "a list such as 1,2,3, a range low:high or low:high:count, or " + ", ".join(
    f"{name}({of})" for name, of in DISTRIBUTIONS.items()
)


@dataclass(frozen=True)
class Lever:
    """Cells that all take, or are scaled or shifted by, one value in each scenario."""

    name: str
    operator: str
    cells: dict[str, list[int]]  # Flat positions, by the input's name.
    caption: str  # The name in words.


class _Source(NamedTuple):
    """One --vary: a table of options with a column for each lever, or a way to draw one lever."""

    levers: list[Lever]
    options: Sequence[Array] = ()
    draw: Callable[[np.random.Generator, int], Array] | None = None


def scenarios(
    calculation: Calculation, specs: Sequence[str], count: int | None, seed: int
) -> tuple[list[Lever], list[Array]]:
    """Each lever, and its value in every scenario. All are drawn at once, so chunks cannot affect them."""
    if not specs:
        raise InputError("Say what to vary, as in --vary rate_of_return=0.03:0.07.")
    if (count is not None and count < 1) or seed < 0:
        raise InputError("The number of scenarios must be 1 or more, and the seed 0 or more.")
    sources = [
        _from_file(calculation, spec)
        if Path(spec).suffix.lower() in (".csv", ".tsv", ".txt")
        else _from_spec(calculation, spec)
        for spec in specs
    ]
    sizes = [len(source.options[0]) if source.options else 0 for source in sources]
    every_combination = count is None and all(sizes)
    count = math.prod(sizes) if every_combination else count or USUAL_COUNT
    if count > MOST_SCENARIOS:
        raise InputError(f"That is {count:,} scenarios, and the most is {MOST_SCENARIOS:,}. Give a smaller -n.")
    draws = []
    for place, (source, size) in enumerate(zip(sources, sizes)):
        generator = np.random.default_rng((seed, place))
        if source.draw is not None:
            draws.append(source.draw(generator, count))
            continue
        picks = (
            np.arange(count) // math.prod(sizes[place + 1 :]) % size
            if every_combination
            else generator.integers(size, size=count)
        )
        draws += [column[picks] for column in source.options]
    levers = [lever for source in sources for lever in source.levers]
    if len({lever.name for lever in levers}) < len(levers):
        raise InputError("The same input is varied twice in the same way. Keep one.")
    return levers, draws


def _lever(calculation: Calculation, assignment: Assignment) -> tuple[Lever, Vocabulary | None]:
    """Also gives the words that the cells take, if they take words."""
    model = calculation.model
    target = find_target(assignment, {name: edition.tables for name, edition in model.editions.items()})
    list_axis = target.table.list_axis
    wanted = set(select(assignment, target, model.bound(list_axis).labels if list_axis else ()))
    owners = [
        own for own in target.table.inputs if not own.text and any(target.table.owner(*cell) is own for cell in wanted)
    ]
    owners = [own for own in owners if not own.is_text] or owners[:1]
    supplied = calculation.dataset.supplied(target.model)
    if not owners or (owners[0].is_text and (assignment.operator != "=" or len({column for _, column in wanted}) > 1)):
        raise assignment.refuse("Only numbers, or one choice from a list of words, can be varied.")
    if supplied.issuperset(own.name for own in owners):
        refuse_if_supplied(assignment, owners[0].name, target.table.number, supplied)
    cells = {}
    for key in (f"{target.model}.{own.name}" for own in owners if own.name not in supplied):
        quantity = model.inputs[key]
        headings = zip(calculation.headings(quantity), quantity.applies.ravel())
        cells[key] = [place for place, (heading, applies) in enumerate(headings) if applies and heading in wanted]
    if not any(cells.values()):
        raise assignment.refuse("That cell does not apply, so it cannot be varied.")
    words = owners[0].words
    name = assignment.subject + assignment.operator.removesuffix("=")
    lever = Lever(name, assignment.operator, cells, _caption(target.table, wanted, assignment.operator))
    return lever, None if words is None else Vocabulary(model.bound(words), words.listed)


def _caption(table: InputTable, cells: set[tuple[str, str]], operator: str) -> str:
    rows, columns = ({cell[side] for cell in cells} for side in (0, 1))
    row = [*rows] * (len(rows) == 1 and len(table.row_headings) != 1)
    column = [*columns] * (len(columns) == 1 and len(table.column_headings) != 1)
    is_self_explanatory = len(cells) == 1 and len(table.inputs) > 1 and not table.list_axis and len(row + column) == 1
    words = ", ".join([table.title] * (not is_self_explanatory) + row + column)
    return words + {"*=": ", scaled", "+=": ", shifted"}.get(operator, "")


def _option(cell: object, words: Vocabulary | None, mark: str = ".") -> float | str:
    if words is None:
        return read_number(cell, mark)
    word = words.find(as_text(cell))
    if word is None:
        hint = suggestion(str(cell), words.labels)
        raise BadCell(f"Found {quoted(cell)}; expected one of {', '.join(words.labels[:20])}.{hint}")
    return word


def _from_spec(calculation: Calculation, spec: str) -> _Source:
    assignment = parse_assignment(spec, "--vary")
    lever, words = _lever(calculation, assignment)
    text, call = assignment.value, CALL.fullmatch(assignment.value)
    try:
        if words is not None or not (call or ":" in text):
            return _Source([lever], [np.array([_option(part.strip(), words) for part in text.split(",")])])
        name = call[1].lower() if call else "uniform"
        figures = [read_number(part.strip()) for part in (call[2].split(",") if call else text.split(":"))]
        if not call and len(figures) == 3 and figures[2].is_integer() and 2 <= figures[2] <= MOST_SCENARIOS:
            return _Source([lever], [np.linspace(figures[0], figures[1], int(figures[2]))])
        if name not in DISTRIBUTIONS or len(figures) != len(DISTRIBUTIONS[name].split(",")):
            raise BadCell(f"Found {quoted(text)}.")
        getattr(np.random.default_rng(0), name)(*figures)  # Raises if the figures are impossible.
    except (BadCell, ValueError) as error:
        reason = error if isinstance(error, BadCell) else f"Those figures are impossible ({error})."
        raise assignment.refuse(f"{reason} Give {FORMS}." if words is None else str(reason)) from error
    return _Source([lever], draw=lambda generator, count: getattr(generator, name)(*figures, size=count))


def _from_file(calculation: Calculation, path: str) -> _Source:
    """A CSV with a heading for each lever and a row for each scenario. A column headed 'scenario' is ignored."""
    sheet, delimiter = read_delimited(path, decode(path, read_bytes(path)))
    rows = [RawRow("", cells, line) for line, cells in enumerate(sheet.rows) if not all(map(is_blank, cells))]
    if len(rows) < 2:
        raise refusal(path, "Expected a header row of input names, then one row for each scenario.")
    mark = decimal_mark([RawTable(0, Place(), rows=rows)], delimiter)
    levers, options, problems = [], [], []
    for column in range(max(len(row.cells) for row in rows)):
        heading, *cells = (row.cells[column] if column < len(row.cells) else "" for row in rows)
        name = as_text(heading)
        if name.lower() == "scenario" or (not name and all(map(is_blank, cells))):
            continue
        assignment = parse_assignment(name if ASSIGNMENT.fullmatch(name) else f"{name}=", f"{path}, heading")
        lever, words = _lever(calculation, assignment)
        values = []
        for row, cell in zip(rows[1:], cells):
            try:
                values.append(_option(cell, words, mark))
            except BadCell as error:
                problems.append(Problem(Place(path, cell=cell_name(row.line, column), column=name), str(error)))
        levers.append(lever)
        options.append(np.array(values))
    if problems or not levers:
        raise InputError(*problems) if problems else refusal(path, "No heading names an input.")
    return _Source(levers, options)
