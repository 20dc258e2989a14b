"""duos explain."""

from __future__ import annotations

from typing import Any

import click

from duos.calculation.options import Options

from . import options, terminal
from .saving_output import prints

MORE = (
    "Each step is the figure that matters most to the one above. To branch off, give any name here to --table, with "
    "--at for each label. --depth N shows everything for N steps, and --all the whole tree."
)


@click.command()
@options.inputs
@click.option("--table", required=True, metavar="NAME", help="The table that holds the figure.")
@click.option("--at", multiple=True, metavar="LABEL", help="A label of the figure; give one for each axis.")
@click.option(
    "--depth", type=click.IntRange(0), metavar="N", help="How many steps back to go.  [default: the main line]"
)
@options.everything
@prints()
def explain(
    inputs: tuple[str, ...],
    table: str,
    at: tuple[str, ...],
    depth: int | None,
    everything: bool,
    output_format: str,
    **given: Any,
) -> None:
    """Show how a figure follows from the inputs."""
    from duos.analysis import explaining

    calculation = Options(**given).calculation(inputs)
    terminal.checked(calculation)
    is_brief = output_format == "text" and depth is None and not everything
    steps = explaining.explain(calculation, table, at, depth, main_line=is_brief)
    if output_format != "text":
        terminal.show(explaining.steps_listing(steps), output_format)
        return
    click.echo(explaining.steps_text(steps, None if everything else terminal.screen_width()), nl=False)
    if is_brief:
        terminal.show_fitted([f"\n{MORE}"])
