"""Golden values: a workbook's results, keyed by table and labels so that they outlive its layout."""

from __future__ import annotations

import json
from collections.abc import Iterator
from typing import Any

from duos.calculation.calculation import Calculation
from duos.files.csv_text import from_csv_cell
from duos.files.opening import FilePath, read_bytes
from duos.files.problems import refusal
from duos.reading.text_files import decode, read_delimited
from duos.results.listings import long_listing, main_listing
from duos.version import FORMAT_VERSION, too_new
from duos.workbook.positions import NOWHERE
from duos_model.algebra.quantity import Quantity

from .cells import ModelCells
from .outcome import Finding, agree
from .saved import Contents

Golden = dict[tuple[str, tuple[str, ...]], float | str]


def golden_text(calculation: Calculation) -> str:
    """JSON with one line for each figure, so that a change reads well in a diff."""
    tables = []
    for quantity in _results(calculation):
        listing = long_listing(calculation, quantity)
        rows = ",\n".join(f"    {json.dumps(row, ensure_ascii=False)}" for row in listing.rows if row[-1] is not None)
        tables.append(f'  "{quantity.key}": {{"columns": {json.dumps(listing.header)}, "rows": [\n{rows}\n  ]}}')
    return f'{{"format_version": {FORMAT_VERSION}, "tables": {{\n' + ",\n".join(tables) + "\n}}\n"


def _results(calculation: Calculation) -> Iterator[Quantity]:
    """Each model's main result and headlines, and the tables of its reports."""
    for edition in calculation.model.editions.values():
        reports = (edition.result, *(report for step in edition.steps for report in step.reports))
        names = [
            *(name for report in reports for name in report.columns.values()),
            *(own.name for own in edition.headlines),
        ]
        quantities = (calculation.own(edition, name) for name in dict.fromkeys(names))
        yield from (quantity for quantity in quantities if quantity.kind == "formula")


def read_golden(path: FilePath, calculation: Calculation) -> Golden:
    """A golden file, or the main result as `duos run --format csv` prints it."""
    text = decode(str(path), read_bytes(path))
    try:
        golden = (
            _from_json(path, json.loads(text)) if text.lstrip().startswith("{") else _from_csv(path, text, calculation)
        )
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError) as error:
        raise refusal(path, "This is not a golden file from duos publish, or a CSV from duos run.") from error
    if not golden:
        raise refusal(path, "The file holds no golden values, so it would prove nothing.")
    return golden


def _from_json(path: FilePath, document: dict[str, Any]) -> Golden:
    if document["format_version"] > FORMAT_VERSION:
        raise refusal(
            path,
            too_new(document["format_version"]),
        )
    return {
        (name, tuple(map(str, labels))): value if isinstance(value, str) else float(value)
        for name, table in document["tables"].items()
        for *labels, value in table["rows"]
    }


def _from_csv(path: FilePath, text: str, calculation: Calculation) -> Golden:
    edition, ours = calculation.main, main_listing(calculation)
    header, *rows = read_delimited(str(path), text)[0].rows
    if list(header) != ours.header:
        raise refusal(path, f"Its header should be {','.join(ours.header)}.")
    golden: Golden = {}
    for row in rows:
        labels = tuple(from_csv_cell(str(label)) for label in row[: ours.labels])
        for heading, cell in zip(ours.header[ours.labels :], map(str, row[ours.labels :])):
            name, across = (
                (edition.result.columns[heading], ())
                if heading in edition.result.columns
                else (edition.result.columns[""], (heading,))
            )
            if cell:
                golden[f"{edition.model}.{name}", labels + across] = cell if cell == ours.missing_as else float(cell)
    return golden


def compare(golden: Golden, cells: ModelCells, recalculated: Contents) -> Iterator[Finding]:
    calculation, values = cells.calculation, cells.saved.constants | recalculated
    for (name, labels), expected in golden.items():
        quantity = calculation.model.quantities.get(name)
        if (
            quantity is None
            or len(labels) != len(quantity.axes)
            or any(label not in axis for label, axis in zip(labels, quantity.axes))
        ):
            yield Finding("golden", table=name, labels=labels, expected=expected)
            continue
        index = quantity.index(labels)
        if not calculation.structure[quantity][index]:
            if expected != 0 or not quantity.applies[index]:
                yield Finding("golden", table=name, labels=labels, expected=expected)
            continue
        position = cells.outline.positions.of.get(quantity)
        if position is None or NOWHERE in position.position(quantity.axes, index):
            yield Finding("golden", table=name, labels=labels, expected=expected)
            continue
        address = (position.sheet, *position.position(quantity.axes, index))
        if not agree(values.get(address), expected, quantity.unit, bool(quantity.rule and quantity.rule.exact)):
            yield cells.finding("golden", address, values.get(address), expected)[1]
