"""What is drawn over a sheet: charts, pictures, text boxes, controls and open comments."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple
from xml.etree.ElementTree import Element

from duos.verification.outline.charts import Chart, ChartSeries
from duos.verification.package import Package, SheetPart, link_of, tag_of
from duos.verification.references import LAST_COLUMN, LAST_ROW, Address, Block, block_named

from .geometry import Geometry, blocks_in

EMUS_PER_POINT = 12_700
KINDS = {"pic": "a picture", "chart": "a chart", "txBody": "a text box"}
SHAPE = re.compile(rb"<(\w+:)?(shape|rect|roundrect|oval|image)\b[^>]*>.*?</\1?\2>", re.DOTALL)
SHAPE_ANCHOR = re.compile(rb"Anchor>([\s\d,]+)<")


class Drawing(NamedTuple):
    what: str
    over: Block
    chart: Element | None = None
    has_overlay: bool = False  # A chart with shapes or pictures of its own.


def drawings_on(package: Package, name: str, sheet: SheetPart) -> Iterator[Drawing]:
    geometry = Geometry(sheet)
    for path in package.related(sheet.path, "drawing"):
        links = package.relationships(path)
        for anchor in (own for own in package.part(path).iter() if tag_of(own).endswith("Anchor")):
            parts = {tag_of(part): part for part in anchor.iter()}
            what = next((what for tag, what in KINDS.items() if tag in parts), "a shape")
            over = _covered(name, anchor, geometry)
            if what == "a chart" and "grpSp" not in parts and (link := links.get(link_of(parts["chart"]))):
                extras = {own.kind for own in package.relationships(link.target).values()} & {
                    "chartUserShapes",
                    "image",
                }
                yield Drawing(what, over, package.part(link.target), bool(extras))
            else:
                yield Drawing(what, over)
    for path in package.related(sheet.path, "vmlDrawing"):
        yield from _legacy_shapes(name, package.read(path))
    for spark in sheet.root.iterfind(".//{*}sparkline"):
        yield from (Drawing("a sparkline", block) for block in blocks_in(name, spark.findtext("{*}sqref") or ""))
    if sheet.root.find("{*}picture") is not None:
        yield Drawing("a background picture", Block(name, 0, 0, LAST_ROW, LAST_COLUMN))


def _covered(name: str, anchor: Element, geometry: Geometry) -> Block:
    """The cells that it reaches more than two points into."""

    def corner(tag: str, down: float, along: float) -> tuple[int, int]:
        row, row_offset, column, column_offset = (
            int(anchor.findtext(f"{{*}}{tag}/{{*}}{part}") or 0) for part in ("row", "rowOff", "col", "colOff")
        )
        down, along = down + row_offset / EMUS_PER_POINT, along + column_offset / EMUS_PER_POINT
        return (
            geometry.row_at(row, down) if down >= 0 else row - 1,
            geometry.column_at(column, along) if along >= 0 else column - 1,
        )

    def points(tag: str, attribute: str) -> float:
        return float(next(anchor.iterfind(f"{{*}}{tag}"), Element(tag)).get(attribute, 0)) / EMUS_PER_POINT

    down, along = points("pos", "y"), points("pos", "x")
    top, left = corner("from", down + 2, along + 2)
    if anchor.find("{*}to") is None:
        bottom, right = corner("from", down + points("ext", "cy") - 2, along + points("ext", "cx") - 2)
    else:
        bottom, right = corner("to", -2, -2)
    return Block(name, top, left, max(bottom - top, 0) + 1, max(right - left, 0) + 1)


def _legacy_shapes(name: str, markup: bytes) -> Iterator[Drawing]:
    """This markup is often not valid XML. A comment that shows only under the pointer covers nothing."""
    for shape in (match[0] for match in SHAPE.finditer(markup)):
        is_comment, anchor = b'"Note"' in shape or b"'Note'" in shape, SHAPE_ANCHOR.search(shape)
        if not re.search(rb"visibility:\s*hidden", shape) or re.search(rb"<(\w+:)?Visible\s*/?>", shape):
            numbers = (
                [int(part) for part in anchor[1].split(b",")] if anchor else [0, 0, 0, 0, LAST_COLUMN, 0, LAST_ROW]
            )
            left, top, right, bottom = numbers[::2]
            what = "a comment that is always shown" if is_comment else "a control or shape"
            yield Drawing(what, Block(name, top, left, bottom - top + 1, right - left + 1))


def chart_of(root: Element) -> Chart:
    def cells(series: Element, tag: str) -> Block | None:
        return block_named(series.findtext(f"{{*}}{tag}/*/{{*}}f") or "", "")

    # Any text in a chart is listed, and so is any that it takes from a cell other than as a series' name.
    words = ["".join(part.text or "" for part in text.iterfind(".//{*}t")) for text in root.iterfind(".//{*}rich")]
    words += [own.text or "" for tag in ("title", "dLbls") for own in root.iterfind(f".//{{*}}{tag}//{{*}}f")]
    series = (ChartSeries(*(cells(own, tag) for tag in ("tx", "cat", "val"))) for own in root.iterfind(".//{*}ser"))
    return Chart(tuple(filter(None, words)), tuple(series))


def cached_figures(root: Element) -> Iterator[tuple[Address, float]]:
    """The copies of its cells that a chart keeps, which is what a viewer draws."""
    for reference in root.iterfind(".//{*}val/{*}numRef"):
        block = block_named(reference.findtext("{*}f") or "", "")
        cells = list(block.addresses()) if block else []
        for point in reference.iterfind("{*}numCache/{*}pt"):
            text, place = point.findtext("{*}v") or "", int(point.get("idx", 0))
            if place < len(cells) and re.fullmatch(r"-?[\d.]+(e[-+]?\d+)?", text, re.IGNORECASE):
                yield cells[place], float(text)
