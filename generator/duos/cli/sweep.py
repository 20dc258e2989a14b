"""duos sweep."""

from __future__ import annotations

from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from duos.calculation.options import Options
from duos.results.listings import Listing
from duos.results.printing import as_records, csv_text

from . import options, terminal
from .saving_output import prints

if TYPE_CHECKING:
    from duos.analysis.sweeping import Sweeper


@click.command()
@options.inputs
@click.option(
    "--vary", multiple=True, required=True, metavar="SPEC",
    help='As in rate_of_return=0.03:0.07, "days=365,366" or "1053*=normal(1,0.03)", or a CSV of scenarios.',
)  # fmt: skip
@click.option(
    "-n",
    "count",
    type=click.IntRange(1),
    metavar="N",
    help="How many to draw.  [default: every combination of lists, or 1000]",
)
@click.option(
    "--seed",
    type=click.IntRange(0),
    default=0,
    show_default=True,
    metavar="S",
    help="The same seed gives the same scenarios.",
)
@click.option("--table", metavar="NAME", help="Sweep this table instead of the main result.")
@click.option(
    "--scenarios",
    "every_scenario",
    is_flag=True,
    help="Print every scenario, not percentiles: as CSV, or JSON if asked.",
)
@prints("A .xlsx is a workbook with tornado charts.")
@click.option(
    "--jobs", type=click.IntRange(1), default=1, show_default=True, metavar="N", help="How many processes to use."
)
def sweep(
    inputs: tuple[str, ...],
    vary: tuple[str, ...],
    count: int | None,
    seed: int,
    table: str | None,
    every_scenario: bool,
    output: str | None,
    output_format: str,
    jobs: int,
    **given: Any,
) -> None:
    """Work out the results for many scenarios."""
    from duos.analysis.sweeping import Sweeper
    from duos.files.saving import check_output
    from duos.reading.selectors import ASSIGNMENT

    # Several specifications may follow one --vary.
    extra = tuple(text for text in inputs if ASSIGNMENT.fullmatch(text) and not Path(text).exists())
    inputs = tuple(text for text in inputs if text not in extra)
    if output is not None:
        check_output(output, inputs, (".xlsx",))
    calculation = Options(**given).calculation(inputs)
    terminal.checked(calculation)
    sweeper = Sweeper(calculation, vary + extra, count, seed, table)
    with terminal.processes(jobs) as pool, terminal.progress("Sweeping") as report:
        sweeper.run(pool, None, lambda done: report(done, sweeper.count))
    terminal.tell(
        [
            *(
                f"{number:,} of {sweeper.count:,} scenarios are invalid and left out: {why}"
                for why, number in sweeper.invalid.items()
            ),
            *(
                f"In {number:,} of {sweeper.count:,} scenarios: {warning}"
                for warning, number in sweeper.warnings.items()
            ),
        ],
        calculation.caveats,
    )
    if output is not None:
        from duos.analysis.sweep_workbook import write_sweep

        click.echo(f"Wrote {write_sweep(sweeper, output)}", err=True)
    _show_sweep(sweeper, every_scenario, output_format)


def _show_sweep(sweeper: Sweeper, every_scenario: bool, output_format: str) -> None:
    about = {"scenarios": sweeper.count, "seed": sweeper.seed, "invalid": sweeper.invalid, "warnings": sweeper.warnings}
    if every_scenario and output_format == "json":
        terminal.show(Listing("", sweeper.scenario_header, list(sweeper.scenario_rows())), output_format, **about)
    elif every_scenario:
        click.echo(csv_text([sweeper.scenario_header]), nl=False)
        rows = sweeper.scenario_rows()
        while text := csv_text(islice(rows, 1000)):
            click.echo(text, nl=False)
    else:
        terminal.show(sweeper.summary, output_format, **about, ranking=as_records(sweeper.ranking))
        if output_format == "text":
            for listing in (own for own in (sweeper.bills, sweeper.ranking) if own.rows):
                terminal.show_text(listing)
