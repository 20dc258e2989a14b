"""Next year's input file, from last year's inputs."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from duos.analysis.bills import bills
from duos.calculation.calculation import Calculation
from duos.files.opening import FilePath
from duos.files.problems import InputError
from duos.files.saving import check_output
from duos.reading.input_files import ROLLED
from duos.reading.years import YEAR
from duos.results.listings import main_listing
from duos.workbook.input_files import write_inputs
from duos_model.catalogue import methodology
from duos_model.identification import year_label

from .carrying import Carried


@dataclass(frozen=True)
class Rolled:
    path: Path
    year: int | None
    notes: tuple[str, ...]  # What was not carried over.


def roll(old: Calculation, year: int | None, path: FilePath) -> Rolled:
    target = check_output(path, old.dataset.request.sources, (".xlsx", ".csv"))
    last_year, yearly = year_of(old), methodology(old.main.model).yearly
    year = year or (last_year and last_year + 1)
    if year is not None and last_year is not None and year <= last_year:
        raise InputError(f"These inputs are for {year_label(last_year)}. Give a later --year to roll them to.")
    carried = Carried(old, year, extra=tuple(filter(None, [yearly.results_table])))
    carried.set_calendar()
    notes = [*carried.left_behind(), *_clear_one_off_tables(carried, (yearly.results_table, yearly.bills_table))]
    _remember_results(old, carried)
    if old.dataset.accepted:
        notes.append("The accepted warnings of table 9002 are not carried over. Look into them afresh.")
    if carried.kept:
        notes.append(f"To keep them as typed again, give {' '.join(f'--keep {own}' for own in sorted(carried.kept))}.")
    since = f" from {year_label(last_year)}" if last_year else ""
    summary = f"Rolled forward{since}. Type this year's figures in the yellow cells; last year's stand beside them."
    write_inputs(carried.contents, target, summary, f"{ROLLED}{since}")
    return Rolled(target, year, tuple(notes))


def year_of(calculation: Calculation) -> int | None:
    """Even where it picks no edition."""
    typed = calculation.model.inputs.get(f"{calculation.main.model}.year")
    match = YEAR.search(str(calculation[typed])) if typed else None
    return calculation.dataset.year or (int(match[0]) if match else None)


def _clear_one_off_tables(carried: Carried, results: tuple[int | None, ...]) -> list[str]:
    notes = []
    for edition, tables in carried.contents.items():
        for own in (own for own in tables if own.table.number in methodology(edition.model).yearly.one_off):
            if any(own.typed.values()) and own.table.number not in results:
                notes.append(f"Table {own.table.number} holds for one year only, so it is left blank.")
            own.typed, own.previous, own.sources = {}, {}, {}
    return notes


def _remember_results(old: Calculation, carried: Carried) -> None:
    yearly = methodology(old.main.model).yearly
    prices, typical = (carried[number or 0] for number in (yearly.results_table, yearly.bills_table))
    if prices and typical:
        figures = {(key[0], key[1]): value for key, value in main_listing(old).figures()}
        prices.typed = {cell: value for cell, value in figures.items() if cell in prices.applicable}
        typical.typed = {
            (name, typical.table.column_headings[0]): round(own.pounds, 6) for name, own in bills(old).items()
        }
    for edition, tables in carried.contents.items():
        for name, source in methodology(edition.model).yearly.remembered.items():
            filled, column = next((t, str(own.column)) for t in tables for own in t.table.inputs if own.name == name)
            for row, value in zip(filled.rows, old[old.model.quantities[f"{edition.model}.{source}"]].tolist()):
                filled.typed[row, column] = round(value, 2)
                filled.previous.pop((row, column), None)
