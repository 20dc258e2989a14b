"""duos forecast."""

from __future__ import annotations

from dataclasses import asdict
from typing import Any

import click

from duos.calculation.accepting import CodedWarning
from duos.calculation.checks import refuse_errors
from duos.calculation.options import Options
from duos.results.printing import as_records

from . import options, terminal
from .saving_output import prints


@click.command()
@options.inputs
@click.option(
    "--assume",
    required=True,
    metavar="FILE",
    help="A table with a column for each year, or a folder with a file for each.",
)
@prints("A .xlsx is a workbook with years across, and charts.")
def forecast(inputs: tuple[str, ...], assume: str, output: str | None, output_format: str, **given: Any) -> None:
    """Work out up to ten years from a base and some assumptions."""
    from duos.analysis.yearly.forecasting import Forecaster

    base = Options(**given).calculation(inputs)
    refuse_errors(base)
    forecaster = Forecaster(base, assume)
    years_of: dict[tuple[CodedWarning, ...], list[str]] = {}
    for year, own in forecaster.years.items():
        for code in dict.fromkeys(warning.follows_from or warning.code for warning in own.warnings):
            years_of.setdefault(tuple(w for w in own.warnings if (w.follows_from or w.code) == code), []).append(year)
    for warnings, years in years_of.items():
        terminal.tell_warnings(warnings, f"{', '.join(years)}: ")
    terminal.tell(notes=(note for own in forecaster.years.values() for note in own.calculation.caveats))
    if output is not None:
        from duos.analysis.yearly.forecast_workbook import write_forecast

        click.echo(f"Wrote {write_forecast(forecaster, output)}", err=True)
    if output_format != "text":
        coded = {year: list(map(asdict, own.warnings)) for year, own in forecaster.years.items()}
        terminal.show(forecaster.results, output_format, bills=as_records(forecaster.bills), coded_warnings=coded)
    elif forecaster.bills.rows:
        terminal.show_fitted(
            [forecaster.bills, forecaster.headlines, "For every tariff, give -o FILE.xlsx or --format csv."]
        )
    else:
        terminal.show_fitted([forecaster.results])
