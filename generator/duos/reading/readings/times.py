"""Dates, times and settlement periods. A half hour is known by its start in UTC, with no time zone attached."""

from __future__ import annotations

import re
from collections.abc import Sequence
from datetime import UTC, date, datetime, time, timedelta
from functools import lru_cache

from duos.reading.labels import as_text

HALF_HOUR = timedelta(minutes=30)
BRITAIN = "Europe/London"
DAY_PATTERNS = (
    "%d/%m/%Y",
    "%d/%m/%y",
    "%Y/%m/%d",
    "%d-%m-%Y",
    "%d.%m.%Y",
    "%d-%b-%y",
    "%d-%b-%Y",
    "%d %b %Y",
    "%d %b %y",
    "%d %B %Y",
    "%d%b%Y",
)
CLOCK = re.compile(r"(\d{1,2}):(\d\d)(?::(\d\d)(?:\.\d+)?)?(?: ?([ap])m)?", re.IGNORECASE)
DAY_AND_CLOCK = re.compile(rf"(\d.{{5,18}}?\d)(?:[ T]({CLOCK.pattern}))?", re.IGNORECASE)


def clock_time(cell: object) -> timedelta | None:
    """Since midnight. It may be 24:00."""
    if isinstance(cell, timedelta):
        return cell
    if isinstance(cell, time):
        return timedelta(hours=cell.hour, minutes=round(cell.minute + cell.second / 60))
    match = CLOCK.fullmatch(cell.strip()) if isinstance(cell, str) else None
    if match is None:
        return None
    hour = int(match[1]) % 12 + 12 * (match[4].lower() == "p") if match[4] else int(match[1])
    return timedelta(hours=hour, minutes=int(match[2]))


def moment(cell: object) -> datetime | None:
    """A date is its midnight."""
    text = as_text(cell) if isinstance(cell, str | date) else ""
    if not (text[:1].isdigit() and 6 < len(text) < 40):
        return None
    try:
        found = datetime.fromisoformat(text)
    except ValueError:
        match = DAY_AND_CLOCK.fullmatch(text)
        day = _day(match[1]) if match else None
        return day + (clock_time(match[2]) or timedelta()) if match and day else None
    if not 1900 < found.year < 2200:
        return None
    return (found.astimezone(UTC) if found.tzinfo else found).replace(tzinfo=None, second=0, microsecond=0)


@lru_cache(maxsize=4096)
def _day(text: str) -> datetime | None:
    for pattern in ("%Y-%m-%d", *DAY_PATTERNS):
        try:
            day = datetime.strptime(text, pattern)
        except ValueError:
            continue
        if 1900 < day.year < 2200:
            return day
    return None


@lru_cache(maxsize=4096)
def _midnight(day: date) -> datetime:
    import pandas as pd

    start: datetime = pd.Timestamp(day, tz=BRITAIN).tz_convert(UTC).tz_localize(None).to_pydatetime()
    return start


def periods_in(day: date) -> int:
    """46 when the clocks go forward, and 50 when they go back."""
    return (_midnight(day + timedelta(days=1)) - _midnight(day)) // HALF_HOUR


def start_of(day: date, period: int) -> datetime:
    return _midnight(day) + (period - 1) * HALF_HOUR


def from_clock_time(moments: Sequence[datetime]) -> list[datetime] | None:
    """The same in UTC, if their only repeats are in the hour that comes twice in October."""
    import pandas as pd

    index = pd.DatetimeIndex(list(moments))
    if not index.has_duplicates:
        return None
    placed = index.tz_localize(BRITAIN, ambiguous=~index.duplicated(), nonexistent="NaT")
    if placed.hasnans or placed.has_duplicates:
        return None
    return list(placed.tz_convert(UTC).tz_localize(None).to_pydatetime())
