"""What an input workbook holds that a new one built from it will not."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

from duos.calculation.calculation import Calculation
from duos.files.problems import InputError
from duos.reading.dataset import Request, gather
from duos.reading.input_files import InputFile

from .procedure import is_ours, locate
from .references import Address, block_named
from .saved import SavedWorkbook
from .workings import listed, own_formulas


def left_behind(calculation: Calculation) -> Iterator[str]:
    """A note for each .xlsx input that has sheets, formulas, remarks or comments of its own."""
    for file in calculation.dataset.request.files:
        with suppress(InputError):  # Only an .xlsx file can be looked into.
            parts = list(_parts(SavedWorkbook(file.name, file.content), file, calculation))
            if parts:
                yield f"{file.name}: The new workbook leaves behind {'; '.join(parts)}. Source cells are kept."


def _parts(saved: SavedWorkbook, file: InputFile, calculation: Calculation) -> Iterator[str]:
    ours = {table.place.sheet for table in file.tables}
    reported = {report.number for step in calculation.main.steps for report in step.reports}
    with_inputs = {table.place.sheet for table in file.tables if table.number not in reported}
    formulas = {address for address in saved.formulas if address[0] in with_inputs}
    remarks: list[Address] = []
    if is_ours(saved, file):
        cells, wording = locate(
            saved, file, Calculation(gather(Request((file,), rules=calculation.dataset.request.rules)))
        )
        outline, ours = cells.outline, set(cells.outline.sheets)
        formulas = {address for address in own_formulas(cells) if address[0] in ours}
        known = {cell for own in outline.clauses if wording.find(own.scope, own.text) for cell in own.cells}
        others = saved.constants.keys() - outline.owners.keys() - outline.ours - outline.sources - known
        remarks = sorted(address for address in others if address[0] in ours)
    sheets = [name for name in saved.package.sheets if name not in ours]
    comments = [address for address in _comments(saved) if address[0] in ours]
    if sheets:
        yield f"the sheet{'s' * (len(sheets) > 1)} {', '.join(sheets)}"
    if formulas:
        yield f"the formulas in {listed(sorted(formulas))} (inputs keep their values)"
    if remarks:
        yield f"the remarks in {listed(remarks)}"
    if comments:
        yield f"the comments on {listed(comments)}"


def _comments(saved: SavedWorkbook) -> Iterator[Address]:
    for name, sheet in saved.package.sheets.items():
        for path in saved.package.related(sheet.path, "comments"):
            blocks = (
                block_named(own.get("ref", ""), name) for own in saved.package.part(path).iterfind(".//{*}comment")
            )
            yield from (block[:3] for block in blocks if block)
