"""duos explain, diff and sweep."""

from __future__ import annotations

from collections import Counter
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from duos.printing import as_records, csv_text
from duos.problems import InputError, refusal
from duos.reading.files import read_file
from duos.study import Options, calculation_of, has_folder
from duos.tabulation import Listing, Value
from duos_model.catalogue import model_of

from . import options, terminal

if TYPE_CHECKING:
    from duos.analysis.comparing import Comparison
    from duos.analysis.sweeping import Sweeper

MOST_INPUTS_SHOWN = 60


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


@click.command()
@options.inputs
@click.option("--against", multiple=True, metavar="CHANGES", help="A file or folder of changes to lay over the inputs.")
@options.output(
    "FILE.xlsx", "Also write a workbook with charts, or a folder of them if an input is one.", required=False
)
@options.output_format
@options.jobs
def diff(
    inputs: tuple[str, ...],
    against: tuple[str, ...],
    output: str | None,
    output_format: str,
    jobs: int | None,
    **given: Any,
) -> None:
    """Show what changed and what caused it: diff OLD NEW, or diff INPUT... --against CHANGES.

    --set and --rules describe the new side, and can stand in for --against.
    """
    from duos.analysis.batches import diff_batch
    from duos.analysis.comparing import Comparison

    settings = Options(**given)
    old, new = _sides(inputs, against, settings)
    if has_folder(new + old):
        with terminal.processes(jobs) as pool, terminal.progress("Comparing") as report:
            batch = diff_batch(old, new, settings, output, pool, report)
        terminal.finish_batch(batch, output_format)
        return
    try:
        before, after = settings.studies(old, new)
    except InputError as error:
        if new[0] != old[0] and _is_only_changes(settings, old, new):
            raise refusal(new[0], "This holds only some of the inputs. Give it after --against.") from error
        raise
    terminal.tell(before.warnings + after.warnings, after.notes)
    comparison = Comparison(calculation_of(before), calculation_of(after))
    if output is not None:
        click.echo(f"Wrote {comparison.write(output)}", err=True)
    _show_comparison(comparison, output_format)


def _sides(
    inputs: tuple[str, ...], against: tuple[str, ...], settings: Options
) -> tuple[tuple[str, ...], tuple[str, ...]]:
    def share_a_model() -> bool:
        if has_folder(inputs):
            return True
        first, second = ({model_of(table.number) for table in read_file(path).tables} - {None} for path in inputs)
        return bool(first & second)

    described = bool(settings.set or settings.rules)
    if not against and len(inputs) == 2 and (not described or share_a_model()):
        return inputs[:1], inputs[1:]
    if not against and not described:
        raise click.UsageError("Give OLD and NEW, or say what changes with --against, --set or --rules.")
    return inputs, inputs + against


def _is_only_changes(settings: Options, old: tuple[str, ...], new: tuple[str, ...]) -> bool:
    try:
        settings.studies(old, old + new)
    except InputError:
        return False
    # A whole file that has lost a table would pass too, and deserves its own errors.
    return 2 * len(read_file(new[0]).tables) < len(read_file(old[0]).tables)


def _show_comparison(comparison: Comparison, output_format: str) -> None:
    from duos.analysis.stages import METHOD

    inputs, results, unpaired = comparison.inputs, comparison.results, comparison.unpaired
    if output_format != "text":
        terminal.show(results, output_format, method=METHOD, inputs=as_records(inputs), unpaired=as_records(unpaired))
        if unpaired.rows and output_format == "csv":
            terminal.tell(notes=[f"{len(unpaired.rows)} figures are on one side only; the other formats list them."])
        return
    if len(inputs.rows) > MOST_INPUTS_SHOWN:
        counts: list[list[Value]] = [[table, count] for table, count in Counter(row[0] for row in inputs.rows).items()]
        inputs = Listing("Inputs that changed (-o or --format json lists each one)", ["table", "cells"], counts)
    for listing in (inputs, results, _by_row(unpaired)):
        if listing.rows:
            terminal.show_text(listing)
    terminal.show_paragraph(f"Method: {METHOD}" if results.rows else "No result that both sides have changes.")


def _by_row(unpaired: Listing) -> Listing:
    labels = unpaired.labels - 1
    figures: dict[tuple[Value, ...], list[str]] = {}
    for row in unpaired.rows:
        figures.setdefault((*row[:labels], "old" if row[-1] is None else "new"), []).append(str(row[labels]))
    rows: list[list[Value]] = [
        [*key, names[0] if len(names) == 1 else f"{len(names)} figures"] for key, names in figures.items()
    ]
    return Listing(unpaired.title, [*unpaired.header[:labels], "only in", "figure"], rows, labels)


@click.command()
@options.inputs
@click.option(
    "--vary", multiple=True, required=True, metavar="SPEC",
    help="As in rate_of_return=0.03:0.07, days=365,366 or '1053*=normal(1,0.03)', or a CSV of scenarios.",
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
@options.output("FILE.xlsx", "Also write a workbook with tornado charts.", required=False)
@options.output_format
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
    from duos.reading.selectors import ASSIGNMENT
    from duos.saving import check_output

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
        click.echo(f"Wrote {sweeper.write(output)}", err=True)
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
            terminal.show_text(sweeper.ranking)
