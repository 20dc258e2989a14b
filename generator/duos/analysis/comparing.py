"""What changed between two calculations, and what caused each movement."""

from __future__ import annotations

from functools import cached_property
from itertools import pairwise

from duos.calculation.calculation import Calculation
from duos.files.problems import InputError
from duos.results.listings import Listing, Value, main_listing

from .stages import Stage, stages, tables_of, typed_cells

Figures = dict[tuple[str, ...], Value]
NOISE = 1e-12  # A relative movement this small is the last digits of a sum, not a change.


class Comparison:
    """The workings of a `Difference`."""

    def __init__(self, old: Calculation, new: Calculation) -> None:
        if old.main.model != new.main.model:
            raise InputError(f"A {old.main.model} model cannot be compared with a {new.main.model} model.")
        self.old, self.new = old, new
        self.layout = main_listing(new)
        self.before: Figures = dict(main_listing(old).figures())
        self.after: Figures = dict(self.layout.figures())
        self.names = [*self.layout.header[: self.layout.labels], "figure"]

    @cached_property
    def stages(self) -> list[tuple[Stage, Figures]]:
        """Those that move some result."""
        kept, previous = [], self.before
        for stage in stages(self.old, self.new):
            figures = dict(main_listing(stage.calculation).figures())
            if figures != previous:
                kept.append((stage, figures))
            previous = figures
        return kept

    @cached_property
    def results(self) -> Listing:
        causes = [stage.cause for stage, _ in self.stages]
        listing = Listing("Results that changed", [*self.names, "old", "new", "change", *causes], [], len(self.names))
        for key, new in self.after.items():
            old = self.before.get(key)
            if isinstance(old, float) and isinstance(new, float):
                movements = self._movements(key, old)
                if any(abs(movement) > NOISE * max(abs(old), abs(new), 1e-3) for movement in movements):
                    listing.rows.append([*key, old, new, self._gap(old, new), *movements])
            elif old is not None and old != new:
                listing.rows.append([*key, old, new, *[None] * (len(causes) + 1)])
        listing.missing_as = self.layout.missing_as
        return listing

    def _movements(self, key: tuple[str, ...], start: float) -> list[float]:
        path = [start]
        for _, figures in self.stages:
            value = figures.get(key)
            path.append(value if isinstance(value, float) else path[-1])
        return [self._gap(earlier, later) for earlier, later in pairwise(path)]

    def _gap(self, earlier: float, later: float) -> float:
        return round(later - earlier, 10) + 0.0 if self.layout.exact else later - earlier

    @cached_property
    def inputs(self) -> Listing:
        listing = Listing("Inputs that changed", ["table", "row", "column", "old", "new"], [], labels=3)
        for number in sorted(tables_of(self.old).keys() | tables_of(self.new).keys()):
            before, after = typed_cells(self.old, number), typed_cells(self.new, number)
            cells = (cell for cell in {**before, **after} if before.get(cell) != after.get(cell))
            listing.rows += [[str(number), *cell, before.get(cell), after.get(cell)] for cell in cells]
        return listing

    @cached_property
    def unpaired(self) -> Listing:
        listing = Listing("Results that only one side has", [*self.names, "old", "new"], [], len(self.names))
        keys = (key for key in {**self.before, **self.after} if key not in self.before or key not in self.after)
        listing.rows = [[*key, self.before.get(key), self.after.get(key)] for key in keys]
        return listing
