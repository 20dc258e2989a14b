"""duos demo."""

from __future__ import annotations

import sys
from pathlib import Path

import click

from duos import api
from duos.calculation.options import Options

from . import terminal
from .run import show_results
from .verify import show_verification, verified


@click.command()
@click.option("-o", "--output", metavar="DIR", default="duos-demo", show_default=True, help="Where to write.")
def demo(output: str) -> None:
    """Link the example network model and CDCM, build, verify and print the tariffs."""
    from duos.files.saving import check_output, save
    from duos.workbook.building import write_workbook

    examples = {check_output(Path(output, f"{model}.csv"), ()): api.example(model) for model in ("network", "cdcm")}
    # The copies are there to be edited, so ones that exist are left alone.
    fresh = {path: source.read_bytes() for path, source in examples.items() if not path.exists()}
    calculation = Options().calculation(list(examples.values()))
    terminal.checked(calculation)
    workbook = write_workbook(calculation, Path(output, "model.xlsx"))
    save(fresh)
    verification = verified(str(workbook), "formulas")
    show_results(calculation)
    click.echo(f"\nThe example inputs are in {output}, beside the workbook.")
    show_verification(verification)
    sys.exit(not verification.ok)
