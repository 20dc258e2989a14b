"""What makes readings a poor guide to a peak, although they can be used."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from datetime import datetime
from itertools import groupby

from duos.files.problems import quoted

from .collecting import HalfHour, Readings
from .times import HALF_HOUR

LONGEST_ZEROS = 3  # Half hours.
MOSTLY = 0.9


def doubts(half_hours: Iterable[HalfHour], demand: Readings, coverage: float) -> Iterator[tuple[str, str]]:
    """Each message, with its code."""
    times = [own for own in half_hours if isinstance(own, datetime)]
    span = (max(times) - min(times)) // HALF_HOUR + 1 if times else 0
    if len(times) < coverage * span:
        yield (
            f"The readings run from {_shown(min(times))} to {_shown(max(times))}, but cover only {len(times):,} of "
            f"those {span:,} half hours ({len(times) / span:.2%}). The peak may be in a gap.",
            "files.gaps_in_readings",
        )
    for site, readings in demand.items():
        yield from _site_doubts(site, readings)


def _site_doubts(site: str, readings: Mapping[HalfHour, float]) -> Iterator[tuple[str, str]]:
    zeros = sum(not value for value in readings.values())
    in_order = list(readings) if zeros > LONGEST_ZEROS else []
    if all(isinstance(own, datetime) for own in in_order):
        in_order.sort()
    runs = [list(run) for is_zero, run in groupby(in_order, lambda own: readings[own] == 0) if is_zero]
    longest = max(runs, key=len, default=[])
    if len(longest) > LONGEST_ZEROS:
        yield (
            f"Site {quoted(site)} reads exactly 0 for {len(longest):,} half hours on end, from {_shown(longest[0])}. "
            "If the meter was out, leave those cells blank.",
            "files.zero_readings",
        )
    if sum(value < 0 for value in readings.values()) > MOSTLY * (len(readings) - zeros):
        yield (
            f"Site {quoted(site)} nearly always reads below zero, so it adds little or nothing to the peak. "
            "Demand should be positive: is its sign reversed?",
            "files.reversed_sign",
        )


def _shown(half_hour: HalfHour) -> str:
    return f"{half_hour:%d %B %Y %H:%M} UTC" if isinstance(half_hour, datetime) else quoted(half_hour)
