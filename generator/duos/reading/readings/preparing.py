"""Running a model's preparation step, which turns long series of readings into ordinary input cells."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from datetime import datetime

from duos.files.problems import Log, Place
from duos.reading.binding import Entries, Entry
from duos.reading.grid import READINGS_TABLE, SITES_TABLE, RawTable
from duos.reading.labels import Vocabulary
from duos_model.algebra.edition import Cell, Grid, Preparation, Refusal
from duos_model.network.half_hourly import COVERAGE, OPTIONS, UNIT

from .collecting import Collector, HalfHour, Readings
from .doubts import doubts


def prepare(
    preparation: Preparation, raws: Sequence[RawTable], entries: dict[int, Entries], log: Log
) -> Mapping[tuple[int, str, str], Entry]:
    """The cells that the step supplies. Its own tables leave `entries`, as they do not enter a workbook."""
    own = {table.number: entries.pop(table.number) for table in preparation.tables if table.number in entries}
    series = [raw for raw in raws if raw.number in preparation.series]
    if not series and not any(
        own[table.number].rows for table in preparation.tables if table.list_axis and table.number in own
    ):
        return {}
    grids: dict[int, Grid] = {}
    for table in preparation.tables:
        found = own.get(table.number, Entries(Place()))
        rows = tuple(found.rows) if table.list_axis else table.row_headings
        grids[table.number] = Grid(rows, {column: [] for column in table.column_headings})
        for row in rows:
            for column, cells in grids[table.number].columns.items():
                entry, wanted = found.cells.get((row, column)), table.owner(row, column)
                value = wanted.default if wanted and (entry is None or entry.value is None) else entry and entry.value
                cells.append(float(value) if isinstance(value, int) else value)
    options = dict(zip(grids[OPTIONS].rows, grids[OPTIONS].columns["Value"]))
    for number in preparation.series:
        grids[number] = _series([raw for raw in series if raw.number == number], grids[SITES_TABLE].rows, options, log)
    log.stop_on_errors()
    source = series[0].place if series else next(iter(own.values())).place
    try:
        cells_made = preparation.run(grids)
    except Refusal as refusal:
        place = source._replace(cell="", table=refusal.table, row=refusal.row, column=refusal.column)
        log.error(
            own[refusal.table].locate(refusal.row, refusal.column) if refusal.table in own else place, str(refusal)
        )
        return {}
    tables = " and ".join(sorted({str(number) for number, _, _ in cells_made}))
    log.note(source, f"Figures worked out from these readings are used in table {tables}.")
    return {key: Entry(value, Place(source.file, "", "", *key)) for key, value in cells_made.items()}


def _series(raws: Sequence[RawTable], sites: Sequence[str], options: Mapping[str, Cell], log: Log) -> Grid:
    """A later file's readings replace an earlier one's."""
    half_hours: dict[HalfHour, None] = {}
    readings: Readings = {}
    for raw in raws:
        # A site with no demand is an error anyway, but misspelt generation would be lost.
        collector = Collector(
            raw, Vocabulary(sites, users_own=True), str(options[UNIT] or ""), raw.number != READINGS_TABLE, log
        )
        collector.collect()
        half_hours |= collector.half_hours
        for site, own in collector.readings.items():
            readings.setdefault(site, {}).update(own)
    if raws and raws[0].number == READINGS_TABLE:
        for message, code in doubts(half_hours, readings, float(options[COVERAGE] or 0)):
            log.warn(raws[0].place._replace(cell=""), message, code)
    labels = tuple(own.isoformat(" ", "minutes") if isinstance(own, datetime) else own for own in half_hours)
    return Grid(labels, {site: list(map(own.get, half_hours)) for site, own in readings.items()})
