"""What changed between two calculations, and what caused each movement."""

from __future__ import annotations

from functools import cached_property
from itertools import pairwise

from duos.calculation.calculation import Calculation
from duos.files.problems import InputError
from duos.results.listings import Listing, Value, identity_of, main_listing

from .bills import Bill, bills, days_of
from .causes import METHOD as BY_CAUSE
from .causes import RULES, Shares, revenue_lines, share_out
from .stages import METHOD as BY_TABLE
from .stages import Stage, stages, tables_of, typed_cells

Figures = dict[tuple[str, ...], Value]
METHODS = {"table": BY_TABLE, "cause": BY_CAUSE}
NOISE = 1e-12  # A relative movement this small is the last digits of a sum, not a change.


class Comparison:
    """The workings of a `Difference`."""

    def __init__(self, old: Calculation, new: Calculation, by: str = "table") -> None:
        if by not in METHODS:
            raise InputError(f"A movement can be divided by {' or by '.join(METHODS)}.")
        if old.main.model != new.main.model:
            raise InputError(f"A {old.main.model} model cannot be compared with a {new.main.model} model.")
        self.old, self.new, self.by, self.method = old, new, by, METHODS[by]
        self.layout = main_listing(new)
        self.before: Figures = dict(main_listing(old).figures())
        self.after: Figures = dict(self.layout.figures())
        self.names = [*self.layout.header[: self.layout.labels], "figure"]

    @property
    def heading(self) -> str:
        """Whose figures these are, and for which years."""
        sides = [identity_of(own) for own in (self.old, self.new)]
        found = (dict.fromkeys(own[name] for own in sides if name in own) for name in ("Company", "Charging year"))
        return ", ".join(filter(None, (" to ".join(own) for own in found))) or self.new.main.title

    @cached_property
    def _shares(self) -> Shares:
        return share_out(self.old, self.new, list(self.after))

    def _running_totals(self, by_the_year: bool) -> list[tuple[Stage, Figures]]:
        """Shares have no order, but added up one by one they serve as stages."""
        start, causes, *_ = self._shares
        billing, figures = self.new.main.billing, dict(main_listing(start).figures())
        shares = self._shares.plain
        if by_the_year and billing:
            # So that a bill's shares do not depend on which cause comes before the change in days.
            days = days_of(self.new, billing)
            daily = {key: own / days for key, own in self._shares.by_the_year.items() if key[-1] in billing.daily}
            figures |= {key: float(figures[key] or 0) * days_of(start, billing) / days for key in daily}
            shares = shares | daily
        totals = {RULES: figures} if start is not self.old else {}
        for place, cause in enumerate(causes):
            figures = figures | {key: float(figures[key] or 0) + float(own[place]) for key, own in shares.items()}
            totals[cause] = figures
        if totals:
            totals[next(reversed(totals))] = self.after
        elif self.after != self.before:
            totals["Other inputs"] = self.after
        return [(Stage(cause, self.new), own) for cause, own in totals.items()]

    @cached_property
    def bills(self) -> dict[str, list[tuple[str, Bill]]]:
        """Each typical customer's old bill, and its bill after each cause."""
        steps = self._running_totals(by_the_year=True) if self.by == "cause" and self.new.main.billing else self.stages
        runs = [
            ("Old", bills(self.old, self.before)),
            *((own.cause, bills(own.calculation, found)) for own, found in steps),
        ]
        return {name: [(cause, found[name]) for cause, found in runs] for name in runs[0][1]}

    @cached_property
    def revenue_lines(self) -> Listing:
        return revenue_lines(self.old, self.new)

    @cached_property
    def stages(self) -> list[tuple[Stage, Figures]]:
        """Those that move some result."""
        if self.by == "cause":
            return self._running_totals(by_the_year=False)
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
