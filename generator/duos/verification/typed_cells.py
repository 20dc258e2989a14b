"""Input cells that our reader understands and a spreadsheet's formulas do not, such as a number stored as text."""

from __future__ import annotations

from collections.abc import Iterator

from .cells import Located, ModelCells
from .references import Address


def misread_cells(cells: ModelCells) -> Iterator[Located]:
    calculation = cells.calculation
    # The year is only looked into for its digits, which any spelling gives.
    matching = (own for own in calculation.model.quantities.values() if getattr(own.node, "name", "") != "year")
    read = {read for quantity in matching for read in quantity.reads}
    for address, (quantity, index) in cells.outline.owners.items():
        if quantity.kind != "input" or (found := _as_typed(cells, address)) is None:
            continue
        meant = calculation[quantity][index].item()
        if not quantity.is_text and type(found) not in (int, float):
            is_given = calculation.given[quantity][(*index, 0)]
            yield cells.finding("text-for-number", address, found, meant if is_given else None)
        elif quantity.is_text and quantity in read and not (type(found) is str and found.lower() == meant.lower()):
            yield cells.finding("unmatched-word", address, found, meant)
    for address in sorted(cells.outline.list_labels):
        if (found := _as_typed(cells, address)) != cells.outline.labels[address]:
            yield cells.finding("unmatched-word", address, found, cells.outline.labels[address])


def _as_typed(cells: ModelCells, address: Address) -> object:
    """With any outer spaces, which some programs keep and others drop unless the file says to keep them."""
    text = "".join(own.text or "" for own in cells.saved.package.text_at(address[0], address[1:]).iterfind(".//{*}t"))
    return text if text != text.strip() else cells.saved.stored.get(address)
