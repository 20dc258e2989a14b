"""duos report."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import click

from duos.calculation.options import Options

from . import options, terminal


@click.command()
@options.inputs
@click.option(
    "--against", multiple=True, metavar="OLD", help="Earlier inputs to compare with; repeat it to link several."
)
@options.output("FILE.html", "The page to write.")
def report(inputs: tuple[str, ...], against: tuple[str, ...], output: str, **given: Any) -> None:
    """Write one page, in which any figure can be followed down to the inputs.

    --set, --rules and --year describe INPUT, and not OLD.
    """
    from duos.analysis.report.page import write_report

    settings = Options(**given)
    new = terminal.checked(settings.calculation(inputs))
    old = terminal.checked(replace(settings, set=(), rules=None, year=None).calculation(against)) if against else None
    with terminal.progress("Writing the page"):
        path = write_report(new, old, output)
    click.echo(f"Wrote {path}")
