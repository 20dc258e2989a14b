"""What the page holds, and writing it."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any, NamedTuple

from duos.analysis.bills import bills
from duos.analysis.comparing import Comparison
from duos.analysis.comparison_text import bill_causes, largest_first
from duos.calculation.accepting import leading
from duos.calculation.calculation import Calculation
from duos.calculation.checks import Checked
from duos.files.opening import FilePath
from duos.files.saving import check_output, save
from duos.results.listings import Listing, grid_report, identity_of, report_cells, report_listing
from duos_model.algebra import Report

from .figures import Figures
from .file_names import without_folders
from .grids import Grid, linked_grid, plain_grid
from .pictures import Drawing, bar_chart
from .rendering import environment

MOST_MOVEMENTS = 12


class Picture(NamedTuple):
    title: str
    drawing: Drawing
    grid: Grid


def write_report(inputs: Checked, against: Checked | None, path: FilePath) -> Path:
    target = check_output(path, _sources(inputs, against), (".html", ".htm"))
    save({target: report_bytes(inputs, against)})
    return target


def report_bytes(inputs: Checked, against: Checked | None = None) -> bytes:
    return environment().get_template("report.html").render(contents(inputs, against)).encode()


def contents(inputs: Checked, against: Checked | None) -> dict[str, Any]:
    calculation, figures = inputs.calculation, Figures(inputs.calculation)
    comparison = against and Comparison(against.calculation, calculation, "cause")
    sources = _sources(inputs, against)

    def named(text: str) -> str:
        return without_folders(text, sources)

    old_bills = bills(against.calculation) if against else {}
    return {
        "title": calculation.main.title,
        "identity": identity_of(calculation),
        "editions": [(own.title, own.name) for own in reversed(calculation.model.editions.values())],
        "files": named(calculation.files),
        "changes": [own.in_full for own in calculation.dataset.overrides],
        "open_warnings": [replace(own, message=named(own.message)) for own in leading(inputs.warnings)],
        "accepted_warnings": [replace(own, message=named(own.message)) for own in inputs.warnings if own.reason],
        "caveats": calculation.caveats,
        "notes": [named(own) for own in inputs.notes if own not in calculation.caveats],
        "bills": [(name, own, old_bills.get(name)) for name, own in bills(calculation).items()],
        "results": list(_results(calculation, figures, comparison)),
        "pictures": list(_pictures(calculation, figures)),
        "comparison": comparison and against and {
            "heading": comparison.heading,
            "files": named(against.calculation.files),
            "warnings": [named(own) for own in against.messages if own not in inputs.messages],
            **_movements(comparison),
        },
        "data": figures.as_data(),
    }  # fmt: skip


def _sources(inputs: Checked, against: Checked | None) -> list[str]:
    return [name for own in (inputs, against) if own for name in own.calculation.dataset.request.sources]


def _results(calculation: Calculation, figures: Figures, comparison: Comparison | None) -> Iterator[Grid]:
    for edition in reversed(calculation.model.editions.values()):
        for report in sorted(edition.printed or (edition.result,), key=lambda own: own != edition.result):
            listing, cells = report_listing(calculation, edition, report), report_cells(calculation, edition, report)
            before = (
                comparison.before if comparison and edition is calculation.main and report == edition.result else {}
            )
            if listing.rows:
                yield linked_grid(listing, cells, figures, before)


def _pictures(calculation: Calculation, figures: Figures) -> Iterator[Picture]:
    for edition in reversed(calculation.model.editions.values()):
        for chart in (*edition.page_charts, *edition.charts):
            quantity = calculation.own(edition, chart.name)
            report = grid_report(quantity) or Report(chart.title, quantity.axes, {quantity.title: quantity.name})
            listing = report_listing(calculation, edition, report)
            if any(value for _, value in listing.figures()):
                grid = linked_grid(listing, report_cells(calculation, edition, report), figures, {})
                yield Picture(chart.title, bar_chart(listing, chart.stacked, quantity.unit), grid)


def _movements(comparison: Comparison) -> dict[str, object]:
    pictures, largest = [], largest_first(comparison.results)
    if comparison.bills and comparison.results.rows:
        causes = bill_causes(comparison)
        for place, customer in enumerate(causes.header[1:], 1):
            rows = sorted(([row[0], row[place]] for row in causes.rows), key=lambda row: -abs(float(row[1] or 0)))
            own = Listing(customer, ["cause", "£ a year"], rows, places={"£ a year": 2})
            pictures.append(
                Picture(f"{customer}: why the bill moved", bar_chart(own, False, "£ a year"), plain_grid(own))
            )
    title = f"The largest of {len(largest.rows):,} movements"
    movements = plain_grid(replace(largest, title=title, rows=largest.rows[:MOST_MOVEMENTS]))
    return {"pictures": pictures, "largest": movements, "method": comparison.method}
