"""Bar charts, as images. An image can run no script, whatever a label holds."""

from __future__ import annotations

import base64
import re
from typing import NamedTuple

import pygal
from pygal.style import Style

from duos.results.listings import Listing
from duos.workbook.styles import GREY, RULE, SERIES_COLOURS

MOST_BARS, LONGEST_LABEL = 24, 34
WIDTH, BAR_HEIGHT = 600, 24


class Drawing(NamedTuple):
    address: str
    key: list[tuple[str, str]]  # Each series and its colour.
    is_cut: bool  # Some rows or columns are left out.


def bar_chart(listing: Listing, stacked: bool, unit: str) -> Drawing:
    filled = [row for row in listing.rows if any(isinstance(own, float) and own for own in row[listing.labels :])]
    columns = [place for place in range(listing.labels, len(listing.header)) if any(row[place] for row in filled)]
    rows, shown = filled[:MOST_BARS][::-1], columns[: len(SERIES_COLOURS)]
    bars = len(rows) * (1 if stacked else max(1, len(shown) / 2))
    chart = (pygal.HorizontalStackedBar if stacked else pygal.HorizontalBar)(
        style=_style(),
        width=WIDTH,
        height=int(75 + BAR_HEIGHT * bars),
        js=[],
        no_prefix=True,
        margin=8,
        margin_right=30,
        x_title=unit or None,
        show_legend=False,
        truncate_label=LONGEST_LABEL,
        max_scale=6,
        value_formatter=_short,
        no_data_text="Every figure is zero",
    )
    chart.uuid = "chart"  # It would be random.
    chart.x_labels = [", ".join(map(_drawable, row[: listing.labels])) for row in rows]
    for place in shown:
        chart.add(
            _drawable(listing.header[place]), [row[place] if isinstance(row[place], float) else None for row in rows]
        )
    # The comments hold today's date, and the rest serves only a chart that runs scripts.
    drawing = re.sub(rb"<!--.*?-->|<script.*?</script>|<desc.*?</desc>", b"", chart.render(), flags=re.DOTALL)
    is_cut = len(rows) < len(filled) or len(shown) < len(columns)
    key = [(listing.header[place], colour) for place, colour in zip(shown, SERIES_COLOURS) if len(shown) > 1]
    return Drawing(f"data:image/svg+xml;base64,{base64.b64encode(drawing).decode()}", key, is_cut)


def _drawable(label: object) -> str:
    return "".join(own if own.isprintable() else " " for own in str(label))


def _short(value: float) -> str:
    return f"{value / 1e6:,.6g}m" if abs(value) >= 1e6 else f"{value:,.6g}"


def _style() -> Style:
    return Style(
        background="white",
        plot_background="white",
        foreground=GREY,
        foreground_strong=GREY,
        foreground_subtle=RULE,
        guide_stroke_color=RULE,
        major_guide_stroke_color=RULE,
        opacity=1,
        colors=SERIES_COLOURS,
        font_family="sans-serif",
        **dict.fromkeys(("label_font_size", "major_label_font_size", "legend_font_size", "title_font_size"), 13),
    )
