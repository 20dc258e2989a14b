"""The workbook of a forecast, with years across. It holds values: each year's own model is built apart."""

from __future__ import annotations

from pathlib import Path

from duos.analysis.listing_sheets import about_sheet, listing_sheet
from duos.analysis.stages import tables_of, typed_cells
from duos.calculation.accepting import leading
from duos.files.opening import FilePath
from duos.files.saving import check_output, save
from duos.results.listings import Listing, Value, identity_of, main_listing
from duos.workbook.charts import add_chart
from duos.workbook.sheets import Area, ChartPlan, Series, Sheet
from duos.workbook.writer import to_bytes

from .forecasting import CALENDAR, Forecaster


def write_forecast(forecaster: Forecaster, path: FilePath) -> Path:
    target = check_output(path, forecaster.sources, (".xlsx",))
    base, years = forecaster.base, forecaster.years
    warned: dict[str, list[str]] = {}
    for year, own in years.items():
        for warning in leading(own.warnings):
            warned.setdefault(f"{warning.message} [{warning.code}]", []).append(year)
    paragraphs = (
        f"{identity_of(base).get('Company', 'Forecast')}, {next(iter(years))} to {list(years)[-1]}, from {base.files}",
        "Each year is a whole run with its own days and rules. The figures are values, and the layout is our own.",
        *(f"Warning for {', '.join(when)}: {warning}" for warning, when in warned.items()),
        *dict.fromkeys(note for own in years.values() for note in own.calculation.caveats),
    )
    summary = about_sheet(f"{base.main.title}: forecast", paragraphs)
    listings = [main_listing(own.calculation) for own in years.values()]
    labels = [*listings[0].header[: listings[0].labels], "figure"]
    results = forecaster.across(listings[0].title, labels, [dict(own.figures()) for own in listings], None)
    revenue = listing_sheet("Revenue" if base.main.billing else "Headlines", "For each year.", forecaster.headlines)
    bills = listing_sheet("Bills", "The customers' use is our illustration.", forecaster.bills)
    for sheet, listing, most in ((bills, forecaster.bills, 4), (revenue, forecaster.headlines, 1)):
        for place, row in enumerate(listing.rows[:most]):
            if isinstance(row[-1], float):
                add_chart(
                    summary,
                    _by_year(
                        sheet,
                        f"{row[0]}{': yearly bill (£)' * (sheet is bills)}",
                        place,
                        len(years),
                        all(isinstance(own, float) and own >= 0 for own in row[1:]),
                    ),
                )
    sheets = [
        summary,
        listing_sheet("Assumptions", "Each applies to the base.", _assumptions(forecaster)),
        listing_sheet(
            "Tariffs" if base.main.billing else "Results", "A blank is a figure that the year lacks.", results
        ),
        revenue,
        *[bills] * bool(base.main.billing),
    ]
    save({target: to_bytes(sheets, "Forecast", protect=False)})
    return target


def _by_year(sheet: Sheet, title: str, place: int, count: int, from_zero: bool) -> ChartPlan:
    top = sheet.freeze[0]
    series = Series(title, sheet.name, Area(top - 1, 1, top - 1, count), Area(top + place, 1, top + place, count))
    return ChartPlan(title, "", "#,##0", [series], legend=False, from_zero=from_zero, has_labels=True)


def _assumptions(forecaster: Forecaster) -> Listing:
    figures: list[dict[tuple[str, ...], Value]] = []
    for year, assumed in forecaster.assumed.items():
        calculation = forecaster.years[year].calculation
        names = {file.name for file in assumed.files}
        found: dict[tuple[str, ...], Value] = {("Edition",): calculation.main.name}
        for own in (own for own in calculation.dataset.overrides if own in assumed.overrides or own.text == CALENDAR):
            found[(own.subject.rpartition(".")[2] if own.text == CALENDAR else own.subject + own.operator[:-1],)] = (
                _figure(own.value)
            )
        for number in tables_of(calculation) if names else ():
            for (row, column), value in typed_cells(calculation, number).items():
                if calculation.dataset.entries[number].cells[row, column].place.file in names:
                    found[(f"{number}[{row}][{column}]",)] = value
        figures.append(found)
    return forecaster.across("Assumptions", ["input"], figures, None)


def _figure(text: str) -> Value:
    try:
        return float(text)
    except ValueError:
        return text
