"""duos schedule."""

from __future__ import annotations

import sys
from typing import Any

import click

from duos.calculation.options import Options
from duos.results.listings import Listing, Value

from . import options, terminal
from .saving_output import prints


@click.command()
@options.inputs
@click.option("--check", metavar="FILE.xlsx", help="List each charge in this published schedule that differs.")
@prints("A .xlsx is the schedule to write.")
def schedule(inputs: tuple[str, ...], output: str | None, check: str | None, output_format: str, **given: Any) -> None:
    """Write or check the schedule of charges."""
    from duos.files.saving import check_output
    from duos.publication.schedule.checking import check_schedule, listing_of
    from duos.publication.schedule.writing import write_schedule

    if output is None and check is None:
        raise click.UsageError("Give -o FILE.xlsx to write a schedule, or --check to compare one.")
    calculation = terminal.checked(Options(**given).calculation(inputs)).calculation
    result = None if check is None else check_schedule(calculation, check)
    if output is not None:
        check_output(output, filter(None, [check]))
        terminal.tell_warnings(write_schedule(calculation, output))
        click.echo(f"Wrote {output}", err=result is not None)
    if result is not None:
        listing = listing_of(result)
        if output_format != "text":
            terminal.show(
                listing, output_format, ok=result.ok, rows_compared=result.rows_compared, rows_equal=result.rows_equal
            )
        elif not result.ok:
            terminal.show_text(_condensed(listing))
        terminal.tell(notes=result.notes)
        click.echo(result.summary, err=output_format != "text")
        sys.exit(not result.ok)


def _condensed(differences: Listing) -> Listing:
    """An adder is the same on every row that pays it, so a difference in one is shown once."""
    from duos.publication.schedule.charges import PASS_THROUGH

    groups: dict[object, list[list[Value]]] = {}
    for count, row in enumerate(differences.rows):
        groups.setdefault((row[2], *row[4:]) if row[0] == PASS_THROUGH else count, []).append(row)
    rows = [
        [first[0], f"{first[1]} and {len(rest)} more" if rest else first[1], *first[2:]]
        for first, *rest in groups.values()
    ]
    return Listing(differences.title, differences.header, rows, differences.labels)
