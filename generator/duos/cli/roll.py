"""duos roll."""

from __future__ import annotations

from typing import Any

import click

from duos.calculation.checks import checked
from duos.calculation.options import Options

from . import options, terminal


@click.command()
@options.inputs
@options.output("FILE", "The .xlsx or .csv file to write.")
def roll(inputs: tuple[str, ...], year: int | None, output: str, **given: Any) -> None:
    """Write next year's input file, with last year's figures beside it.

    --year is the year to roll to, if that is not the next.
    """
    from duos.analysis.yearly import rolling

    # Last year's warnings are last year's business, unless the run is strict.
    rolled = rolling.roll(checked(Options(**given).calculation(inputs)).calculation, year, output)
    terminal.tell(notes=rolled.notes)
    click.echo(f"Wrote {rolled.path}")
