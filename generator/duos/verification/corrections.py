"""A workbook is judged by the rules of the release that wrote it, even where they have since been corrected."""

from __future__ import annotations

from dataclasses import replace

from duos.calculation.calculation import Calculation
from duos.reading.dataset import Dataset
from duos.results.listings import main_listing
from duos_model.algebra import Correction
from duos_model.algebra.changes import tables_after
from duos_model.catalogue import methodology

from .outcome import agree


def _since(dataset: Dataset, model: str) -> list[Correction]:
    return [
        correction
        for correction in methodology(model).corrections
        if dataset.settings.format_version <= correction.last_format and correction.covers(dataset.year)
    ]


def as_released(dataset: Dataset) -> Dataset:
    editions = []
    for edition in dataset.editions:
        for correction in reversed(_since(dataset, edition.model)):
            tables = tables_after(edition.tables, [correction.earlier], edition.facts)
            edition = replace(edition.changed(correction.earlier), tables=tables)
        editions.append(edition)
    return replace(dataset, editions=editions)


def correction_warnings(dataset: Dataset, released: Calculation) -> tuple[str, ...]:
    names = [own.earlier.name for edition in dataset.editions for own in _since(dataset, edition.model)]
    if not names:
        return ()
    then, now = (dict(main_listing(own).figures()) for own in (released, Calculation(dataset)))
    moved = [key for key, value in then.items() if not agree(now.get(key), value)]
    if not moved:
        return ()
    return (
        f"Since this workbook was written, duos has corrected: {'; '.join(names)}. That moves {len(moved):,} of its "
        f"results, such as {', '.join(moved[0])}, from {then[moved[0]]} to {now.get(moved[0])}. Run duos build on it.",
    )
