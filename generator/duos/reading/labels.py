"""Matching labels however they are typed."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Mapping
from datetime import date, datetime, time, timedelta
from functools import lru_cache

NOT_LETTER_OR_DIGIT = re.compile(r"[^a-z0-9]+")
DASH_OR_SPACE = re.compile(r"[\s\-\u2010-\u2015\u2212]+")
INVISIBLE = re.compile(r"[\x00-\x08\x0e-\x1f\x7f\u200b\ufeff\ufffe\uffff\ud800-\udfff]")
ROW_NUMBER = re.compile(r"\s*(other\s*)?(\d)(?![\d\w])", re.IGNORECASE)


def as_text(cell: object) -> str:
    """A cell as the user sees it, on one line. A code that arrives as a number loses its '.0'."""
    if isinstance(cell, bool):
        return str(cell).upper()
    if isinstance(cell, float):
        return f"{cell:.15g}"
    if isinstance(cell, datetime):
        # A date and time is stored as a fraction of a day, which can fall just short of the minute.
        moment = (cell + timedelta(milliseconds=500)).replace(microsecond=0)
        return moment.date().isoformat() if moment.time() == time() else moment.isoformat(" ")
    text = cell.isoformat() if isinstance(cell, date | time) else str(cell)
    return " ".join(unicodedata.normalize("NFC", INVISIBLE.sub("", text)).split())


@lru_cache(maxsize=8192)
def fixed_key(label: str) -> str:
    """A label of the methodology is known by its letters and digits alone."""
    return NOT_LETTER_OR_DIGIT.sub("", unicodedata.normalize("NFKC", label).lower())


def number_key(label: str) -> str | None:
    match = ROW_NUMBER.match(label)
    return match and f"#{bool(match[1])}{match[2]}"


class Vocabulary:
    """Labels to match against. In a user's own labels, punctuation other than dashes is significant."""

    def __init__(
        self,
        labels: Iterable[str],
        users_own: bool = False,
        numbered: bool = False,
        aliases: Mapping[str, str] | None = None,
    ) -> None:
        self.labels = tuple(labels)
        self._users_own, self._numbered = users_own, numbered
        self._exact = {label.casefold(): label for label in self.labels}
        self._loose: dict[str, str | None] = {}
        for label in self.labels:
            key = self._key(label)
            self._loose[key] = None if key in self._loose else label
        for alias, label in (aliases or {}).items():
            if label in self.labels:
                self._loose.setdefault(self._key(alias), label)

    def _key(self, label: str) -> str:
        if self._users_own:
            return DASH_OR_SPACE.sub("", label.casefold())
        return (self._numbered and number_key(label)) or fixed_key(label)

    def find(self, text: str) -> str | None:
        return self._exact.get(text.casefold()) or self._loose.get(self._key(text) or "\0")
