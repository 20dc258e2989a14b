"""The table that names a CDCM or PCDM dataset."""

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


def year_label(year: int) -> str:
    return f"{year}/{(year + 1) % 100:02}"
