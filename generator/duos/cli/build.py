"""duos build."""

from __future__ import annotations

from typing import Any

import click

from duos.calculation.options import Options, has_folder

from . import options, terminal


@click.command()
@options.inputs
@options.output("FILE.xlsx", "The workbook to write, or a folder if an input is one.")
@options.jobs
def build(inputs: tuple[str, ...], output: str, jobs: int | None, **given: Any) -> None:
    """Write the workbook of live formulas."""
    from duos.workbook.building import write_workbook
    from duos.workbook.plan import check_size

    if has_folder(inputs):
        from duos.analysis.batches import build_batch

        with terminal.processes(jobs) as pool, terminal.progress("Building") as report:
            batch = build_batch(inputs, Options(**given), output, pool, report)
        terminal.finish_batch(batch, "text")
        return
    calculation = Options(**given).calculation(inputs)
    check_size(calculation)
    terminal.checked(calculation)
    written = write_workbook(calculation, output)
    terminal.tell_left_behind(calculation)
    click.echo(f"Wrote {written}")
