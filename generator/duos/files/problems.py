"""What is wrong with the input, and where."""

from __future__ import annotations

from collections.abc import Iterable
from difflib import get_close_matches
from typing import NamedTuple

MOST_SHOWN = 200
MOST_HINTS = 20


def quoted(found: object) -> str:
    """Something that a user typed, on one short line."""
    text = f"{found:.15g}" if isinstance(found, float) else " ".join(str(found).split())
    text = "".join(character if character.isprintable() else "?" for character in text)
    return f"'{text if len(text) <= 100 else text[:97] + '...'}'"


def suggestion(found: str, choices: Iterable[str]) -> str:
    by_case = {choice.lower(): choice for choice in choices}
    close = get_close_matches(found.lower()[:200], by_case, n=1, cutoff=0.6)
    return f" Did you mean {quoted(by_case[close[0]])}?" if close else ""


class Place(NamedTuple):
    """Any part may be unknown."""

    file: str = ""
    sheet: str = ""
    cell: str = ""
    table: int | None = None
    row: str = ""
    column: str = ""

    def __str__(self) -> str:
        parts = (
            self.file,
            self.sheet and f"sheet {quoted(self.sheet)}",
            self.cell if self.cell.startswith("line") else self.cell and f"cell {self.cell}",
            self.table and f"table {self.table}",
            self.row and f"row {quoted(self.row)}",
            self.column and f"column {quoted(self.column)}",
        )
        return ", ".join(part for part in parts if part)


class Problem(NamedTuple):
    place: Place
    message: str

    def __str__(self) -> str:
        return f"{self.place}: {self.message}" if any(self.place) else self.message


class Caution(NamedTuple):
    """A warning. Its code is stable, so that table 9002 can accept it."""

    place: Place
    message: str
    code: str
    cause: str = ""  # The code of the warning that explains it.

    def __str__(self) -> str:
        return str(Problem(self.place, self.message))


class InputError(Exception):
    """Bad input or usage. `problems` holds everything that was found."""

    def __init__(self, *problems: Problem | str) -> None:
        super().__init__(*problems)
        self.problems = [Problem(Place(), item) if isinstance(item, str) else item for item in problems]

    def __str__(self) -> str:
        lines = [str(problem) for problem in self.problems[:MOST_SHOWN]]
        if len(self.problems) > MOST_SHOWN:
            lines.append(f"... and {len(self.problems) - MOST_SHOWN} more.")
        return "\n".join(lines)


class Log:
    """Gathers problems, so that the user sees them all at once."""

    def __init__(self) -> None:
        self.errors: list[Problem] = []
        self.warnings: list[Caution] = []
        self.notes: list[Problem] = []

    def error(self, place: Place, message: str) -> None:
        self.errors.append(Problem(place, message))

    def warn(self, place: Place, message: str, code: str) -> None:
        self.warnings.append(Caution(place, message, code))

    def note(self, place: Place, message: str) -> None:
        self.notes.append(Problem(place, message))

    def hint(self, found: str, choices: Iterable[str]) -> str:
        """Searching for near matches is slow, and a flood of errors has some other cause."""
        return suggestion(found, choices) if len(self.errors) < MOST_HINTS else ""

    def stop_on_errors(self) -> None:
        if self.errors:
            raise InputError(*dict.fromkeys(self.errors))


def refusal(file: object, message: str) -> InputError:
    return InputError(Problem(Place(str(file)), message))
