"""The sheets that follow from the EDCM. Without its inputs they are frames to fill in."""

from __future__ import annotations

from typing import NamedTuple

from duos.calculation.calculation import Calculation
from duos.results.listings import Value
from duos.workbook.sheets import Sheet

from .charges import SITES, rows_of
from .layout import TEXT, begin, write_frame, write_header, write_row
from .time_bands import SUPER_RED, periods_of

FLOWS = ("Import", "Export")
CHARGES = (
    "Super Red\nunit charge\n(p/kWh)",
    "fixed charge\n(p/day)",
    "capacity charge\n(p/kVA/day)",
    "exceeded capacity charge\n(p/kVA/day)",
)
FORMATS = ("0.000", "0.00", "0.00", "0.00")
BANDS_SHOWN_FROM, USUAL_HEADER_ROW = 2027, 9


class Site(NamedTuple):
    name: str
    llfcs: dict[str, Value]  # Each of these is by flow.
    has: dict[str, bool]
    prices: dict[str, list[Value]]
    band: Value


def sites_of(calculation: Calculation) -> list[Site]:
    def by_flow(name: str) -> dict[str, dict[str, list[Value]]]:
        return {flow: rows_of(calculation, f"edcm.{name.format(flow.lower())}") for flow in FLOWS}

    llfcs, has, bands = by_flow("{}_llfc"), by_flow("has_{}"), rows_of(calculation, "edcm.site_band")
    return [
        Site(
            name,
            {flow: llfcs[flow][name][0] for flow in FLOWS},
            {flow: bool(has[flow][name][0]) for flow in FLOWS},
            dict(zip(FLOWS, (prices[:4], prices[4:]))),
            bands[name][0] or 0.0,
        )
        for name, prices in rows_of(calculation, "edcm.site_price").items()
    ]


def _identifiers(*flows: str) -> list[str]:
    return [heading for flow in flows for heading in (f"{flow} LLFC", f"{flow} MPANs/MSIDs")]


def _charges(*flows: str) -> list[str]:
    return [f"{flow}\n{charge}" for flow in flows for charge in CHARGES]


def _all_headings(calculation: Calculation) -> list[str]:
    band = ["Residual Charging Band"] * ((calculation.dataset.year or 0) >= BANDS_SHOWN_FROM)
    return [*_identifiers(*FLOWS), "Name", *band, *_charges(*FLOWS)]


def all_sites(calculation: Calculation, sites: list[Site]) -> Sheet:
    sheet = begin(calculation, f"{SITES} EHV charges", "Designated EHV charges", (36, 18, 14, 22, 40, *[16] * 9))
    last = write_frame(sheet, SUPER_RED, periods_of(calculation, SUPER_RED), (0, 3))
    headings = _all_headings(calculation)
    write_header(sheet, max(USUAL_HEADER_ROW, last + 2), headings, range(5))
    bands = len(headings) - 13
    for site in sites:
        identifiers = (site.llfcs["Import"], None, site.llfcs["Export"], None, site.name)
        figures = (*[site.band] * bands, *site.prices["Import"], *site.prices["Export"])
        write_row(sheet, (*identifiers, *figures), (*[TEXT] * 5, *["0"] * bands, *FORMATS * 2))
    return sheet


def one_flow(calculation: Calculation, sites: list[Site], flow: str) -> Sheet:
    name = f"{SITES}{'ab'[FLOWS.index(flow)]} {flow}"
    sheet = begin(calculation, name, f"Designated EHV {flow.lower()} charges", (16, 22, 40, *[16] * 4))
    write_header(sheet, 3, [*_identifiers(flow), "Name", *_charges(flow)], range(3))
    for site in (site for site in sites if site.has[flow]):
        write_row(sheet, (site.llfcs[flow], None, site.name, *site.prices[flow]), (*[TEXT] * 3, *FORMATS))
    return sheet


def new_sites(calculation: Calculation) -> Sheet:
    subject = "New or amended Designated EHV Properties"
    sheet = begin(calculation, "Annex 6 New or Amended EHV", subject, (16, 14, 22, 14, 22, 40, *[16] * 9))
    sheet.line("Sites that are added during the year are not calculated here. Add them below.", "note")
    write_header(sheet, 4, ["Effective from date", *_all_headings(calculation)], range(6))
    return sheet


def nodal_prices(calculation: Calculation) -> Sheet:
    sheet = begin(calculation, "Nodal prices", "Nodal or zonal charges", (40, 40, 20, 20))
    write_header(
        sheet, 2, ("Node/Zone ID", "Geographical name", "Local charge 1\n£/kVA", "Remote charge 1\n£/kVA"), (0, 1)
    )
    for location, charges in _location_charges(calculation).items():
        write_row(sheet, (location, None, *charges), (TEXT, TEXT, "0.000", "0.000"))
    return sheet


def _location_charges(calculation: Calculation) -> dict[str, tuple[float, float]]:
    """LRIC's are as typed. For FCP, our reading is a group's own charge, and the sum of the two above it."""

    def figures(name: str) -> dict[str, float]:
        return {label: float(row[0] or 0) for label, row in rows_of(calculation, f"edcm.{name}").items()}

    own, remote = figures("charge_1"), figures("remote_charge")
    parents = {label: str(row[0]) for label, row in rows_of(calculation, "edcm.link").items()}
    above = {label: own.get(parent, 0) + own.get(parents.get(parent, ""), 0) for label, parent in parents.items()}
    return {label: (charge, (remote or above)[label]) for label, charge in (own or figures("local_charge")).items()}
