"""Table 9002: the warnings that someone has looked into, by code, and why each is right as it stands."""

from __future__ import annotations

from collections.abc import Iterable

from duos.files.problems import Log
from duos_model.algebra import Axis, Input, InputTable

from .binding import bind
from .grid import ACCEPTED_TABLE, RawTable

REASON = "Reason"
TABLE = InputTable(
    ACCEPTED_TABLE,
    "Accepted warnings",
    (Input("reason", column=REASON, text=True),),
    Axis("warning", listed=True),
    optional=True,
    gaps="allow",
    note="Label a row with a warning's code, and say why the figures are right. With no reason it stays open.",
)


def read_accepted(raws: Iterable[RawTable], log: Log) -> dict[str, str]:
    """Each reason, by its code in lower case."""
    reasons: dict[str, str] = {}
    for raw in raws:
        if raw.number == ACCEPTED_TABLE:
            cells = bind(raw, TABLE, False, log).cells
            reasons |= {code.lower(): str(entry.value) for (code, _), entry in cells.items() if entry.value}
    return reasons
