"""duos run."""

from __future__ import annotations

from dataclasses import asdict
from typing import Any

import click

from duos.calculation.calculation import Calculation
from duos.calculation.options import Options, has_folder
from duos.results.listings import (
    Listing,
    Value,
    chosen_listing,
    grid_listing,
    headlines_of,
    identity_of,
    report_listing,
)

from . import options, terminal
from .saving_output import prints


@click.command()
@options.inputs
@click.option("--table", metavar="NAME", help="Print this table instead of the main result.")
@click.option("--list", "list_tables", is_flag=True, help="Print the name of every table.")
@prints()
@options.jobs
def run(
    inputs: tuple[str, ...], table: str | None, list_tables: bool, output_format: str, jobs: int | None, **given: Any
) -> None:
    """Calculate and print. A folder stands for each of its files in turn."""
    if has_folder(inputs) and not list_tables:
        from duos.analysis.batches import run_batch

        with terminal.processes(jobs) as pool, terminal.progress("Calculating") as report:
            batch = run_batch(inputs, Options(**given), table, pool, report)
        terminal.finish_batch(batch, output_format)
        return
    calculation = Options(**given).calculation(inputs)
    checked = terminal.checked(calculation)
    if list_tables:
        terminal.show(_names(calculation), output_format)
    elif output_format == "text":
        show_results(calculation, table)
    else:
        listing = chosen_listing(calculation, table)
        about = {"model": calculation.main.model, "edition": calculation.main.name, "year": calculation.dataset.year}
        figures = {"identity": identity_of(calculation), "headlines": headlines_of(calculation)}
        terminal.tell(notes=calculation.caveats if output_format == "csv" else ())
        warnings = {"warnings": checked.messages, "coded_warnings": list(map(asdict, checked.warnings))}
        terminal.show(listing, output_format, **about, **figures, **warnings, notes=checked.notes)


def show_results(calculation: Calculation, table: str | None = None) -> None:
    """The results as a person reads them."""
    edition = calculation.main
    click.echo(edition.title)
    for caption, text in identity_of(calculation).items():
        terminal.show_paragraph(f"{caption}: {text}")
    click.echo()
    if table is not None:
        terminal.show_text(grid_listing(calculation, calculation.find(table)))
    else:
        for report in edition.printed or (edition.result,):
            listing = report_listing(calculation, edition, report)
            listing.rows = [row for row in listing.rows if any(value is not None for value in row[listing.labels :])]
            for row in listing.rows:
                row[0] = report.row_captions.get(str(row[0]), row[0])
            if listing.rows:
                terminal.show_text(listing)
        for headline, (caption, value) in zip(edition.headlines, headlines_of(calculation).items()):
            if not headline.labels:
                click.echo(f"{caption}: {_shown(value, calculation.own(edition, headline.name).is_checksum)}")
    for note in calculation.caveats:
        terminal.show_paragraph(f"Note: {note}")


def _shown(value: Value, is_checksum: bool) -> str:
    if not isinstance(value, float):
        return str(value)
    return f"{value // 10_000:03.0f} {value % 10_000:04.0f}" if is_checksum else f"{value:,.2f}"


def _names(calculation: Calculation) -> Listing:
    rows: list[list[Value]] = [
        [
            own.key,
            own.step or f"Table {own.table and own.table.number}",
            own.kind,
            ", ".join(axis.name for axis in own.axes),
            own.unit,
        ]
        for own in calculation.model.quantities.values()
    ]
    return Listing("Tables", ["name", "step", "kind", "axes", "unit"], rows)
