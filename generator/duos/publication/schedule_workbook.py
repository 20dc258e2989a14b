"""Writing the annexes in the published layout. Billing systems find the charges by position."""

from __future__ import annotations

from collections.abc import Sequence

from duos.calculation.accepting import CodedWarning, OpenWarningsError, coded, leading
from duos.calculation.calculation import Calculation
from duos.files.opening import FilePath
from duos.files.problems import Caution, Place, quoted, suggestion
from duos.files.saving import check_output, save
from duos.reading.labels import fixed_key
from duos.results.listings import Value
from duos.version import FORMAT_VERSION, __version__
from duos.workbook.sheets import LINE_HEIGHT, Sheet
from duos.workbook.writer import to_bytes

from .schedule_charges import END_USERS, LDNOS, PASS_THROUGH, TARIFF_NAME, Charges, charges, rows_of

PRICE_HEADINGS = (
    "Red/black unit charge\np/kWh",
    "Amber/yellow unit charge\np/kWh",
    "Green unit charge\np/kWh",
    "Fixed charge p/MPAN/day",
    "Capacity charge p/kVA/day",
    "Exceeded capacity charge\np/kVA/day",
    "Reactive power charge\np/kVArh",
)
PRICE_FORMATS = ("0.000",) * 3 + ("0.00#",) * 3 + ("0.000",)
ADDER_HEADINGS = (
    "Supplier of Last Resort \nFixed charge adder*\np/MPAN/day",
    "Excess Supplier of Last Resort \nFixed charge adder**\np/MPAN/day",
    "Eligible Bad Debt\nFixed charge adder***\np/MPAN/day",
)
FOOTNOTES = (
    "*Last resort costs, shared equally over domestic MPANs with a fixed charge, those of LDNOs included.",
    "**Not calculated separately: all last resort costs are in the column before.",
    "***Bad debt costs, shared equally over metered demand MPANs, those of LDNOs included.",
)
TIME_BANDS = (
    ("band_times", 1094, "Time Bands for LV and HV Designated Properties", ("Red", "Amber", "Green")),
    ("special_band_times", 1095, "Time Bands for Unmetered Properties", ("Black", "Yellow", "Green")),
)
# The columns of each frame's period and three bands.
FRAME_COLUMNS = {END_USERS: ((0, 1, 2, 4), (6, 8, 9, 10)), LDNOS: ((0, 1, 2, 3), (5, 7, 8, 9))}
FRAME_ROW, USUAL_PERIODS = 3, 4


def write_schedule(calculation: Calculation, path: FilePath) -> tuple[CodedWarning, ...]:
    target = check_output(path, calculation.dataset.request.sources, (".xlsx",))
    rows = charges(calculation)
    codes, cautions = _codes(calculation, rows)
    cautions += [
        Caution(
            Place(),
            f"Table {number} is not given, so the frame '{title}' is left empty. See docs/schedule.md.",
            f"schedule.no_table_{number}",
        )
        for name, number, title, _ in TIME_BANDS
        if not rows_of(calculation, name)
    ]
    warnings = coded(cautions, calculation.dataset.accepted)
    if calculation.dataset.request.strict and leading(warnings):
        raise OpenWarningsError(*warnings)
    closed = rows_of(calculation, "closed_llfcs")
    end_users = _begin(calculation, f"{END_USERS} LV, HV and UMS charges", "LV and HV charges", END_USERS)
    ldnos = _begin(calculation, f"{LDNOS} LDNO charges", "LDNO tariffs", LDNOS)
    adders = _begin(
        calculation, f"{PASS_THROUGH} Pass-Through Costs", "Supplier of Last Resort and Eligible Bad Debt costs"
    )
    _header(end_users, ("Open LLFCs", "PCs", *PRICE_HEADINGS, "Closed LLFCs"))
    _header(ldnos, ("Unique billing identifier", "PCs", *PRICE_HEADINGS))
    _header(adders, ("Open LLFCs / LDNO unique billing identifier", "PCs", *ADDER_HEADINGS))
    for own in rows:
        if own.annex == END_USERS:
            _row(end_users, own, codes, [*own.prices, *closed[own.row.label]], (*PRICE_FORMATS, "@"))
        else:
            _row(ldnos, own, codes, own.prices, PRICE_FORMATS)
        if own.bad_debt is not None:
            _row(adders, own, codes, [own.last_resort, None, own.bad_debt], ("0.0000",) * 3)
    for footnote in FOOTNOTES:
        adders.line(footnote, "note")
    save({target: to_bytes([end_users, ldnos, adders], "Schedule of charges", protect=False)})
    return warnings


def _codes(calculation: Calculation, rows: Sequence[Charges]) -> tuple[dict[str, Value], list[Caution]]:
    """Each row's LLFCs or billing identifier."""
    codes = {label: cells[0] for label, cells in rows_of(calculation, "open_llfcs").items()}
    names = {name: own.row.label for own in rows if own.annex == LDNOS for name in (own.row.label, own.row.name)}
    labels = {fixed_key(name): label for name, label in names.items()}
    warnings = []
    for name, cells in rows_of(calculation, "billing_identifier").items():
        if fixed_key(name) in labels:
            codes[labels[fixed_key(name)]] = cells[0]
        else:
            message = f"Table 1096 names {quoted(name)}, which is not in {LDNOS}.{suggestion(name, names)}"
            warnings.append(Caution(Place(), message, "schedule.unknown_tariff"))
    return codes, warnings


def _begin(calculation: Calculation, name: str, subject: str, annex: str = "") -> Sheet:
    sheet = Sheet(
        name, "results", widths={0: 62, 1: 24, **dict.fromkeys(range(2, 11), 17)}, freeze=(0, 1), has_codes=True
    )
    company = str(calculation[calculation.find("company")])
    sheet.line(f"Written by duos {__version__}, format {FORMAT_VERSION}", "note")
    title = (company, f"Effective from 1 April {calculation.dataset.year}", subject)
    sheet.line(" - ".join(filter(None, title)), "table title")
    sheet.row = FRAME_ROW
    if annex:
        frames = [rows_of(calculation, name) for name, *_ in TIME_BANDS]
        height = max(USUAL_PERIODS, *map(len, frames))
        for periods, (_, _, heading, bands), columns in zip(frames, TIME_BANDS, FRAME_COLUMNS[annex]):
            _frame(sheet, heading, bands, list(periods.items()), columns, height)
        sheet.row += 3
    return sheet


def _frame(
    sheet: Sheet,
    heading: str,
    bands: Sequence[str],
    periods: list[tuple[str, list[Value]]],
    columns: Sequence[int],
    height: int,
) -> None:
    lines: list[tuple[Sequence[Value], str]] = [
        (("Time periods", *(f"{band} Time Band" for band in bands)), "header left"),
        *(((period, *times), "label") for period, times in periods),
        *[((), "label")] * (height - len(periods)),
    ]
    sheet.row = FRAME_ROW
    sheet.put(columns[0], heading, "table title")
    for cells, look in lines:
        sheet.row += 1
        placed = dict(zip(columns, cells))
        for column in range(columns[0], columns[-1] + 1):
            sheet.put(column, placed.get(column), look)
        if look == "label" and cells:
            sheet.heights[sheet.row] = 3 * LINE_HEIGHT
    sheet.row += 1
    sheet.put(columns[0], "Notes", "text")
    sheet.put(columns[1], "All the above times are in UK Clock time", "text")


def _header(sheet: Sheet, headings: Sequence[str]) -> None:
    sheet.header(list(headings), TARIFF_NAME, over_text=(1, 2, 10))


def _row(sheet: Sheet, own: Charges, codes: dict[str, Value], values: Sequence[Value], formats: Sequence[str]) -> None:
    sheet.label(own.row.name)
    code = codes.get(own.row.label)
    for column, (value, number_format) in enumerate(
        zip((code, own.row.profile_classes, *values), ("@", "@", *formats)), 1
    ):
        sheet.put(
            column, value, "label" if number_format == "@" else "absent" if value is None else "formula", number_format
        )
    if isinstance(code, str) and len(code) > 24:
        sheet.heights[sheet.row] = LINE_HEIGHT * min(20, 1 + len(code) // 22)
    sheet.row += 1
