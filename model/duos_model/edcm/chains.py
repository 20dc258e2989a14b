"""Each site's chain of locations. Names are matched once, and everything after that goes by row number."""

from __future__ import annotations

from itertools import pairwise

from duos_model.algebra import Axis, Rule, Table, check, row_numbers, rule, stack, where

from .axes import SITE


def in_row(figures: Table, row: Table) -> Table:
    return where(row > 0, figures.nth(row), 0)


@rule("integer")
def location_number(locations: Axis) -> Table:
    """The location's row in its table."""
    return row_numbers(locations)


@rule("integer")
def link_row(location_number: Table, link: Table, other_locations: Axis) -> Table:
    """The row of the location that it links to, or 0."""
    return location_number.on(other_locations).at(link, other_locations)


@rule("integer")
def row_at_step_0(location_number: Table, site_location: Table) -> Table:
    """The row of the site's own location, or 0."""
    return location_number.at(site_location)


@rule("integer")
def _next_row(link_row: Table, before: Table) -> Table:
    """The row that the step before links to, or 0 once the chain has ended."""
    return in_row(link_row, before)


class Chain:
    def __init__(self, length: int) -> None:
        self.steps = Axis("step", (f"Step {number}" for number in range(length)), across=True)

    @property
    def rules(self) -> tuple[Rule, ...]:
        names = [f"row_at_step_{number}" for number in range(len(self.steps) + 1)]

        def chain_row(*rows: Table) -> Table:
            """The row of the location at each step."""
            return stack(self.steps, dict(zip(self.steps, rows)))

        @check("warning", "site_location")
        def chain_runs_on(beyond: Table) -> Table:
            """The links from this location go on past the last step that counts. Look for a loop."""
            return beyond > 0

        return (
            location_number,
            link_row,
            row_at_step_0,
            *(_next_row.named(name, before=before) for before, name in pairwise(names)),
            Rule("chain_row", chain_row, "integer", axes=(SITE, self.steps), over=tuple(names[:-1])),
            chain_runs_on.named("chain_runs_on", beyond=names[-1]),
        )

    def along(self, name: str, source: str, unit: str) -> Rule:
        def at_each_step(figures: Table, chain_row: Table) -> Table:
            """At each step of the site's chain."""
            return in_row(figures, chain_row)

        return rule(unit, axes=(SITE, self.steps))(at_each_step).named(name, figures=source)
