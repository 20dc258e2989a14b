"""duos demo, verify, publish and schedule."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from duos import api
from duos.problems import InputError
from duos.reading.files import read_bytes
from duos.study import Options
from duos.tabulation import Listing, Value

from . import options, terminal
from .calculating import show_results

if TYPE_CHECKING:
    from duos.verification.outcome import Verification

ENGINE = click.Choice(("formulas", "formulas-full", "ironcalc", "libreoffice"))
MOST_CAUSES, MOST_CONSEQUENCES = 50, 5
FINDINGS_HEADER = ["workbook", "kind", "sheet", "cell", "table", "labels", "found", "expected", "consequence"]


@click.command()
@click.option("-o", "--output", metavar="DIR", default="duos-demo", show_default=True, help="Where to write.")
def demo(output: str) -> None:
    """Link the example network model and CDCM, build, verify and print the tariffs."""
    from duos.saving import check_output, save

    examples = {check_output(Path(output, f"{model}.csv"), ()): api.example(model) for model in ("network", "cdcm")}
    # The copies are there to be edited, so ones that exist are left alone.
    fresh = {path: source.read_bytes() for path, source in examples.items() if not path.exists()}
    calculation = Options().calculation(list(examples.values()))
    workbook = terminal.checked(calculation).build(Path(output, "model.xlsx"))
    save(fresh)
    verification = _verify(str(workbook), "formulas")
    show_results(calculation)
    click.echo(f"\nThe example inputs are in {output}, beside the workbook.")
    _show_verification(verification)
    sys.exit(not verification.ok)


@click.command()
@options.paths("workbooks", "WORKBOOK...")
@click.option("--engine", type=ENGINE, default="formulas", show_default=True, help="What recalculates the file.")
@click.option("--golden", metavar="FILE", help="Also compare with these golden values, or with a CSV of results.")
@options.rules
@options.output_format
def verify(workbooks: tuple[str, ...], engine: str, golden: str | None, rules: str | None, output_format: str) -> None:
    """Recalculate workbooks, and compare every cell with the methodology."""
    verifications, errors = [], {}
    for workbook in workbooks:
        try:
            verifications.append(_verify(workbook, engine, golden, rules))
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
            _show_verification(verification)
    if errors:
        raise InputError(*(problem for error in errors.values() for problem in error.problems))
    sys.exit(not ok)


def _verify(workbook: str, engine: str, golden: str | None = None, rules: str | None = None) -> Verification:
    from duos.verification.procedure import verify_content

    with terminal.progress(workbook) as report:
        verification = verify_content(
            workbook, read_bytes(workbook), engine, golden, rules, lambda stage: report(stage=stage)
        )
    terminal.tell(verification.warnings)
    return verification


def _show_verification(verification: Verification) -> None:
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


@click.command()
@options.inputs
@options.output("DIR", "The folder to publish into.")
@click.option(
    "--engine", "engines", type=ENGINE, multiple=True, help="What to verify with; may be repeated.  [default: formulas]"
)
def publish(inputs: tuple[str, ...], output: str, engines: tuple[str, ...], **given: Any) -> None:
    """Write the workbook, results, golden values and a record, unless verifying fails."""
    from duos import publishing

    calculation = Options(**given).calculation(inputs)
    terminal.checked(calculation)
    with terminal.progress("Publishing") as report:
        publication = publishing.publish(calculation, output, engines, lambda stage: report(stage=stage))
    for verification in publication.verifications:
        _show_verification(verification)
    click.echo(f"Wrote {', '.join(map(str, publication.files))}" if publication.ok else "Nothing was written.")
    sys.exit(not publication.ok)


@click.command()
@options.inputs
@options.output("FILE.xlsx", "The schedule to write.", required=False)
@click.option("--check", metavar="FILE.xlsx", help="List each charge in this published schedule that differs.")
@options.output_format
def schedule(inputs: tuple[str, ...], output: str | None, check: str | None, output_format: str, **given: Any) -> None:
    """Write or check Annexes 1, 4 and 7 of the schedule of charges."""
    from duos.saving import check_output
    from duos.schedules.checking import listing_of

    if output is None and check is None:
        raise click.UsageError("Give -o to write a schedule, or --check to compare one.")
    study = terminal.checked(Options(**given).calculation(inputs))
    result = None if check is None else study.check_schedule(check)
    if output is not None:
        check_output(output, filter(None, [check]))
        terminal.tell(study.schedule(output))
        click.echo(f"Wrote {output}", err=result is not None)
    if result is not None:
        listing = listing_of(result)
        if output_format != "text":
            terminal.show(
                listing, output_format, ok=result.ok, rows_compared=result.rows_compared, rows_equal=result.rows_equal
            )
        elif not result.ok:
            terminal.show_text(_condensed(listing))
        terminal.tell(notes=result.notes)
        click.echo(result.summary, err=output_format != "text")
        sys.exit(not result.ok)


def _condensed(differences: Listing) -> Listing:
    """An adder is the same on every row that pays it, so a difference in one is shown once."""
    from duos.schedules.charges import PASS_THROUGH

    groups: dict[object, list[list[Value]]] = {}
    for count, row in enumerate(differences.rows):
        groups.setdefault((row[2], *row[4:]) if row[0] == PASS_THROUGH else count, []).append(row)
    rows = [
        [first[0], f"{first[1]} and {len(rest)} more" if rest else first[1], *first[2:]]
        for first, *rest in groups.values()
    ]
    return Listing(differences.title, differences.header, rows, differences.labels)
