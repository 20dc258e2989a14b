"""Running a model's preparation step, which turns long series of readings into ordinary input cells."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from datetime import UTC, datetime

from duos.files.problems import Log, Place
from duos_model.algebra.edition import Cell, Grid, Preparation, Refusal

from .binding import Entries, Entry
from .cells import BadCell, read_number
from .grid import RawTable, is_blank
from .labels import as_text

BRITISH_TIMES = ("%d/%m/%Y %H:%M", "%d/%m/%Y %H:%M:%S", "%d/%m/%Y")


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
    grids = {number: _series([raw for raw in series if raw.number == number], log) for number in preparation.series}
    for table in preparation.tables:
        found = own.get(table.number, Entries(Place()))
        rows = tuple(found.rows) if table.list_axis else table.row_headings
        grids[table.number] = Grid(rows, {column: [] for column in table.column_headings})
        for row in rows:
            for column, cells in grids[table.number].columns.items():
                entry, wanted = found.cells.get((row, column)), table.owner(row, column)
                value = wanted.default if wanted and (entry is None or entry.value is None) else entry and entry.value
                cells.append(float(value) if isinstance(value, int) else value)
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


def _series(raws: Sequence[RawTable], log: Log) -> Grid:
    rows: dict[str, int] = {}
    columns: dict[str, dict[int, float]] = {}
    for raw in raws:
        headings = [as_text(cell) for cell in raw.header]
        for position, heading in enumerate(headings):
            if heading and heading.casefold() in map(str.casefold, headings[:position]):
                log.error(raw.locate(raw.header_line, position, "", heading), "The column is repeated. Keep one.")
        readings = [columns.setdefault(heading, {}) if heading else {} for heading in headings]
        seen: set[str] = set()
        for row in (row for row in raw.rows if row.cells or _moment(row.label)):
            label = _moment(row.label) or as_text(row.label)
            if not label or label in seen:
                log.error(raw.locate(row.line, -1, label), "The row's time is blank or repeated. Use UTC start times.")
            seen.add(label)
            number = rows.setdefault(label, len(rows))
            for position, cell in enumerate(row.cells):
                try:
                    if cell != "" and not is_blank(cell):
                        if position >= len(headings) or not headings[position]:
                            raise BadCell("This figure has no column heading. Add one, or clear it.")
                        readings[position][number] = read_number(cell, raw.decimal_mark)
                except BadCell as error:
                    log.error(
                        raw.locate(row.line, position, label, "".join(headings[position : position + 1])), str(error)
                    )
    filled: dict[str, list[Cell]] = {name: list(map(cells.get, range(len(rows)))) for name, cells in columns.items()}
    return Grid(tuple(rows), filled)


def _moment(label: object) -> str | None:
    """One spelling for a time, so that two tables can be matched however each was saved."""
    text = as_text(label)
    for pattern in ("", *BRITISH_TIMES):
        try:
            moment = datetime.strptime(text, pattern) if pattern else datetime.fromisoformat(text)
        except ValueError:
            continue
        return (moment.astimezone(UTC).replace(tzinfo=None) if moment.tzinfo else moment).isoformat(" ", "minutes")
    return None
