"""duos publish."""

from __future__ import annotations

import sys
from typing import Any

import click

from duos.calculation.options import Options

from . import options, terminal
from .verify import ENGINE, show_verification


@click.command()
@options.inputs
@options.output("DIR", "The folder to publish into.")
@click.option(
    "--engine", "engines", type=ENGINE, multiple=True, help="What to verify with; may be repeated.  [default: formulas]"
)
def publish(inputs: tuple[str, ...], output: str, engines: tuple[str, ...], **given: Any) -> None:
    """Write the workbook, results, report, any schedule, golden values and a record, if verified."""
    from duos.analysis.report.page import report_bytes
    from duos.publication import publishing

    calculation = Options(**given).calculation(inputs)
    checked = terminal.checked(calculation)
    with terminal.progress("Publishing") as report:
        publication = publishing.publish(checked, output, engines, report_bytes, lambda stage: report(stage=stage))
    terminal.tell_warnings(publication.schedule_warnings)
    terminal.tell_left_behind(calculation)
    for verification in publication.verifications:
        show_verification(verification)
    click.echo(f"Wrote {', '.join(map(str, publication.files))}" if publication.ok else "Nothing was written.")
    sys.exit(not publication.ok)
