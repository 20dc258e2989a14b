"""A quantity, which is an input or a rule applied within one assembled model, and the nodes that read one."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from .arithmetic import truth
from .axes import Array, Axes, shape, spread
from .inputs import Input, InputTable
from .nodes import Constant, Node, Operation, Outside
from .rules import Rule

_CAPITALS = (
    "DSM CAF CDCM CEC DNO EDCM EHV GSP HH HV ICP kV kVA LAF LDNO LLFCs LV MEAV MPAN MPANs MVA MW NHH PCDM POC TEC"
)
ACRONYMS = {word.lower(): word for word in (*_CAPITALS.split(), "kW", "132kV")}


def title_from(name: str) -> str:
    first, *rest = name.split("_")
    return " ".join([ACRONYMS.get(first, first.capitalize()), *(ACRONYMS.get(word, word) for word in rest)])


@dataclass(eq=False)
class Quantity:
    model: str
    name: str
    axes: Axes
    is_text: bool
    node: Node | None = None
    rule: Rule | None = None
    step: str = ""
    input: Input | None = None
    table: InputTable | None = None

    @property
    def key(self) -> str:
        return f"{self.model}.{self.name}"

    @cached_property
    def kind(self) -> Literal["input", "fixed", "outside", "check", "formula"]:
        if self.rule is None:
            return "input"
        if self.rule.alarm:
            return "check"
        if isinstance(self.node, Outside):
            return "outside"
        return "fixed" if isinstance(self.node, Constant) else "formula"

    @property
    def unit(self) -> str:
        return self.rule.unit if self.rule else self.input.unit if self.input else ""

    @property
    def is_checksum(self) -> bool:
        return self.unit.endswith("checksum")

    @property
    def source(self) -> str:
        return self.rule.source if self.rule else ""

    @property
    def title(self) -> str:
        return (self.rule and self.rule.title) or title_from(self.name)

    @cached_property
    def reads(self) -> tuple[Quantity, ...]:
        nodes = self.node.walk() if self.node else ()
        return tuple(dict.fromkeys(node.quantity for node in nodes if isinstance(node, Reference)))

    @cached_property
    def applies(self) -> Array:
        """False for the cells that are blank by definition, such as a component that a tariff lacks."""
        flags: Node | None = None
        if self.input and self.input.applies is not None:
            flags = self.input.applies.node
        elif isinstance(self.node, Operation) and self.node.name == "blank":
            flags = self.node.parts[1]
        if isinstance(flags, Constant):
            return spread(truth(flags.values), flags.axes, self.axes)
        return np.ones(shape(self.axes), dtype=bool)

    @property
    def missing_as(self) -> str | None:
        """What stands in for a missing value, if this quantity can have one."""
        if isinstance(self.node, Operation) and self.node.name == "missing":
            shown = self.node.parts[2]
            assert isinstance(shown, Constant)
            return str(shown.values.item())
        return None

    def index(self, labels: Sequence[str]) -> tuple[int, ...]:
        return tuple(axis.position(label) for axis, label in zip(self.axes, labels))

    def __repr__(self) -> str:
        return f"Quantity({self.key})"


class Reference(Node):
    def __init__(self, quantity: Quantity) -> None:
        self.quantity, self.axes, self.is_text = quantity, quantity.axes, quantity.is_text


class Given(Node):
    """Whether an input cell is filled in."""

    def __init__(self, source: Reference) -> None:
        self.source, self.axes, self.parts = source, source.axes, (source,)


def behind(quantities: Iterable[Quantity]) -> list[Quantity]:
    """Everything that they read, at any remove."""
    found: dict[Quantity, None] = {}
    waiting = list(quantities)
    while waiting:
        new = [own for own in waiting.pop().reads if own not in found]
        found |= dict.fromkeys(new)
        waiting += new
    return list(found)
