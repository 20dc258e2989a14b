"""What hides or covers our cells on one sheet, and where its charts and links lead."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from itertools import groupby
from typing import NamedTuple

from duos.files.cell_names import cell_name, column_letters
from duos.verification.cells import ModelCells
from duos.verification.outcome import Finding, agree
from duos.verification.outline.charts import CHARTS, describe_chart
from duos.verification.package import SheetPart, is_on, link_of
from duos.verification.references import Address, Block, block_named
from duos.verification.wording import Wording

from .drawings import Drawing, cached_figures, chart_of, drawings_on
from .geometry import POINTS_PER_CHARACTER, Geometry, blocks_in

VIEW_SETTINGS = (("showZeros", True, "zeros are not shown"), ("showFormulas", False, "formulas are shown for figures"))


class Seen(NamedTuple):
    """For each sheet, what our filled cells hold, and the rows that they are in."""

    values: Mapping[str, Mapping[Address, object]]
    rows: Mapping[str, set[int]]


class SheetView:
    def __init__(self, cells: ModelCells, wording: Wording, name: str, sheet: SheetPart, seen: Seen) -> None:
        self._cells, self._wording, self._name, self._sheet = cells, wording, name, sheet
        self._values, self._our_rows = seen.values[name], seen.rows
        self._outline, self._geometry = cells.outline, Geometry(sheet)
        self._ours = sorted({*self._values, *(address for address in self._outline.owners if address[0] == name)})
        merges = sheet.root.iterfind("{*}mergeCells/{*}mergeCell")
        self._merges = [block for merge in merges for block in blocks_in(name, merge.get("ref", ""))]

    @property
    def disturbed(self) -> list[Address]:
        """Our cells whose contents a merge or a second copy may have changed."""
        merged = (cell for block in self._merges for cell in self._ours if block.holds(cell))
        return [*merged, *((self._name, *spot) for spot in self._sheet.repeated)]

    def findings(self) -> Iterator[Finding]:
        yield from self._hidden("row", 1, lambda row: self._geometry.fixed_height(row) == 0, lambda row: str(row + 1))
        yield from self._hidden("column", 2, lambda column: self._geometry.width(column) < 0.5, column_letters)
        for spot in sorted(self._sheet.repeated):
            yield self._cells.finding("repeated", (self._name, *spot), "two cells at one address", "one")[1]
        for block in self._merges:
            yield from self._covered("a merge", block, with_overflow=False)
        for path in self._cells.saved.package.related(self._sheet.path, "table"):
            for block in blocks_in(self._name, self._cells.saved.package.part(path).get("ref", "")):
                yield from self._covered("an Excel table, whose style can hide them", block, with_overflow=False)
        yield from self._drawings()
        yield from self._links()
        yield from self._view_settings()

    def _hidden(
        self, noun: str, side: int, is_hidden: Callable[[int], bool], name: Callable[[int], str]
    ) -> Iterator[Finding]:
        first = {int(cell[side]): cell for cell in reversed(self._ours)}
        for hidden, run in groupby(sorted(first), is_hidden):
            start, *rest = run
            if hidden:
                found = f"{noun}s {name(start)} to {name(rest[-1])}" if rest else f"{noun} {name(start)}"
                yield self._cells.finding("hidden", first[start], f"{found} hidden or collapsed", "all shown")[1]

    def _covered(self, what: str, block: Block, with_overflow: bool) -> Iterator[Finding]:
        def is_under(cell: Address) -> bool:
            text, (sheet, row, column) = self._values.get(cell), cell
            runs_on = with_overflow and isinstance(text, str) and self._cells.content((sheet, row, column + 1)) is None
            last = self._geometry.column_at(column, 0.75 * POINTS_PER_CHARACTER * len(str(text))) if runs_on else column
            return block.holds((sheet, row, min(max(block.left, column), last)))

        under = next((cell for cell in self._ours if 0 <= cell[1] - block.top < block.height and is_under(cell)), None)
        if under is not None:
            yield self._cells.finding("covered", under, what, "nothing over them")[1]

    def _drawings(self) -> Iterator[Finding]:
        drawings = list(drawings_on(self._cells.saved.package, self._name, self._sheet))
        for drawing in drawings:
            yield from self._covered(drawing.what, drawing.over, with_overflow=True)
            if drawing.chart is not None:
                yield from self._chart(drawing, [own for own in drawings if own is not drawing])

    def _chart(self, drawing: Drawing, others: list[Drawing]) -> Iterator[Finding]:
        assert drawing.chart is not None
        chart, corner = chart_of(drawing.chart), cell_name(drawing.over.top, drawing.over.left)
        title, described = f"the chart '{next(iter(chart.words), '')}'", describe_chart(chart, self._outline)
        if described is None or self._wording.find(CHARTS, described) is None:
            yield Finding(
                "misdirected", self._name, corner, found=f"{title} over other cells", expected="a chart of ours"
            )
            return
        stored = self._cells.saved.stored
        for cell, figure in cached_figures(drawing.chart):
            if isinstance(stored.get(cell), int | float) and not agree(figure, stored[cell]):
                found = f"{title} keeping {figure:g} for {cell[0]}!{cell_name(*cell[1:])}"
                yield Finding("misdirected", self._name, corner, found=found, expected="that cell's figure")
                break
        over = next((own.what for own in others if own.chart is None and _meet(own.over, drawing.over)), "")
        if over or drawing.has_overlay:
            yield Finding("covered", self._name, corner, found=f"{over or 'a shape'} over {title}", expected="nothing")

    def _links(self) -> Iterator[Finding]:
        outside = self._cells.saved.package.relationships(self._sheet.path)
        for link in self._sheet.root.iterfind("{*}hyperlinks/{*}hyperlink"):
            away = outside[link_of(link)].target if link_of(link) in outside else ""
            target = away if away.startswith("#") else away + link.get("location", "")
            for block in blocks_in(self._name, link.get("ref", "")):
                cells = [cell for cell in self._ours if block.holds(cell)] if block[3:] != (1, 1) else [block[:3]]
                for cell in (cell for cell in cells if cell in self._values or cell in self._outline.owners):
                    named = self._outline.links.get(cell)
                    if named is None or not self._leads_to(block_named(target, self._name), named):
                        expected = f"a link to {named}" if named else "no link"
                        yield self._cells.finding("misdirected", cell, f"a link to {target}", expected)[1]

    def _leads_to(self, target: Block | None, named: str) -> bool:
        extent = self._outline.tables.get(named)
        if target is None or extent is None:
            return target is not None and target.sheet == named
        # Excel leaves a link as it was when rows are inserted above its target. We leave one empty row above a table.
        tables = sum(own.sheet == extent.sheet and own.top <= extent.top for own in self._outline.tables.values())
        first_place = tables + sum(row < extent.top for row in self._our_rows.get(extent.sheet, ()))
        return target.sheet == extent.sheet and min(first_place, extent.top) <= target.top <= extent.bottom

    def _view_settings(self) -> Iterator[Finding]:
        for view in self._sheet.root.iterfind("{*}sheetViews/{*}sheetView"):
            for setting, usual, effect in VIEW_SETTINGS:
                if is_on(view.get(setting), usual) != usual:
                    yield Finding("setting", self._name, found=effect, expected="figures as they are")
            # Whatever is above or left of frozen panes cannot be scrolled to.
            pane, corner = view.find("{*}pane"), blocks_in(self._name, view.get("topLeftCell", "A1"))[0]
            if pane is not None and pane.get("state", "").startswith("frozen"):
                rows, columns = (float(pane.get(split, 0)) > 0 for split in ("ySplit", "xSplit"))
                lost = (
                    cell
                    for cell in self._ours
                    if (rows and cell[1] < corner.top) or (columns and cell[2] < corner.left)
                )
                if (cell := next(lost, None)) is not None:
                    yield self._cells.finding("hidden", cell, "cells out of reach behind frozen panes", "all shown")[1]


def _meet(one: Block, other: Block) -> bool:
    corner = one.sheet, max(one.top, other.top), max(one.left, other.left)
    return one.holds(corner) and other.holds(corner)
