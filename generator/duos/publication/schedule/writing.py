"""Putting the schedule's sheets together, in their published order."""

from __future__ import annotations

from duos.calculation.accepting import CodedWarning, OpenWarningsError, coded, leading
from duos.calculation.calculation import Calculation
from duos.files.opening import FilePath
from duos.files.problems import Caution, Place
from duos.files.saving import check_output, save
from duos.workbook.writer import to_bytes
from duos_model.cdcm.schedule import FIRST_YEAR, RENAMED_FROM

from . import reference_sheets, site_annexes, tariff_annexes
from .calculator import calculator
from .charges import END_USERS, charges
from .codes import codes_of
from .time_bands import METERED, SUPER_RED, UNMETERED, periods_of


def write_schedule(calculation: Calculation, path: FilePath) -> tuple[CodedWarning, ...]:
    target = check_output(path, calculation.dataset.request.sources, (".xlsx",))
    content, warnings = schedule_bytes(calculation)
    save({target: content})
    return warnings


def inputs_allow_one(calculation: Calculation) -> bool:
    """Without time bands, no billing system could use it."""
    is_recent_cdcm = calculation.main.model == "cdcm" and (calculation.dataset.year or 0) >= FIRST_YEAR
    return is_recent_cdcm and bool(periods_of(calculation, METERED))


def schedule_bytes(calculation: Calculation) -> tuple[bytes, tuple[CodedWarning, ...]]:
    rows, sites = charges(calculation), site_annexes.sites_of(calculation)
    codes = codes_of(calculation, rows)
    unfilled = (
        Caution(
            Place(),
            f"Table {frame.table} is not given, so the frame '{frame.title}' is left empty. See docs/schedule.md.",
            f"schedule.no_table_{frame.table}",
        )
        for frame in (METERED, UNMETERED, *[SUPER_RED] * bool(sites))
        if not periods_of(calculation, frame)
    )
    warnings = coded([*codes.cautions, *unfilled], calculation.dataset.accepted)
    if calculation.dataset.request.strict and leading(warnings):
        raise OpenWarningsError(*warnings)
    end_users, ehv = tariff_annexes.end_users(calculation, rows, codes), site_annexes.all_sites(calculation, sites)
    sheets = [
        end_users,
        ehv,
        *(site_annexes.one_flow(calculation, sites, flow) for flow in site_annexes.FLOWS),
        tariff_annexes.preserved(calculation, rows, codes),
        tariff_annexes.ldnos(calculation, rows, codes),
        reference_sheets.loss_factors(calculation),
        site_annexes.new_sites(calculation),
        tariff_annexes.adders(calculation, rows, codes),
        site_annexes.nodal_prices(calculation),
        reference_sheets.residual_bands(calculation),
        *[reference_sheets.transmission_bands(calculation, rows)] * ((calculation.dataset.year or 0) >= RENAMED_FROM),
        calculator(calculation, end_users, sum(own.annex == END_USERS for own in rows), ehv, len(sites)),
    ]
    return to_bytes(
        [reference_sheets.overview(calculation, sheets), *sheets], "Schedule of charges", protect=False
    ), warnings
