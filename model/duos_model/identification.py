"""The table that names a CDCM, PCDM or EDCM dataset."""

import calendar

from duos_model.algebra import Input, InputTable

TITLE = "Company, charging year, data version"
IDENTITY = {"Company": "company", "Charging year": "year", "Data version": "version"}


def identification(number: int) -> InputTable:
    inputs = (
        Input("company", column="Company", text=True),
        Input("year", column="Year", text=True, note="The first four digits pick the edition."),
        Input("version", column="Version", text=True),
    )
    return InputTable(number, TITLE, inputs)


def span_label(first_year: int, last_year: int | None) -> str:
    if last_year is None:
        return f"{year_label(first_year)} on"
    joint = " and " if last_year == first_year + 1 else " to "
    return joint.join(map(year_label, dict.fromkeys((first_year, last_year))))


def days_in(year: int) -> int:
    """Of the charging year that starts in that April."""
    return 365 + calendar.isleap(year + 1)


def year_label(year: int) -> str:
    return f"{year}/{(year + 1) % 100:02}"
