"""Laying out a whole workbook: inputs, then each step's sheet, then charts and checks."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

from duos.calculation.calculation import Calculation
from duos.files.problems import refusal
from duos_model.algebra import Edition, InputTable, Report, Step
from duos_model.algebra.assembly import CHECKS_STEP, DEFAULTS_STEP, LINKS_STEP, PLAUSIBILITY_STEP
from duos_model.algebra.axes import shape
from duos_model.algebra.nodes import Match, Node, Take
from duos_model.algebra.quantity import Quantity, title_from

from . import blocks
from .blocks import Block
from .charts import charts_sheet
from .checks_sheet import checks_sheet, status_cell
from .front_sheet import front_sheet, identity_cell
from .input_sheets import PlacedTable
from .own_tables import add_own_tables
from .positions import Position, Positions
from .prompts import add_validations
from .quantity_cells import fill
from .sheets import Area, Sheet

MOST_CELLS = 500_000
SPARE_ROWS = 4
IDENTITY_ROW, STATUS_ROW = 2, 3


def check_size(calculation: Calculation) -> None:
    """This needs only the labels, so it can refuse before anything is calculated."""
    cells = sum(math.prod(shape(quantity.axes)) for quantity in calculation.model.quantities.values())
    if cells > MOST_CELLS:
        raise refusal(
            calculation.files,
            f"The workbook would have about {cells:,} cells, and one with over {MOST_CELLS:,} is too slow to use. "
            "Get the results from duos run, with --format csv or --table, or build from shorter lists.",
        )


class Plan:
    def __init__(self, calculation: Calculation, with_formulas: bool = True) -> None:
        """Verifying wants only the wording, so it can leave the rules' formulas empty."""
        self._with_formulas = with_formulas
        check_size(calculation)
        self.calculation, self.positions = calculation, Positions()
        self._blocks: list[tuple[Block, Sheet]] = []
        self._placed: list[PlacedTable] = []
        editions = list(calculation.model.editions.values())
        self._reported = {
            calculation.own(e, name)
            for e in editions
            for s in e.steps
            for r in s.reports
            for name in r.columns.values()
        }
        quantities = calculation.model.quantities.values()
        self._keys = {own.node: own for own in quantities if own.kind == "fixed" and own.is_text and own.node}
        inputs = [self._input_sheet(edition) for edition in editions]
        self._warnings = add_own_tables(calculation, inputs[-1])
        steps = [(sheet, edition) for edition in editions for sheet in self._step_sheets(edition)]
        workings = [sheet for edition in editions for sheet in self._check_workings(edition)]
        self._inputs, self._steps, self._workings = inputs, steps, workings

    @cached_property
    def sheets(self) -> list[Sheet]:
        """Every sheet with all its cells. Until this is asked for, only the places are worked out."""
        self._fill()
        steps = [sheet for sheet, _ in self._steps]
        checks = checks_sheet(self.calculation, self.positions, steps, self._warnings)
        for sheet, edition in self._steps:
            if sheet.role == "results":
                sheet.cells[IDENTITY_ROW, 0] = identity_cell(self.calculation, self.positions, edition)
                sheet.cells[STATUS_ROW, 0] = status_cell(checks)
                sheet.alerts.append(Area(STATUS_ROW, 0, STATUS_ROW, 0))
        rest = [*self._inputs, *steps, charts_sheet(self.calculation, self.positions), checks, *self._workings]
        return [front_sheet(self.calculation, self.positions, checks, rest), *rest]

    def _input_sheet(self, edition: Edition) -> Sheet:
        summary = "What the model is given. A name in brackets is the one that formulas in words use."
        sheet = Sheet(f"{title_from(edition.model)} inputs", "inputs", summary).begin(f"{edition.title}: inputs")
        for table in self.calculation.model.tables[edition.model]:
            quantities = [self.calculation.model.inputs[f"{edition.model}.{own.name}"] for own in table.inputs]
            if self._reported.isdisjoint(quantities):
                self._place_inputs(sheet, table, quantities)
        return sheet

    def _place_inputs(self, sheet: Sheet, table: InputTable, quantities: Sequence[Quantity]) -> None:
        entries = self.calculation.dataset.entries.get(table.number)
        rows = quantities[0].axes[0].labels if table.list_axis else table.row_headings
        typed = {cell: entry.value for cell, entry in entries.cells.items()} if entries else {}
        if table.is_wording:
            placed = PlacedTable(sheet, table, rows, typed, {}, SPARE_ROWS, beside=())
        else:
            sources, previous = (entries.sources, entries.previous) if entries else ({}, {})
            placed = PlacedTable(sheet, table, rows, typed, sources, previous=previous)
        self._placed.append(placed)
        for own, quantity in zip(table.inputs, quantities) if rows else ():
            area = placed.area(own)
            area = area._replace(bottom=area.bottom - SPARE_ROWS * table.is_wording)
            row_axes = quantity.axes[:1] if not isinstance(own.row, str) else ()
            column_axis = None if isinstance(own.column, str) else quantity.axes[-1]
            row_numbers = np.arange(area.top, area.bottom + 1).reshape(shape(row_axes))
            columns = list(range(area.left, area.right + 1))
            home = Position(
                sheet.name,
                str(table.number),
                placed.title_row,
                placed.header_row,
                row_axes,
                row_numbers,
                column_axis,
                columns,
                not own.captions,
            )
            self.positions.add(quantity, home)

    def _members(self, edition: Edition, *steps: str, checks: bool = False) -> list[Quantity]:
        return [
            quantity
            for quantity in self.calculation.model.quantities.values()
            if quantity.model == edition.model
            and (quantity.kind == "check" if checks else quantity.step in steps and quantity.kind != "check")
            and quantity not in self._reported
            and self.calculation.structure[quantity].any()
        ]

    def _step_sheets(self, edition: Edition) -> Iterator[Sheet]:
        summary = "Inputs as used: with defaults for blanks, and figures from any linked model."
        as_used = Step(f"{title_from(edition.model)} as used", summary, ())
        for number, step in enumerate((as_used, *edition.steps)):
            members = self._members(edition, *((DEFAULTS_STEP, LINKS_STEP) if step is as_used else (step.title,)))
            found = [
                *(self._report_block(edition, report) for report in step.reports),
                *blocks.group(members, edition.layouts),
            ]
            sheet = Sheet(step.title, step.role, step.summary)
            yield from self._lay_out(
                sheet, f"{edition.model[0].upper()}{number}", [block for block in found if block.members]
            )

    def _check_workings(self, edition: Edition) -> Iterator[Sheet]:
        every = self._members(edition, checks=True)
        checks = [check for check in every if check.step != PLAUSIBILITY_STEP]
        order = {axes: place for place, axes in enumerate(dict.fromkeys(check.axes for check in checks))}
        sheet = Sheet(f"{title_from(edition.model)} checks", "checks", "Each check, row by row.")
        found = [
            *blocks.group(self._members(edition, CHECKS_STEP)),
            *blocks.group(sorted(checks, key=lambda check: order[check.axes])),
        ]
        yield from self._lay_out(sheet, f"{edition.model[0].upper()}{len(edition.steps) + 1}", found)
        sheet.alerts += [self.positions.of[check].area for check in checks]
        summary = "Figures that a typing slip would take out of their usual ranges. No result depends on this sheet."
        sheet = Sheet(f"{title_from(edition.model)} plausibility", "checks", summary)
        members = {*self._members(edition, PLAUSIBILITY_STEP), *every}.difference(checks)
        in_order = [own for own in self.calculation.model.quantities.values() if own in members]
        yield from self._lay_out(
            sheet, f"{edition.model[0].upper()}{len(edition.steps) + 2}", [*blocks.group(in_order)]
        )
        sheet.alerts += [self.positions.of[check].area for check in in_order if check.kind == "check"]

    def _report_block(self, edition: Edition, report: Report) -> Block:
        members = {self.calculation.own(edition, name): caption for caption, name in report.columns.items()}
        rows = tuple(axis for axis in next(iter(members)).axes if axis in report.rows)
        number = f"{report.number}." if report.number else ""
        return Block(members if all(shape(rows)) else {}, rows, report.title, number, report)

    def _lay_out(self, sheet: Sheet, stem: str, found: Sequence[Block]) -> Iterator[Sheet]:
        sheet.begin(sheet.name)
        sheet.row += 2 * (sheet.role == "results")
        reports = [block for block in found if block.report]
        for count, block in enumerate(found, 1):
            block.number = block.number or f"{stem}.{count}"
            block.keys = self._keys_of(block)
            blocks.place(block, sheet, self.calculation.structure, self.positions)
            self._blocks.append((block, sheet))
            for report in reports if count == len(reports) else ():
                sheet.title(f"How table {report.number.rstrip('.')} is worked out")
                blocks.write_notes(report, sheet, self.calculation.structure)
                sheet.row += 1
        if len(found) == 1:
            sheet.freeze = (self.positions.of[next(iter(found[0].members))].header_row + 1 if reports else 1, 1)
        if found:
            yield sheet

    def _keys_of(self, block: Block) -> list[Quantity]:
        nodes = (node for member in block.members if member.node for node in member.node.walk())
        origins = (
            own.key if isinstance(own, Match) else own.positions.origin
            for own in nodes
            if isinstance(own, Match | Take)
        )
        return [self._keys[origin] for origin in origins if isinstance(origin, Node) and origin in self._keys]

    def _fill(self) -> None:
        for block, sheet in self._blocks:
            blocks.write_links(block, sheet, self.positions)
            for quantity in block.members:
                fill(
                    self.calculation,
                    quantity,
                    sheet,
                    self.positions,
                    block.report.places if block.report else {},
                    self._with_formulas,
                )
        lists: dict[object, str] = {}
        for quantity in self.calculation.model.inputs.values():
            words = quantity.input and quantity.input.words
            count = len(self.calculation.model.bound(words)) if words and words.listed else 0
            found = self.positions.headings(words, 0, count - 1, False, None) if words and count else None
            if found is not None:
                lists[words] = found[1].address(found[0])
        for model, tables in self.calculation.model.tables.items():
            placed = (own for own in self._placed if own.table in tables)
            add_validations(placed, lists, self.calculation.model.editions[model].measures)
