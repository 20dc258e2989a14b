"""duos diff."""

from __future__ import annotations

from collections import Counter
from dataclasses import asdict
from typing import TYPE_CHECKING, Any

import click

from duos.calculation.accepting import CodedWarning
from duos.calculation.options import Options, has_folder
from duos.files.problems import InputError, refusal
from duos.reading.input_files import read_file
from duos.results.listings import Listing, Value
from duos.results.printing import as_records
from duos_model.catalogue import model_of

from . import options, terminal

if TYPE_CHECKING:
    from duos.analysis.comparing import Comparison


MOST_INPUTS_SHOWN = 60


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
        before, after = settings.sides(old, new)
    except InputError as error:
        if new[0] != old[0] and _is_only_changes(settings, old, new):
            raise refusal(new[0], "This holds only some of the inputs. Give it after --against.") from error
        raise
    terminal.tell_warnings(before.warnings + after.warnings)
    terminal.tell(notes=after.notes)
    comparison = Comparison(before.calculation, after.calculation)
    if output is not None:
        from duos.analysis.comparison_workbook import write_comparison

        click.echo(f"Wrote {write_comparison(comparison, output)}", err=True)
    _show_comparison(comparison, output_format, before.warnings + after.warnings)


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
        settings.sides(old, old + new)
    except InputError:
        return False
    # A whole file that has lost a table would pass too, and deserves its own errors.
    return 2 * len(read_file(new[0]).tables) < len(read_file(old[0]).tables)


def _show_comparison(comparison: Comparison, output_format: str, warnings: tuple[CodedWarning, ...]) -> None:
    from duos.analysis.stages import METHOD

    inputs, results, unpaired = comparison.inputs, comparison.results, comparison.unpaired
    if output_format != "text":
        terminal.show(
            results,
            output_format,
            method=METHOD,
            inputs=as_records(inputs),
            unpaired=as_records(unpaired),
            coded_warnings=list(map(asdict, dict.fromkeys(warnings))),
        )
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
