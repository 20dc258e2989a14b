"""Optional tables of our own design, for the parts of the schedule of charges that are not calculated."""

from duos_model.algebra import Axis, Change, Input, InputTable

from .axes import BAND, SPECIAL_BAND

TIMES = "A row for each period, such as 'Saturday and Sunday All Year', with times such as '16:00 - 19:00'."
HEADINGS = {f"{band} Time Band": band for band in (*BAND, *SPECIAL_BAND)}  # As in a published schedule.
TABLES = (
    InputTable(
        1094,
        "Time bands for LV and HV designated properties",
        (Input("band_times", column=BAND, text=True),),
        rows=Axis("period", listed=True),
        optional=True,
        is_wording=True,
        aliases=HEADINGS,
        note=TIMES,
    ),
    InputTable(
        1095,
        "Time bands for unmetered properties",
        (Input("special_band_times", column=SPECIAL_BAND, text=True),),
        rows=Axis("period", listed=True),
        optional=True,
        is_wording=True,
        aliases=HEADINGS,
        note=TIMES,
    ),
    InputTable(
        1096,
        "LDNO billing identifiers",
        (Input("billing_identifier", column="Unique billing identifier", text=True),),
        rows=Axis("tariff", listed=True),
        optional=True,
        is_wording=True,
        note="One row for each tariff of Annex 4 that has an identifier, named as in that annex.",
    ),
)


CHANGE = Change("Inputs for the schedule of charges", tables=lambda _facts: TABLES)
