"""`Table`: what a rule receives and returns. Working with tables builds an expression."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

import numpy as np

from .arithmetic import COMPARISONS, OPERATIONS
from .axes import Axes, Axis, ModelError, align, shape
from .nodes import Constant, Match, Node, Nth, Operation, Reduce, Take
from .rearranging import rearrange


class Table:
    """Numbers or words over labelled axes. Arithmetic broadcasts over the axes that one side lacks."""

    __slots__ = ("given", "names", "node")

    def __init__(self, node: Node, names: Axis | None = None, given: Node | None = None) -> None:
        self.node = node
        self.names = names  # For words: the axis whose labels they are.
        self.given = given  # For an input: whether each cell is filled in.

    @property
    def axes(self) -> Axes:
        return self.node.axes

    def __add__(self, other: Operand) -> Table:
        return operate("+", self, other)

    def __radd__(self, other: Operand) -> Table:
        return operate("+", other, self)

    def __sub__(self, other: Operand) -> Table:
        return operate("-", self, other)

    def __rsub__(self, other: Operand) -> Table:
        return operate("-", other, self)

    def __mul__(self, other: Operand) -> Table:
        return operate("*", self, other)

    def __rmul__(self, other: Operand) -> Table:
        return operate("*", other, self)

    def __truediv__(self, other: Operand) -> Table:
        return operate("/", self, other)

    def __rtruediv__(self, other: Operand) -> Table:
        return operate("/", other, self)

    def __pow__(self, other: Operand) -> Table:
        return operate("^", self, other)

    def __rpow__(self, other: Operand) -> Table:
        return operate("^", other, self)

    def __mod__(self, other: Operand) -> Table:
        return operate("mod", self, other)

    def __neg__(self) -> Table:
        return operate("negate", self)

    def __abs__(self) -> Table:
        return operate("abs", self)

    def __lt__(self, other: Operand) -> Table:
        return operate("<", self, other)

    def __le__(self, other: Operand) -> Table:
        return operate("<=", self, other)

    def __gt__(self, other: Operand) -> Table:
        return operate(">", self, other)

    def __ge__(self, other: Operand) -> Table:
        return operate(">=", self, other)

    def __and__(self, other: Table) -> Table:
        return operate("and", *_flatten("and", self, other))

    def __or__(self, other: Table) -> Table:
        return operate("or", *_flatten("or", self, other))

    def __invert__(self) -> Table:
        return operate("not", self)

    def __bool__(self) -> bool:
        raise ModelError("A table has no single truth value: use where(), &, | and ~.")

    def is_(self, *choices: Operand) -> Table:
        """True where the cell equals one of the choices."""
        tests = [operate("=", self, self._known(choice)) for choice in choices]
        return tests[0] if len(tests) == 1 else operate("or", *tests)

    def is_not(self, choice: Operand) -> Table:
        return operate("<>", self, self._known(choice))

    def only(self, wanted: Table) -> Table:
        """Zero, and left out of the workbook, except where the fixed condition holds."""
        return operate("only", self, _fixed(wanted))

    def blank_unless(self, wanted: Table) -> Table:
        """Like `only`, but results show the other cells as blank, and show these even if they are zero."""
        return operate("blank", self, _fixed(wanted))

    def missing_if(self, condition: Table, shown_as: str = "") -> Table:
        """No value where the condition holds. For results only: no rule may read such a table."""
        return operate("missing", self, condition, shown_as)

    def sum(self, *axes: Axis) -> Table:
        """The total over the given axes, or over all of them."""
        return self._reduce("sum", axes)

    def total_of(self, wanted: Sequence[str], described: str = "") -> Table:
        """The total over some labels, on whichever axis has them. `described` stands for them in words."""
        axis = self._single((axis for axis in self.axes if wanted[0] in axis), f"'{wanted[0]}'")
        if len(wanted) == 1:
            return self[wanted[0]]
        subset = axis.subset(wanted)
        positions = np.array([axis.position(label) for label in wanted])
        consecutive = len(wanted) > 2 and (np.diff(positions) == 1).all()
        name = f"{wanted[0]} to {wanted[-1]}" if consecutive else "; ".join(wanted)
        return _take(self, axis, Constant((subset,), positions, described or name)).sum(subset)

    def min(self, *axes: Axis) -> Table:
        return self._reduce("min", axes)

    def max(self, *axes: Axis) -> Table:
        return self._reduce("max", axes)

    def product(self, *axes: Axis) -> Table:
        return self._reduce("product", axes)

    def __getitem__(self, label: str) -> Table:
        """The slice at a label, on whichever axis has it."""
        axis = self._single((axis for axis in self.axes if label in axis and not axis.listed), f"'{label}'")
        return _take(self, axis, Constant((), np.array(axis.position(label)), label))

    def on(self, target: Axis, source: Axis | None = None) -> Table:
        """Move to another axis by label: a subset, a superset (zero at new labels) or a second copy."""
        if source is None:
            related = (axis for axis in self.axes if len(self.axes) == 1 or _related(axis, target))
            source = self._single(related, f"the labels of '{target.name}'")
        source = self._own(source)
        positions = np.array([source.positions.get(label, -1) for label in target], dtype=int)
        return self if source == target else _take(self, source, Constant((target,), positions))

    def at(self, key: Table, axis: Axis | None = None) -> Table:
        """Look up the label that each cell of `key` names. A blank key gives zero."""
        wanted = axis or key.names
        candidates = (own for own in self.axes if own == wanted or (axis is None and len(self.axes) == 1))
        axis = self._single(candidates, "the labels that the key names")
        if isinstance(key.node, Constant):
            positions = [axis.positions.get(label, -1) for label in key.node.values.ravel().tolist()]
            index = np.array(positions, dtype=int).reshape(shape(key.axes))
            return _take(self, axis, Constant(key.axes, index, key.node))
        if self.node.is_text or axis in key.axes:
            raise ModelError("A typed key looks up numbers only, along an axis that is not its own.")
        return Table(Match(self.node, key.node, axis, over=axis))

    def nth(self, number: Table) -> Table:
        """Look up by row number, which `at` can find from a table of row numbers.

        The column must not be of input cells, as spreadsheet programs differ on what a blank one gives.
        """
        if len(self.axes) != 1:
            raise ModelError("Only a single column can be looked up by number.")
        return Table(Nth(self.node, number.node), self.names)

    def total_by(self, key: Table, groups: Axis | None = None) -> Table:
        """Add up the rows of `key`'s axis into the groups that it names."""
        groups = groups or key.names
        shared = self._single((axis for axis in key.axes[::-1] if axis in self.axes), "the key", first=True)
        if groups is None:
            raise ModelError("Say which axis holds the groups.")
        return Table(Match(self.node, key.node, groups, over=shared))

    def _reduce(self, name: str, axes: Axes) -> Table:
        node = self.node
        for axis in axes or self.axes[::-1]:
            node = Reduce(name, node, self._own(axis))
        return Table(node)

    def _own(self, axis: Axis) -> Axis:
        return self._single((own for own in self.axes if own == axis), f"'{axis.name}'")

    def _single(self, candidates: Iterable[Axis], wanted: str, first: bool = False) -> Axis:
        found = list(candidates)
        if not found or (len(found) > 1 and not first):
            names = ", ".join(axis.name for axis in self.axes) or "no axes"
            raise ModelError(f"A table over {names} has {len(found)} axes for {wanted}; it needs one.")
        return found[0]

    def _known(self, choice: Operand) -> Operand:
        if isinstance(choice, str) and choice and self.names is not None:
            self.names.position(choice)
        return choice


Operand = Table | float | str


def as_node(operand: Operand) -> Node:
    if isinstance(operand, Table):
        return operand.node
    return Constant((), np.array(operand if isinstance(operand, str) else float(operand)))


def operate(name: str, *operands: Operand) -> Table:
    node = Operation(name, *map(as_node, operands))
    _check_kinds(node)
    constants = [part for part in node.parts if isinstance(part, Constant)]
    if len(constants) < len(node.parts) or name == "blank":
        return Table(node)
    with np.errstate(all="ignore"):
        values = OPERATIONS[name](*(align(part.values, part.axes, node.axes) for part in constants))
    return Table(Constant(node.axes, np.broadcast_to(values, shape(node.axes)), node))


def _check_kinds(node: Operation) -> None:
    texts = [part.is_text for part in node.parts]
    if node.name in COMPARISONS[:2]:
        mixed = texts[0] != texts[1]
    elif node.name == "where":
        mixed = texts[0] or texts[1] != texts[2]
    else:
        mixed = any(texts[:2] if node.name == "missing" else texts) and node.name not in ("only", "blank", "year")
    if mixed:
        raise ModelError(f"'{node.name}' is given words where it needs numbers.")


def _take(table: Table, axis: Axis, positions: Constant) -> Table:
    node = Take(table.node, axis, positions)
    if isinstance(table.node, Constant):
        return Table(Constant(node.axes, rearrange(node, table.node.values), node), table.names)
    given = table.given and Take(table.given, axis, positions)
    return Table(node, table.names, given)


def _related(axis: Axis, target: Axis) -> bool:
    if axis.listed or target.listed:
        return axis in target.joins or target in axis.joins
    return any(label in axis for label in target)


def _fixed(condition: Table) -> Table:
    if not isinstance(condition.node, Constant):
        raise ModelError("Which cells exist cannot depend on an input: use where().")
    return condition


def _flatten(name: str, *tables: Table) -> list[Table]:
    nodes = [table.node for table in tables]
    nested = [node.parts if isinstance(node, Operation) and node.name == name else (node,) for node in nodes]
    return [Table(part) for parts in nested for part in parts]
