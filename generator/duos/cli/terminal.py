"""Results go to standard output; warnings, notes and progress to standard error."""

from __future__ import annotations

import contextlib
import json
import shutil
import sys
import textwrap
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import asdict
from typing import TYPE_CHECKING

import click

from duos.calculation import checks
from duos.calculation.accepting import CodedWarning, leading, open_count
from duos.calculation.calculation import Calculation
from duos.results.listings import Listing
from duos.results.printing import as_csv, as_records, as_text, printable

if TYPE_CHECKING:
    from concurrent.futures import Executor

    from duos.analysis.batches import Batch

OPEN = "duos.open_warnings"
HOW_TO_ACCEPT = "Mend the input, or accept the [code] with a Reason in a table '9002. Accepted warnings'."
NARROWEST, USUAL_WIDTH = 60, 120
QUIET_SECONDS = 10  # Where there is no terminal, progress is a line no more often than this.


def tell(warnings: Iterable[str] = (), notes: Iterable[str] = ()) -> None:
    for kind, messages in (("Warning", warnings), ("Note", notes)):
        for message in dict.fromkeys(messages):
            click.echo(f"{kind}: {message}", err=True)


def checked(calculation: Calculation) -> checks.Checked:
    """Calculate everything, and say what the user should know."""
    inputs = checks.checked(calculation)
    tell_warnings(inputs.warnings)
    tell(notes=(note for note in inputs.notes if note not in calculation.caveats))
    return inputs


def tell_warnings(warnings: Sequence[CodedWarning], prefix: str = "") -> None:
    """They may scroll out of sight, so the command also ends by saying how many are open."""
    for own in dict.fromkeys(warnings):
        explained = {other.code for other in warnings if other.follows_from == own.code and other.is_open}
        also = f" It also explains {', '.join(sorted(explained))}." * bool(explained)
        if own.reason:
            click.echo(f"Accepted: {prefix}{own.message} [{own.code}] Reason: {printable(own.reason)}", err=True)
        elif not own.follows_from:
            click.echo(f"Warning: {prefix}{printable(own.message)}{also} [{own.code}]", err=True)
    click.get_current_context().meta.setdefault(OPEN, set()).update((prefix, own) for own in leading(warnings))


def remind_of_warnings(context: click.Context) -> None:
    if count := len(context.meta.get(OPEN, ())):
        click.echo(f"{open_count(count)} above. {HOW_TO_ACCEPT}", err=True)


def tell_left_behind(calculation: Calculation) -> None:
    if any(file.content.startswith(b"PK") for file in calculation.dataset.request.files):
        from duos.verification.left_behind import left_behind

        tell(notes=left_behind(calculation))


def show_text(listing: Listing) -> None:
    click.echo(as_text(listing, shutil.get_terminal_size((200, 0)).columns if sys.stdout.isatty() else 10_000))


def screen_width() -> int:
    return max(NARROWEST, shutil.get_terminal_size((USUAL_WIDTH, 0)).columns - 1)


def show_fitted(parts: Iterable[str | Listing]) -> None:
    """Within the terminal's width, or a usual one if the output is redirected."""
    for part in parts:
        if isinstance(part, str):
            lines = (textwrap.fill(printable(line), min(screen_width(), 110)) for line in part.split("\n"))
            click.echo("\n".join(lines))
        elif part.rows:
            click.echo(as_text(part, screen_width()))


def show_paragraph(text: str) -> None:
    click.echo(textwrap.fill(printable(text), 110))


def show_json(document: object) -> None:
    click.echo(json.dumps(document, indent=1, ensure_ascii=True))


def show(listing: Listing, output_format: str, **about: object) -> None:
    if output_format == "json":
        show_json({**about, "rows": as_records(listing)})
    elif output_format == "csv":
        click.echo(as_csv(listing), nl=False)
    else:
        show_text(listing)


@contextlib.contextmanager
def progress(activity: str) -> Iterator[Callable[..., None]]:
    """Gives a function that takes how many of how many are done, or the stage that has been reached."""
    if not sys.stderr.isatty():
        last = [time.monotonic()]

        def log(done: int = 0, total: int | None = None, stage: str = "") -> None:
            if time.monotonic() - last[0] > QUIET_SECONDS or stage.endswith(("formulas-full", "libreoffice")):
                click.echo(f"{activity}: {stage or f'{done:,} of {total:,}'}", err=True)
                last[0] = time.monotonic()

        yield log
        return
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn, TimeElapsedColumn

    columns = (TextColumn("{task.description}", markup=False), BarColumn(), TaskProgressColumn(), TimeElapsedColumn())
    with Progress(*columns, console=Console(file=sys.stderr), transient=True) as bar:
        task = bar.add_task(activity, total=None)
        yield lambda done=0, total=None, stage="": bar.update(
            task, completed=done, total=total, description=stage or activity
        )


def processes(count: int | None) -> contextlib.AbstractContextManager[Executor | None]:
    from .workers import pool_of

    return pool_of(count)


def finish_batch(batch: Batch, output_format: str) -> None:
    from duos.analysis.batches import listing_of

    tell(own for own in batch.warnings if own.partition(": ")[0] not in batch.coded_warnings)
    for name, warnings in batch.coded_warnings.items():
        tell_warnings(warnings, f"{name}: ")
    tell(notes=batch.notes)
    coded = {name: list(map(asdict, warnings)) for name, warnings in batch.coded_warnings.items()}
    about = {"errors": batch.errors, "warnings": batch.warnings, "coded_warnings": coded, "notes": batch.notes}
    show(listing_of(batch), output_format, **about)
    for name, error in batch.errors.items():
        for line in ["It has open warnings, and --strict was given."] if name in batch.stopped else error.splitlines():
            click.echo(f"Error: {name}: {line}", err=True)
    if not batch.ok:
        sys.exit(1 if len(batch.stopped) == len(batch.errors) else 2)
