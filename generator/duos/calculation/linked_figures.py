"""The typed figures that linking replaces."""

import math

from duos.files.problems import Log, quoted
from duos.reading.validation import cells_of

from .calculation import Calculation


def report_set_aside(calculation: Calculation, log: Log) -> None:
    """Say where a link puts another figure in the place of a typed one."""
    entry = calculation.dataset.set_aside
    if entry and isinstance(entry.value, float):
        revenue = float(calculation[calculation.model.quantities["edcm.outside_revenue"]])
        if not _same(entry.value, revenue, exactly=False):
            log.note(
                entry.place,
                f"{quoted(entry.value)} is set aside for the edcm model's {revenue:.10g}. Give --keep 1001 to use it.",
            )
    for link in calculation.dataset.links:
        edition, names = calculation.model.editions[link.target], {rule.name for rule in link.rules}
        for table, own in ((t, own) for t in edition.tables for own in t.inputs if own.name in names):
            entries = calculation.dataset.entries.get(table.number)
            used = calculation[calculation.own(edition, own.name)].ravel().tolist()
            pairs = zip((entries.cells.get(cell) for cell in cells_of(own, table, ())), used) if entries else ()
            differing = [
                (entry, value)
                for entry, value in pairs
                if entry and isinstance(entry.value, float) and not _same(entry.value, value, link.shared)
            ]
            if differing:
                entry, value = differing[0]
                others = f", as are {len(differing) - 1} more in this table" * (len(differing) > 1)
                keep = "" if link.shared else f" Give --keep {table.number} to use the table as typed."
                log.note(
                    entry.place,
                    f"{quoted(entry.value)} is set aside for the {link.source} model's {value:.10g}{others}.{keep}",
                )


def _same(typed: float, used: float, exactly: bool) -> bool:
    """Whether the typed figure is that figure, or for a calculated one, a rounded copy of it."""
    roundings = () if exactly else (float(f"{used:.{digits}g}") for digits in range(2, 16))
    return math.isclose(typed, used, rel_tol=1e-12) or typed in roundings
