"""The arguments and options that several commands share."""

from __future__ import annotations

import glob
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import click

from duos.files.opening import in_home
from duos.files.problems import quoted
from duos.reading.years import YEAR

Command = TypeVar("Command", bound=Callable[..., Any])


def _year(_context: click.Context, _parameter: click.Parameter, text: str | None) -> int | None:
    match = YEAR.match(text or "")
    if text is not None and match is None:
        raise click.BadParameter(f"Found {quoted(text)}; expected a year such as 2022 or 2022/23.")
    return match and int(match[0])


def _paths(_context: click.Context, _parameter: click.Parameter, patterns: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(path for pattern in patterns for path in _matches(pattern) or [pattern])


def _matches(pattern: str) -> list[str]:
    """Expand any wildcard that the shell left, passing over Excel's lock files. Brackets may be part of a name."""
    if Path(pattern).exists():
        return []
    wildcard = str(in_home(pattern)) if pattern.startswith("~") else pattern
    found = glob.glob(wildcard.replace("[", "[[]")) or glob.glob(wildcard)  # noqa: PTH207
    return sorted(path for path in found if not Path(path).name.startswith("~$"))


def paths(name: str, metavar: str, required: bool = True) -> Callable[[Command], Command]:
    return click.argument(name, nargs=-1, required=required, metavar=metavar, callback=_paths)


year = click.option("--year", metavar="Y", callback=_year, help="The charging year, which picks the edition.")
rules = click.option("--rules", metavar="FILE.py", help="Run this change proposal, whose rules replace the model's.")
strict = click.option(
    "--strict", is_flag=True, help="Fail, and write nothing, on a warning that table 9002 does not accept."
)
everything = click.option("--all", "everything", is_flag=True, help="Print all of the text, not a screenful.")
jobs = click.option("--jobs", type=click.IntRange(1), metavar="N", help="How many processes to use.")


def output(metavar: str, help_text: str) -> Callable[[Command], Command]:
    return click.option("-o", "--output", metavar=metavar, required=True, help=help_text)


def inputs(command: Command) -> Command:
    """The input files, and the options that become the fields of `Options`."""
    decorators = (
        paths("inputs", "INPUT..."),
        click.option(
            "--set",
            multiple=True,
            metavar="CELL=VALUE",
            help='Change a cell, as in days=366 or "TABLE[ROW][COLUMN]=VALUE". *= and += change a whole table too.',
        ),
        click.option(
            "--keep",
            multiple=True,
            type=int,
            metavar="TABLE",
            help="Leave a table as typed although a linked model feeds it.",
        ),
        year,
        rules,
        click.option("--settle", is_flag=True, help="Go round the PCDM, the CDCM and the EDCM until they agree."),
        click.option(
            "--without-sites", is_flag=True, help="Type in the EDCM's figures, and leave out the EDCM itself."
        ),
        strict,
    )
    for decorator in reversed(decorators):
        command = decorator(command)
    return command
