"""From the files and options that a user names to a calculation."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from duos.files.opening import FilePath, in_home
from duos.files.problems import InputError
from duos.reading.dataset import Request
from duos.reading.input_files import read_file
from duos.reading.labels import as_text
from duos.reading.selectors import Assignment, parse_assignment

from .calculation import Calculation
from .checks import Checked, checked
from .settling import calculate

Changes = Mapping[str, Any] | Sequence[str]


@dataclass(frozen=True)
class Options:
    """What a user can say about the inputs, beyond naming the files."""

    set: Changes = ()
    keep: Sequence[int] = ()
    year: int | None = None
    rules: FilePath | None = None
    strict: bool = False
    settle: bool = False
    without_sites: bool = False

    def calculation(self, inputs: Sequence[FilePath]) -> Calculation:
        if not inputs:
            raise InputError("Give at least one input file.")
        files, problems = [], []
        for path in inputs:
            try:
                files.append(read_file(path))
            except InputError as error:
                problems += error.problems
        if problems:
            raise InputError(*problems)
        rules = None if self.rules is None else os.fspath(self.rules)
        switches = self.strict, self.settle, self.without_sites
        return calculate(
            Request(tuple(files), assignments(self.set), frozenset(self.keep), self.year, rules, *switches)
        )

    def sides(self, old: Sequence[FilePath], new: Sequence[FilePath]) -> tuple[Checked, Checked]:
        """The two sides of a comparison. `set` and `rules` describe the change, so only the new side has them."""
        return checked(replace(self, set=(), rules=None).calculation(old)), checked(self.calculation(new))


def has_folder(paths: Sequence[FilePath]) -> bool:
    return any(in_home(path).is_dir() for path in paths)


def assignments(changes: Changes) -> tuple[Assignment, ...]:
    if isinstance(changes, Mapping):
        return tuple(own for name, value in changes.items() for own in _cells(name, value))
    return tuple(parse_assignment(text, "--set") for text in ([changes] if isinstance(changes, str) else changes))


def _cells(name: str, value: Any, labels: tuple[str, ...] = ()) -> Iterator[Assignment]:
    """A Series or a DataFrame stands for each of its cells, with NaN for a blank."""
    if hasattr(value, "iterrows") or (hasattr(value, "items") and hasattr(value, "index")):
        for label, part in value.iterrows() if hasattr(value, "iterrows") else value.items():
            yield from _cells(name, part, (*labels, as_text(label)))
        return
    own = parse_assignment(f"{name}={'' if value is None or value != value else value}", "--set")
    if labels and own.operator != "=" and not own.value:
        return
    subject = own.subject + "".join(f"[{label}]" for label in labels)
    yield own._replace(text=f"--set {subject}{own.operator}{own.value}", labels=own.labels + labels) if labels else own
