"""Which of a table's columns each item of a YAML compilation is."""

from __future__ import annotations

from functools import cache

from duos_model.algebra import InputTable
from duos_model.catalogue import methodology, model_of

from .grid import RawTable
from .labels import Vocabulary, as_text

ANY_BETWEEN = "..."
EVERY_TABLE = range(10_000)


def compiled_columns(raw: RawTable, table: InputTable) -> dict[int, str]:
    """A name that any edition knows decides. Other items go by position."""
    names = list(map(as_text, raw.header))
    own = Vocabulary(table.column_headings)
    found = {position: column for position, name in enumerate(names) if (column := own.find(name))}
    if len(set(found.values())) < len(found):
        found = {}  # Names that are repeated tell nothing.
    order = table.compiled_columns or table.column_headings
    if ANY_BETWEEN in order:
        ends = dict(zip((0, len(names) - 1)[: len(names)], (order[0], order[-1])))
        by_position = {
            place: column for place, column in ends.items() if not names[place] or "LLFC" in names[place].upper()
        }
    else:
        by_position = {place: column for place, column in enumerate(order) if column in table.column_headings}
    for place, column in by_position.items():
        name = names[place] if place < len(names) else ""
        is_elsewhere = name and not own.find(name) and _in_any_edition(table.number).find(name)
        if place not in found and column not in found.values() and not is_elsewhere:
            found[place] = column
    return found


@cache
def _in_any_edition(number: int) -> Vocabulary:
    own = methodology(model_of(number) or "")
    tables = (table for year in own.years for table in own.edition(year, EVERY_TABLE).tables if table.number == number)
    return Vocabulary({name for t in tables for name in (*t.column_headings, *t.compiled_columns, *t.skipped_columns)})
