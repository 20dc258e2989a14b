"""duos explain."""

from __future__ import annotations

from typing import Any

import click

from duos.calculation.options import Options

from . import options, terminal


@click.command()
@options.inputs
@click.option("--table", required=True, metavar="NAME", help="The table that holds the figure.")
@click.option("--at", multiple=True, metavar="LABEL", help="A label of the figure; give one for each axis.")
@click.option(
    "--depth", type=click.IntRange(0), metavar="N", help="How many steps back to go.  [default: to the inputs]"
)
@options.output_format
def explain(
    inputs: tuple[str, ...], table: str, at: tuple[str, ...], depth: int | None, output_format: str, **given: Any
) -> None:
    """Show how a figure follows from the inputs."""
    from duos.analysis import explaining

    calculation = Options(**given).calculation(inputs)
    terminal.checked(calculation)
    steps = explaining.explain(calculation, table, at, depth)
    if output_format == "text":
        click.echo(explaining.steps_text(steps), nl=False)
    else:
        terminal.show(explaining.steps_listing(steps), output_format)
