"""duos init."""

from __future__ import annotations

import click

from duos import api
from duos_model.catalogue import TABLE_NUMBERS

from . import options


@click.command()
@click.argument("model", type=click.Choice(tuple(TABLE_NUMBERS), case_sensitive=False))
@options.year
@click.option("--blank", is_flag=True, help="Leave out the example's figures.")
@click.option(
    "--variant", type=click.Choice(("fcp", "lric"), case_sensitive=False), help="For the EDCM.  [default: fcp]"
)
@options.output("FILE", "The .xlsx or .csv file to write.")
def init(model: str, year: int | None, blank: bool, variant: str | None, output: str) -> None:
    """Write an input file to fill in."""
    click.echo(f"Wrote {api.init(model, output, year=year, blank=blank, variant=variant)}")
