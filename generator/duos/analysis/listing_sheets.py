"""Listings on the sheets of an analysis workbook."""

from __future__ import annotations

from collections.abc import Iterable

from duos.results.listings import Listing
from duos.version import FORMAT_VERSION, __version__
from duos.workbook.sheets import Sheet
from duos.workbook.styles import decimals


def about_sheet(title: str, paragraphs: Iterable[str]) -> Sheet:
    sheet = Sheet("Summary", "about", f"Written by duos {__version__}, format {FORMAT_VERSION}.", freeze=(0, 0)).begin(
        title
    )
    for paragraph in paragraphs:
        sheet.note(paragraph, "text", width=125)
    sheet.row += 1
    return sheet


def listing_sheet(name: str, summary: str, listing: Listing) -> Sheet:
    sheet = Sheet(name, "results", summary).begin(listing.title or name)
    sheet.header(
        [heading[:1].upper() + heading[1:] for heading in listing.header[1:]],
        listing.header[0].capitalize(),
        range(listing.labels),
    )
    sheet.freeze = (sheet.row, 1)
    for row in listing.rows:
        for column, value in enumerate(row):
            if isinstance(value, str):
                sheet.put(column, value, "plain label" if column < listing.labels else "formula")
            else:
                sheet.put(column, value, "formula", figure_format(value or 0))
            sheet.widen(column, len(value if isinstance(value, str) else f"{value or 0:,.2f}"))
        sheet.row += 1
    if not listing.rows:
        sheet.line("None.", "text")
    return sheet


def figure_format(value: float) -> str:
    return decimals(0 if abs(value) >= 1e5 else 2) if abs(value) >= 1000 else '0.000###;-0.000###;"–"'
