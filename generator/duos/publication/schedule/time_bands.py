"""Time bands, worded as billing systems expect them."""

from __future__ import annotations

import re
from typing import NamedTuple

from duos.calculation.calculation import Calculation

from .charges import rows_of

SPAN = re.compile(r"(\d{1,2})[:.]?(\d\d)\s*(?:-|–|to)\s*(\d{1,2})[:.]?(\d\d)")
DAYS = {
    re.compile(r"(?:monday to friday|weekdays?),?(?: \(including bank holidays\))?,? ?", re.IGNORECASE): (
        "Monday to Friday (Including Bank Holidays)"
    ),
    re.compile(r"(?:saturday and sunday|weekends?),? ?", re.IGNORECASE): "Saturday and Sunday",
}
Periods = dict[str, list[str]]  # Each period's times in each band.


class Frame(NamedTuple):
    name: str  # The input that holds it.
    table: int
    title: str
    bands: tuple[str, ...]


METERED = Frame("cdcm.band_times", 1094, "Time Bands for LV and HV Designated Properties", ("Red", "Amber", "Green"))
UNMETERED = Frame("cdcm.special_band_times", 1095, "Time Bands for Unmetered Properties", ("Black", "Yellow", "Green"))
SUPER_RED = Frame("edcm.super_red_times", 1171, "Time Periods for Designated EHV Properties", ("Super Red",))


def periods_of(calculation: Calculation, frame: Frame) -> Periods:
    periods: Periods = {}
    for period, times in rows_of(calculation, frame.name).items():
        earlier = periods.get(as_dnos_word_it(period), [""] * len(times))
        periods[as_dnos_word_it(period)] = [one_to_a_line(f"{old} {new or ''}") for old, new in zip(earlier, times)]
    return periods


def as_dnos_word_it(period: str) -> str:
    for pattern, days in DAYS.items():
        if match := pattern.match(period):
            months = period[match.end() :]
            if "holiday" not in months.lower():
                return f"{days} {'All Year' if months.lower() in ('', 'all year') else months}"
    return period


def spans_in(text: str) -> list[str]:
    return [f"{int(a):02}:{b} - {int(c):02}:{d}" for a, b, c, d in SPAN.findall(text)]


def one_to_a_line(text: str) -> str:
    """Anything that is more than spans of time stays as it was typed."""
    return text.strip() if re.sub(r"[\s,;&]|and", "", SPAN.sub("", text)) else "\n".join(spans_in(text))
