"""Any figure as a tree down to the inputs."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product

from duos.calculation.calculation import Calculation
from duos.expressions.substitution import CellKey, Substitution
from duos.files.problems import InputError, quoted, suggestion
from duos.reading.labels import Vocabulary, fixed_key
from duos.results.listings import Listing, Value
from duos.results.printing import printable
from duos_model.algebra import Axis
from duos_model.algebra.axes import labels_at
from duos_model.algebra.quantity import Quantity
from duos_model.algebra.words import in_words

from .addresses import Addresses
from .contributions import Importance

LONG_NUMBER = re.compile(r'"(?:[^"]|"")*"|\d+\.\d{8,}(?:E[-+]\d+)?')


@dataclass(frozen=True)
class Step:
    depth: int
    table: str
    labels: str
    value: Value
    unit: str
    kind: str  # input, fixed, outside, formula, check, or repeat for a figure that is explained above.
    meaning: str
    rule: str
    numbers: str  # In spreadsheet syntax, at full precision.
    because: str
    source: str
    cell: str


def explain(
    calculation: Calculation, name: str, at: Sequence[str], depth: int | None, main_line: bool = False
) -> list[Step]:
    """The steps in the order of the tree. An axis with no label in `at` is explained throughout.

    The main line follows only what matters most at each step.
    """
    quantity = calculation.find(name)
    cells = list(product(*_positions(quantity, at)))
    present = [index for index in cells if calculation.structure[quantity][index]]
    if not cells:
        raise InputError(f"Table {quantity.name} has no rows for these inputs.")
    if not present and not quantity.applies[cells[0]]:
        raise InputError(f"{quantity.name} has no figure for {', '.join(labels_at(quantity.axes, cells[0]))}.")
    tree = _Tree(calculation, depth)
    if main_line:
        return list(tree.main_line((quantity, (present or cells)[0])))
    return [step for index in present or cells[:1] for step in tree.steps((quantity, index), 0)]


def _positions(quantity: Quantity, at: Sequence[str]) -> list[Sequence[int]]:
    chosen: dict[Axis, list[int]] = {}
    for label in at:
        spare = [axis for axis in quantity.axes if axis not in chosen]
        matches = ((axis, find(axis, label)) for find in (_whole, _part) for axis in spare)
        axis, positions = next((match for match in matches if match[1]), (None, []))
        if axis is None:
            names = " and ".join(axis.name for axis in quantity.axes) or "no axes"
            hint = suggestion(label, (known for axis in spare for known in axis))
            raise InputError(f"--at {quoted(label)} is not a label of {quantity.name}, which runs over {names}.{hint}")
        chosen[axis] = positions
    return [chosen.get(axis, range(len(axis))) for axis in quantity.axes]


def _whole(axis: Axis, label: str) -> list[int]:
    found = Vocabulary(axis, axis.listed).find(label)
    return [] if found is None else [axis.position(found)]


def _part(axis: Axis, label: str) -> list[int]:
    """A column heading's first or last words, as in 'Capacity charge' or 'HV'."""

    def ends(heading: str) -> set[str]:
        words = heading.split()
        return {fixed_key(" ".join(part)) for cut in range(1, len(words)) for part in (words[:cut], words[cut:])}

    return [position for position, heading in enumerate(axis) if axis.across and fixed_key(label) in ends(heading)]


class _Tree:
    def __init__(self, calculation: Calculation, depth: int | None) -> None:
        self._calculation, self._depth = calculation, depth
        self._substitution = Substitution(calculation.structure, calculation.values)
        self._explained: dict[CellKey, int] = {}
        self._words: dict[Quantity, str] = {}
        self._addresses = Addresses(calculation)

    def main_line(self, cell: CellKey) -> Iterator[Step]:
        seen, importance = {cell}, Importance(self._calculation)
        while True:
            yield next(self.steps(cell, 0))
            reads = self._substitution.work(*cell).reads if cell[0].kind in ("formula", "check") else []
            ranked = [own for own in importance.in_order(cell, reads) if own not in seen]
            if not ranked:
                return
            seen.add(cell := ranked[0])

    def steps(self, cell: CellKey, level: int) -> Iterator[Step]:
        quantity, index = cell
        calculation = self._calculation
        value = calculation[quantity][index].item()
        address = self._addresses.of(quantity, index)
        name = quantity.name if quantity.model == calculation.main.model else quantity.key
        head = (
            level,
            name,
            "; ".join(labels_at(quantity.axes, index)),
            value if value == value else quantity.missing_as,
            quantity.unit,
        )
        if quantity.rule is None or quantity.node is None:
            meaning = "Typed." if calculation.given[quantity][(*index, 0)] else "Left blank."
            yield Step(*head, "input", meaning, "", "", "", str(calculation.place(quantity, index)), address)
        elif quantity.kind in ("fixed", "outside"):
            yield Step(*head, quantity.kind, quantity.rule.description, "", "", "", quantity.source, address)
        elif cell in self._explained and (self._depth is None or self._explained[cell] <= level):
            yield Step(*head, "repeat", "See above.", "", "", "", "", address)
        else:
            self._explained[cell] = level
            working = self._substitution.work(quantity, index)
            if quantity not in self._words:
                self._words[quantity] = in_words(quantity.node, calculation.main.model)
            because = "; ".join(dict.fromkeys(working.conditions))
            yield Step(
                *head,
                quantity.kind,
                quantity.rule.description,
                self._words[quantity],
                working.arithmetic,
                because,
                quantity.source,
                address,
            )
            if self._depth is None or level < self._depth:
                for read in working.reads:
                    yield from self.steps(read, level + 1)


def steps_listing(steps: Sequence[Step]) -> Listing:
    return Listing("", list(Step.__dataclass_fields__), [list(vars(step).values()) for step in steps], labels=0)


def shorter(arithmetic: str) -> str:
    return LONG_NUMBER.sub(lambda match: match[0] if match[0][0] == '"' else f"{float(match[0]):.10g}", arithmetic)


def steps_text(steps: Sequence[Step], width: int | None = None) -> str:
    lines = []
    for step in steps:
        indent = "|  " * step.depth
        value = f"{step.value:.10g}" if isinstance(step.value, float) else quoted(step.value or "")
        unit = "" if step.unit.startswith("as ") else step.unit
        name = step.table + (f"[{step.labels}]" if step.labels else "")
        lines.append(
            indent
            + "  ".join(
                filter(
                    None,
                    (
                        f"{name} = {value} {unit}".rstrip(),
                        step.cell and f"({step.cell})",
                        "see above" * (step.kind == "repeat"),
                    ),
                )
            )
        )
        about = " ".join(filter(None, (step.meaning, step.source and f"Source: {step.source}.")))
        details = (
            about,
            step.rule and f"= {step.rule}",
            step.numbers and f"= {shorter(step.numbers)}",
            step.because and f"because {shorter(step.because)}",
        )
        lines += [f"{indent}   {detail}" for detail in details if detail and step.kind != "repeat"]
    return "\n".join(_fitted(printable(line), width) for line in lines) + "\n"


def _fitted(line: str, width: int | None) -> str:
    indent = line[: len(line) - len(line.lstrip("| "))] + "  "
    return (
        line
        if width is None
        else textwrap.fill(line, max(width, len(indent) + 40), subsequent_indent=indent, max_lines=2, placeholder=" …")
    )
