"""Table 9001, which duos writes into its workbooks so that they read back as they were built."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import NamedTuple

from duos.files.problems import Log
from duos.version import FORMAT_VERSION, too_new
from duos_model.algebra import POSITIVE, Input, InputTable

from .binding import bind
from .grid import SETTINGS_TABLE, RawTable

VERSION_ROW, KEPT_ROW, RULES_ROW = "Format version", "Tables kept as typed", "Rules replaced"
OPEN_ROW, ACCEPTED_ROW = "Open warnings about the input files", "Accepted warnings about the input files"
TABLE = InputTable(
    SETTINGS_TABLE,
    "Workbook settings",
    (
        Input("format_version", valid=POSITIVE, row=VERSION_ROW),
        Input("kept", row=KEPT_ROW, text=True),
        Input("rules_replaced", row=RULES_ROW, text=True),
        Input("open_warnings", row=OPEN_ROW, text=True),
        Input("accepted_warnings", row=ACCEPTED_ROW, text=True),
    ),
    columns="Value",
    note="Written by duos, so that this file reads back as it was built.",
)


class Settings(NamedTuple):
    kept: frozenset[int] = frozenset()
    rules_replaced: str = ""
    format_version: int = FORMAT_VERSION
    open_warnings: tuple[str, ...] = ()  # The codes of those about the files that it was built from.


def read_settings(raws: Iterable[RawTable], log: Log) -> Settings:
    settings = Settings()
    for raw in raws:
        if raw.number == SETTINGS_TABLE:
            # The version comes first, because a later format may have rows that this one does not know.
            own_log = Log()
            values = {row: entry.value for (row, _), entry in bind(raw, TABLE, False, own_log).cells.items()}
            version = values.get(VERSION_ROW)
            if isinstance(version, float) and version > FORMAT_VERSION:
                log.error(
                    raw.place,
                    too_new(version),
                )
                log.stop_on_errors()
            log.errors += own_log.errors
            kept = frozenset(map(int, re.findall(r"[0-9]{4}", str(values.get(KEPT_ROW)))))
            rules = str(values.get(RULES_ROW) or settings.rules_replaced)
            written_as = max(1, int(version)) if isinstance(version, float) else FORMAT_VERSION
            settings = Settings(settings.kept | kept, rules, written_as, tuple(str(values.get(OPEN_ROW) or "").split()))
    return settings
