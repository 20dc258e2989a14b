"""What figures usually are, as opposed to what they may be."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from .table import Table

ANY_LABEL = ""


class Usual(NamedTuple):
    """Zero and blank are usual too, unless a figure is `needed`."""

    low: float
    high: float
    needed: bool = False


@dataclass(frozen=True, eq=False)
class Measure:
    """An input, or a ratio of inputs, that a typing slip would take out of its usual range.

    An edition that lacks something which it reads goes without it.
    """

    name: str  # The input's own, if there is no function.
    what: str  # As in "kWh a year for each MPAN".
    ranges: Mapping[
        str, Usual
    ]  # By its labels on the `keyed` axes, joined with " | ". One with no entry is not tested.
    keyed: tuple[int, ...] = ()
    function: Callable[..., Table] | None = None
    when: Callable[..., Table] | None = None  # True where there is anything to test.
    by: str = ""  # Or else the ranges are by the word that this input holds.
    blame: str = ""  # The input to point to if no one slip explains it.
    is_result: bool = False  # It follows from nearly every input, so it says little about which.

    @property
    def title(self) -> str:
        return self.what if self.what.startswith("k") else self.what[0].upper() + self.what[1:]

    @property
    def figure(self) -> str:
        """The name of the quantity that is tested."""
        return f"tested_{self.name}" if self.function else self.name
