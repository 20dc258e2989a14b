"""A number for each distinct value, so that repeated arguments can be found a whole array at a time."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np

from duos_model.algebra.axes import Array

NOT_TEXT = -1


class Codes:
    def __init__(self) -> None:
        self._known: dict[tuple[type, object], int] = {}  # With the type, since True == 1 and an error is a string.
        self._spellings: dict[str, int] = {}
        self.values = np.empty(1024, dtype=object)
        self.spellings = np.empty(1024, dtype=int)  # The same for texts that differ only in case.

    def __len__(self) -> int:
        return len(self._known)

    def of(self, value: object) -> int:
        code = self._known.get((type(value), value))
        if code is None:
            code = self._known[type(value), value] = len(self._known)
            if code == len(self.values):
                self.values, self.spellings = (np.concatenate([own, own]) for own in (self.values, self.spellings))
            self.values[code] = value
            self.spellings[code] = self._spellings.setdefault(value.upper(), code) if type(value) is str else NOT_TEXT
        return code

    def of_each(self, values: Iterable[object]) -> Array:
        return np.fromiter(map(self.of, values), dtype=int)
