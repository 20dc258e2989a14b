"""Results as plain rows, ready to print or to hand to pandas."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import product
from typing import TYPE_CHECKING

from duos.calculation.calculation import Calculation
from duos_model.algebra import Edition, Report
from duos_model.algebra.axes import Axes, labels_at, shape, spread
from duos_model.algebra.quantity import Quantity

from .decimal_places import places_of

if TYPE_CHECKING:
    import pandas as pd

Value = float | str | None


@dataclass
class Listing:
    """A table whose first `labels` columns name the row. None is a blank."""

    title: str
    header: list[str]
    rows: list[list[Value]]
    labels: int = 1
    places: dict[str, int] = field(default_factory=dict)  # Decimal places to show a person, by heading.
    exact: bool = False  # The figures are rounded, so none may be shown shorter than it is.
    missing_as: str = ""  # Text that stands for a missing number.

    def frame(self) -> pd.DataFrame:
        import pandas as pd

        blanks = (None, self.missing_as or None)
        rows = [
            [*row[: self.labels], *(float("nan") if v in blanks else v for v in row[self.labels :])]
            for row in self.rows
        ]
        # By position, since a column may be headed with the name of an axis.
        frame = pd.DataFrame(rows, columns=range(len(self.header)))
        if self.labels:
            frame = frame.set_index(list(range(self.labels))).rename_axis(self.header[: self.labels])
        return frame.set_axis(self.header[self.labels :], axis="columns")

    def figures(self) -> Iterator[tuple[tuple[str, ...], Value]]:
        """Each cell that is not blank, by its row labels and heading."""
        for row in self.rows:
            for heading, value in zip(self.header[self.labels :], row[self.labels :]):
                if value is not None:
                    yield (*map(str, row[: self.labels]), heading), value


def flat_values(calculation: Calculation, quantity: Quantity, axes: Axes) -> list[Value]:
    """A quantity's cells in the order of `axes`."""
    shown = quantity.applies & calculation.given[quantity][..., 0] if quantity.kind == "input" else quantity.applies
    values, flags = (spread(array, quantity.axes, axes).ravel().tolist() for array in (calculation[quantity], shown))
    if quantity.rule and quantity.rule.exact:
        values = [round(value, 11) for value in values]  # 4.72 + 0.08 is meant as 4.8.
    missing = quantity.missing_as or None
    return [
        None
        if not flag or value == ""
        else missing
        if value != value
        else value
        if isinstance(value, str)
        else value + 0.0
        for value, flag in zip(values, flags)
    ]


def report_listing(calculation: Calculation, edition: Edition, report: Report) -> Listing:
    quantities = {caption: calculation.own(edition, name) for caption, name in report.columns.items()}
    own_axes = next(iter(quantities.values())).axes
    axes = tuple(own_axes[own_axes.index(axis)] for axis in report.rows)
    listing = Listing(
        report.title, [axis.name for axis in axes], [list(labels) for labels in product(*axes)], len(axes)
    )
    for caption, quantity in quantities.items():
        across = tuple(axis for axis in quantity.axes if axis not in axes)
        headings = list(across[0]) if across else [caption]
        values = flat_values(calculation, quantity, axes + across)
        for count, row in enumerate(listing.rows):
            row += values[count * len(headings) : (count + 1) * len(headings)]
        listing.header += headings
        listing.places |= {heading: report.places.get(heading, places_of(quantity)) for heading in headings}
        listing.exact |= bool(quantity.rule and quantity.rule.exact)
        listing.missing_as = listing.missing_as or quantity.missing_as or ""
    return listing


def main_listing(calculation: Calculation) -> Listing:
    return report_listing(calculation, calculation.main, calculation.main.result)


def long_listing(calculation: Calculation, quantity: Quantity) -> Listing:
    """A column for each axis, then the value."""
    values = flat_values(calculation, quantity, quantity.axes)
    rows: list[list[Value]] = [[*labels, value] for labels, value in zip(product(*quantity.axes), values)]
    header = [*(axis.name for axis in quantity.axes), "value"]
    return Listing(_title(quantity), header, rows, len(quantity.axes), missing_as=quantity.missing_as or "")


def chosen_listing(calculation: Calculation, table: str | None) -> Listing:
    """The named table, or else the main result."""
    return main_listing(calculation) if table is None else long_listing(calculation, calculation.find(table))


def grid_listing(calculation: Calculation, quantity: Quantity) -> Listing:
    """The last axis as columns, if there are two or more."""
    if (report := grid_report(quantity)) is None:
        return long_listing(calculation, quantity)
    return report_listing(calculation, calculation.model.editions[quantity.model], report)


def grid_report(quantity: Quantity) -> Report | None:
    is_grid = len(quantity.axes) > 1 and all(shape(quantity.axes))
    return Report(_title(quantity), quantity.axes[:-1], {"": quantity.name}) if is_grid else None


def _title(quantity: Quantity) -> str:
    return quantity.title + (f" ({quantity.unit})" if quantity.unit else "")


def stacked(name: str, listings: dict[str, Listing]) -> Listing:
    widest = max(listings.values(), key=lambda listing: len(listing.header))
    header = list(dict.fromkeys(heading for listing in (widest, *listings.values()) for heading in listing.header))
    rows = [[key, *map(dict(zip(own.header, row)).get, header)] for key, own in listings.items() for row in own.rows]
    return replace(widest, header=[name, *header], rows=rows, labels=widest.labels + 1)


def result_cells(calculation: Calculation) -> dict[tuple[str, ...], tuple[Quantity, tuple[int, ...]]]:
    return report_cells(calculation, calculation.main, calculation.main.result)


def report_cells(
    calculation: Calculation, edition: Edition, report: Report
) -> dict[tuple[str, ...], tuple[Quantity, tuple[int, ...]]]:
    """Where each figure is, by its labels and heading."""
    cells = {}
    for caption, name in report.columns.items():
        quantity = calculation.own(edition, name)
        order = [quantity.axes.index(axis) for axis in report.rows]
        for index in product(*map(range, shape(quantity.axes))):
            labels = labels_at(quantity.axes, index)
            across = [label for place, label in enumerate(labels) if place not in order] or [caption]
            cells[(*(labels[place] for place in order), *across)] = quantity, index
    return cells


def identity_of(calculation: Calculation) -> dict[str, str]:
    edition = calculation.main
    identity = {caption: str(calculation[calculation.own(edition, name)]) for caption, name in edition.identity.items()}
    identity["Rules replaced"] = ", ".join(calculation.replaced)
    return {caption: value for caption, value in identity.items() if value}


def headlines_of(calculation: Calculation) -> dict[str, Value]:
    quantities = ((own, calculation.own(calculation.main, own.name)) for own in calculation.main.headlines)
    return {own.caption: calculation[quantity][quantity.index(own.labels)].item() for own, quantity in quantities}
