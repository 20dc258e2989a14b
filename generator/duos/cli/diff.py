"""duos diff."""

from __future__ import annotations

from dataclasses import asdict
from typing import TYPE_CHECKING, Any

import click

from duos.calculation.accepting import CodedWarning
from duos.calculation.options import Options, has_folder
from duos.files.problems import InputError, refusal
from duos.reading.input_files import read_file
from duos.results.printing import as_records
from duos_model.catalogue import model_of

from . import options, terminal
from .saving_output import prints

if TYPE_CHECKING:
    from duos.analysis.comparing import Comparison


@click.command()
@options.inputs
@click.option("--against", multiple=True, metavar="CHANGES", help="A file or folder of changes to lay over the inputs.")
@click.option(
    "--by",
    type=click.Choice(("table", "cause")),
    help="How to divide a movement.  [default: cause, but table for CSV and JSON]",
)
@options.everything
@prints("A .xlsx is a workbook with charts; for a folder of inputs, name a folder.")
@options.jobs
def diff(
    inputs: tuple[str, ...],
    against: tuple[str, ...],
    by: str | None,
    everything: bool,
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
    from duos.analysis.comparison_text import parts

    settings = Options(**given)
    old, new = _sides(inputs, against, settings)
    if has_folder(new + old):
        with terminal.processes(jobs) as pool, terminal.progress("Comparing") as report:
            batch = diff_batch(old, new, settings, output, pool, report, by)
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
    for_people = Comparison(before.calculation, after.calculation, by or "cause")
    if output is not None:
        from duos.analysis.comparison_workbook import write_comparison

        click.echo(f"Wrote {write_comparison(for_people, output)}", err=True)
    if output_format == "text":
        terminal.show_fitted(parts(for_people, everything))
    else:
        comparison = for_people if by else Comparison(before.calculation, after.calculation)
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
    unpaired = comparison.unpaired
    about = {
        "method": comparison.method,
        "inputs": as_records(comparison.inputs),
        "unpaired": as_records(unpaired),
        "revenue_lines": as_records(comparison.revenue_lines),
        "coded_warnings": list(map(asdict, dict.fromkeys(warnings))),
    }
    terminal.show(comparison.results, output_format, **about)
    if unpaired.rows and output_format == "csv":
        terminal.tell(notes=[f"{len(unpaired.rows)} figures are on one side only; the other formats list them."])
