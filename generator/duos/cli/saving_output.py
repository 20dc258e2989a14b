"""-o for the commands that print. A redirected CSV has no byte order mark, so Excel would show £ as Â£."""

from __future__ import annotations

import contextlib
import functools
import io
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import Any

import click
from click.core import ParameterSource

from duos.files.opening import in_home
from duos.files.problems import refusal
from duos.files.saving import check_output, save

FORMATS = {".csv": "csv", ".json": "json", ".txt": "text"}
READ_FROM = ("inputs", "workbooks", "against", "assume", "check", "golden", "rules", "vary")
SAVES = "Save what is printed as .csv, .json or .txt."


def prints(workbook: str = "") -> Callable[[Callable[..., None]], Callable[..., None]]:
    """Adds --format and -o. `workbook` describes what the command itself does with any other -o."""

    def decorate(command: Callable[..., None]) -> Callable[..., None]:
        @click.option("-o", "--output", metavar="FILE", help=f"{workbook} {SAVES}".strip())
        @click.option(
            "--format",
            "output_format",
            type=click.Choice(("text", "csv", "json")),
            default="text",
            help="How to print.",
        )
        @functools.wraps(command)
        def saving(output: str | None, output_format: str, **given: Any) -> None:
            wanted = FORMATS.get(Path(output).suffix.lower()) if output else None
            if output is None or wanted is None or (workbook and in_home(output).is_dir()):
                if output is not None and not workbook:
                    raise refusal(output, "The output's name must end in .csv, .json or .txt.")
                return command(output_format=output_format, **given, **({"output": output} if workbook else {}))
            source = click.get_current_context().get_parameter_source("output_format")
            if source is not ParameterSource.DEFAULT and output_format != wanted:
                raise click.UsageError(f"The name {output} asks for {wanted}, not {output_format}. Leave out --format.")
            with _saved(check_output(output, _files_in(given)), wanted):
                return command(output_format=wanted, **given, **({"output": None} if workbook else {}))

        return saving

    return decorate


def _files_in(given: Mapping[str, Any]) -> Iterator[Path]:
    for named in filter(None, map(given.get, READ_FROM)):
        for path in map(in_home, [named] if isinstance(named, str) else named):
            with contextlib.suppress(OSError, ValueError):  # Not all of these are the names of files.
                yield from path.iterdir() if path.is_dir() else [path] * path.exists()


@contextlib.contextmanager
def _saved(target: Path, output_format: str) -> Iterator[None]:
    """A check that fails still has findings to save, but bad input leaves the file as it was."""
    printed, ending = io.StringIO(), None
    try:
        with contextlib.redirect_stdout(printed):
            yield
    except SystemExit as error:
        ending = error
    save({target: printed.getvalue().encode("ascii" if output_format == "json" else "utf-8-sig", "replace")})
    click.echo(f"Wrote {target}", err=True)
    if ending is not None:
        raise ending
