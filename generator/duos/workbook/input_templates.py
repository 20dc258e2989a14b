"""Input files to fill in, made from a model's declarations and its bundled example."""

from __future__ import annotations

from pathlib import Path

from duos.files.opening import FilePath
from duos.files.problems import InputError, quoted
from duos.files.saving import check_output
from duos.reading.dataset import Request, gather
from duos.reading.input_files import read_file
from duos_model.algebra import Edition
from duos_model.catalogue import TABLE_NUMBERS, methodology
from duos_model.identification import days_in
from duos_templates import example_path

from .input_files import Filled, write_inputs


def write_template(model: str, path: FilePath, year: int | None, blank: bool, variant: str | None) -> Path:
    if model not in TABLE_NUMBERS:
        raise InputError(f"There is no model {quoted(model)}. Choose from {', '.join(TABLE_NUMBERS)}.")
    if variant is not None and variant not in methodology(model).variants:
        raise InputError(f"There is no variant {quoted(variant)}. Only the EDCM has variants, which are fcp and lric.")
    target = check_output(path, (), (".xlsx", ".csv"))
    edition, tables = _example(model, year, blank, variant)
    summary = "Fill in the yellow cells, then give this file to duos run or duos build. Any figures are invented."
    write_inputs({edition: tables}, target, summary)
    return target


def _example(model: str, year: int | None, blank: bool, variant: str | None) -> tuple[Edition, list[Filled]]:
    dataset = gather(Request((read_file(example_path(model, year, variant)),), year=year))
    own = methodology(model)
    kept_if_blank, days_cell = (own.year_cell, own.edition_cell), own.days_cell
    tables: list[Filled] = []
    for table in dataset.editions[0].tables:
        entries = dataset.entries.get(table.number)
        cells = entries.cells.items() if entries else ()
        typed = {cell: entry.value for cell, entry in cells if not blank or (table.number, *cell) in kept_if_blank}
        if year and days_cell and days_cell[0] == table.number:
            typed[days_cell[1:]] = float(days_in(year))
        listed = [] if blank or entries is None else list(entries.rows)
        tables.append(Filled(table, listed if table.list_axis else list(table.row_headings), typed))
    return dataset.editions[0], tables
