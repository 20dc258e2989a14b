"""Someone else's workbook: only the results that it stores can be compared with ours."""

from __future__ import annotations

from collections.abc import Iterator

from duos.calculation.calculation import Calculation
from duos.files.problems import refusal
from duos.reading.cells import read_published
from duos.reading.grid import RawTable
from duos.reading.input_files import InputFile
from duos.reading.labels import Vocabulary, as_text
from duos.results.listings import Listing, main_listing

from .outcome import Finding, Verification


def verify_foreign(file: InputFile, calculation: Calculation) -> Verification:
    numbers = {report.number for step in calculation.main.steps for report in step.reports}
    ours = main_listing(calculation)
    headings = Vocabulary(ours.header[ours.labels :])
    for raw in file.tables:
        if raw.number in numbers and any(headings.find(as_text(cell)) for cell in raw.header):
            note = (
                f"This workbook was not written by duos. Only the figures stored in table {raw.number} were compared "
                "with ours, from its inputs. Its formulas were not checked or recalculated."
            )
            return Verification(
                file.name, None, len(list(ours.figures())), tuple(_compare(raw, ours, headings)), (note,)
            )
    raise refusal(file.name, "This workbook has inputs but no results to check. Use duos run or duos build on it.")


def _compare(raw: RawTable, ours: Listing, headings: Vocabulary) -> Iterator[Finding]:
    labels = Vocabulary(str(row[0]) for row in ours.rows)
    rows = {labels.find(as_text(row.label)): row for row in raw.rows}
    columns = {headings.find(as_text(cell)): position for position, cell in enumerate(raw.header)}
    for label, *values in ours.rows:
        for heading, expected in zip(headings.labels, values):
            row, column = rows.get(str(label)), columns.get(heading)
            cell = row.cells[column] if row and column is not None and column < len(row.cells) else ""
            found = read_published(cell)
            if isinstance(found, float) and isinstance(expected, float):
                same = abs(found - expected) < 1e-9
            else:
                same = expected is None and not found
            if not same:
                place = raw.locate(row.line, column).cell if row and column is not None else ""
                yield Finding(
                    "differs", raw.place.sheet, place, f"table {raw.number}", (str(label), heading), found, expected
                )
