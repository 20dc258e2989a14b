"""Telling inputs for another year from inputs with mistakes in them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from duos.files.problems import InputError, Log, Place, Problem
from duos_model.algebra import Methodology

from .grid import RawTable
from .merging import merge


class _Trial(Log):
    """Gives up at the first error."""

    def error(self, place: Place, message: str) -> None:
        raise InputError(message)

    def hint(self, found: str, choices: Iterable[str]) -> str:
        return ""


def say_which_years_fit(
    own: Methodology, asked: int, raws: list[RawTable], supplied: set[str], errors: list[Problem]
) -> list[Problem]:
    """The errors to report: far fewer, with the cause first, if the tables would fit another year."""

    def fits(year: int) -> bool:
        trial = _Trial()
        try:
            merge(own, own.edition(year, {raw.number for raw in raws}).tables, raws, supplied, trial)
        except InputError:
            return False
        return not (raws[0].compiled and trial.warnings)

    fitting = [] if fits(asked) else [year for year in own.years if fits(year)]
    if fitting:
        missing = sorted({e.place.table or 0 for e in errors if e.message.startswith("The table is missing")})
        lacking = f" They lack table{'s' * (len(missing) > 1)} {', '.join(map(str, missing))}." if missing else ""
        message = (
            f"These inputs do not fit the {own.name.upper()} of {asked}.{lacking} They would fit "
            f"{spans(own, fitting)}. Correct the year, or start from duos init {own.name} --year {asked}."
        )
        # One example from each table is enough to show the misfit.
        examples = {error.place.table: error for error in reversed(errors)}
        return [Problem(Place(raws[0].place.file), message), *reversed(examples.values())]
    return errors


def spans(methodology: Methodology, first_years: Sequence[int]) -> str:
    """The years that the editions starting in the given years cover."""
    runs: list[list[int]] = []  # Each one's first year, and the first year after it, or 0 if it has no end.
    for first in first_years:
        after = next((year for year in methodology.years if year > first), 0)
        if runs and runs[-1][1] == first:
            runs[-1][1] = after
        else:
            runs.append([first, after])
    return " or ".join(
        f"{first} on" if not after else f"{first}" if after == first + 1 else f"{first} to {after - 1}"
        for first, after in runs
    )
