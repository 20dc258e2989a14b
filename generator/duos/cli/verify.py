"""duos verify."""

from __future__ import annotations

import sys
from typing import TYPE_CHECKING

import click

from duos.files.opening import read_bytes
from duos.files.problems import InputError
from duos.results.listings import Listing, Value

from . import options, terminal
from .saving_output import prints

if TYPE_CHECKING:
    from duos.verification.outcome import Verification


ENGINE = click.Choice(("formulas", "formulas-full", "ironcalc", "libreoffice"))
MOST_CAUSES, MOST_CONSEQUENCES = 50, 5
FINDINGS_HEADER = ["workbook", "kind", "sheet", "cell", "table", "labels", "found", "expected", "consequence"]


@click.command()
@options.paths("workbooks", "WORKBOOK...")
@click.option("--engine", type=ENGINE, default="formulas", show_default=True, help="What recalculates the file.")
@click.option("--golden", metavar="FILE", help="Also compare with these golden values, or with a CSV of results.")
@options.rules
@click.option(
    "--allow-workings", is_flag=True, help="Pass your own sheets and input formulas, and list them as unchecked."
)
@click.option("--strict", is_flag=True, help="Also fail on a warning that table 9002 does not accept.")
@prints()
def verify(
    workbooks: tuple[str, ...],
    engine: str,
    golden: str | None,
    rules: str | None,
    allow_workings: bool,
    strict: bool,
    output_format: str,
) -> None:
    """Recalculate workbooks, and compare every cell with the methodology."""
    verifications, errors = [], {}
    for workbook in workbooks:
        try:
            verifications.append(verified(workbook, engine, golden, rules, allow_workings, strict))
        except InputError as error:
            errors[workbook] = error
    ok = not errors and all(verification.ok for verification in verifications)
    if output_format == "json":
        reports = [verification.as_dict() for verification in verifications]
        terminal.show_json(
            {"ok": ok, "workbooks": reports, "errors": {name: str(error) for name, error in errors.items()}}
        )
    elif output_format == "csv":
        rows: list[list[Value]] = [
            [
                own.workbook,
                f.kind,
                f.sheet,
                f.cell,
                f.table,
                "; ".join(f.labels),
                f.found,
                f.expected,
                "yes" if f.consequence else "no",
            ]
            for own in verifications
            for f in own.findings
        ]
        terminal.show(Listing("", FINDINGS_HEADER, rows), "csv")
        terminal.tell(notes=(note for own in verifications for note in (f"{own.workbook}: {own.summary}", *own.notes)))
    else:
        for verification in verifications:
            show_verification(verification)
    if errors:
        raise InputError(*(problem for error in errors.values() for problem in error.problems))
    sys.exit(not ok)


def verified(
    workbook: str,
    engine: str,
    golden: str | None = None,
    rules: str | None = None,
    allow_workings: bool = False,
    strict: bool = False,
) -> Verification:
    from duos.verification.procedure import verify_content

    with terminal.progress(workbook) as report:
        verification = verify_content(
            workbook,
            read_bytes(workbook),
            engine,
            golden,
            rules,
            lambda stage: report(stage=stage),
            allow_workings,
            strict,
        )
    terminal.tell_warnings(verification.coded_warnings)
    return verification


def show_verification(verification: Verification) -> None:
    from duos.verification.outcome import TOLERANCE

    click.echo(f"{verification.workbook}: {verification.summary}")
    for consequence, most in ((False, MOST_CAUSES), (True, MOST_CONSEQUENCES)):
        findings = [finding for finding in verification.findings if finding.consequence == consequence]
        if findings and consequence:
            click.echo("  As a consequence:")
        for finding in findings[:most]:
            click.echo(f"  {'  ' * consequence}{finding}")
        if len(findings) > most:
            click.echo(f"  {'  ' * consequence}... and {len(findings) - most:,} more; --format csv lists them all.")
    for note in (*verification.notes, *([f"Tolerance: {TOLERANCE}."] if verification.engine else [])):
        click.echo(f"  {note}")
