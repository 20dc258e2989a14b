"""Optional tables of our own design, for the parts of the schedule of charges that are not calculated."""

from duos_model.algebra import Axis, Change, Input, InputTable

from .axes import BAND, SPECIAL_BAND

TIMES = "One row for each period, such as 'Monday to Friday, all year', with times such as '16:00 - 19:00'."
TABLES = (
    InputTable(
        1094,
        "Time bands for LV and HV designated properties",
        (Input("band_times", column=BAND, text=True),),
        rows=Axis("period", listed=True),
        optional=True,
        note=TIMES,
    ),
    InputTable(
        1095,
        "Time bands for unmetered properties",
        (Input("special_band_times", column=SPECIAL_BAND, text=True),),
        rows=Axis("period", listed=True),
        optional=True,
        note=TIMES,
    ),
    InputTable(
        1096,
        "LDNO billing identifiers",
        (Input("billing_identifier", column="Unique billing identifier", text=True),),
        rows=Axis("tariff", listed=True),
        optional=True,
        note="One row for each tariff of Annex 4 that has an identifier, named as in that annex.",
    ),
)


def _optional(table: InputTable) -> Change:
    return Change(table.title, tables=lambda _facts: [table], only_with=table.number)


CHANGES = tuple(map(_optional, TABLES))
