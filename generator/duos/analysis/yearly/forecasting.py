"""Several years from one base. Each is an ordinary run, with that year's days and edition."""

from __future__ import annotations

import os
from dataclasses import replace
from functools import cached_property

from duos.analysis.bills import bills
from duos.calculation.calculation import Calculation
from duos.calculation.checks import Checked, checked
from duos.calculation.settling import calculate
from duos.files.opening import FilePath
from duos.files.problems import InputError, Problem
from duos.reading.selectors import Assignment
from duos.results.listings import Listing, Value, headlines_of, main_listing, stacked
from duos_model.catalogue import methodology
from duos_model.identification import days_in, year_label

from .assumptions import Assumed, read_assumptions
from .carrying import Carried, has_other_tables, without_last_year

CALENDAR = "the calendar"  # What sets each year's days, where no assumption does.


class Forecaster:
    """The workings of a `Forecast`."""

    def __init__(self, base: Calculation, assume: FilePath) -> None:
        years = read_assumptions(assume)
        self.base, self.assumed = base, {year_label(year): own for year, own in years.items()}
        self.sources = [
            *base.dataset.request.sources,
            os.fspath(assume),
            *(f.name for own in years.values() for f in own.files),
        ]
        self.years = {year_label(year): _run(base, year, own) for year, own in years.items()}

    @cached_property
    def results(self) -> Listing:
        return stacked("year", {year: main_listing(own.calculation) for year, own in self.years.items()})

    def across(
        self, title: str, labels: list[str], figures: list[dict[tuple[str, ...], Value]], places: int | None
    ) -> Listing:
        keys = dict.fromkeys(key for own in figures for key in own)
        rows: list[list[Value]] = [[*key, *(own.get(key) for own in figures)] for key in keys]
        return Listing(
            title,
            [*labels, *self.years],
            rows,
            len(labels),
            {} if places is None else dict.fromkeys(self.years, places),
        )

    @cached_property
    def bills(self) -> Listing:
        found = (bills(own.calculation) for own in self.years.values())
        return self.across(
            "Typical bills (£/year)",
            ["customer"],
            [{(name,): bill.pounds for name, bill in own.items()} for own in found],
            2,
        )

    @cached_property
    def headlines(self) -> Listing:
        figures = [_comparable_headlines(own.calculation) for own in self.years.values()]
        return self.across("Revenue and other headline results", ["figure"], figures, None)


def _comparable_headlines(calculation: Calculation) -> dict[tuple[str, ...], Value]:
    main, figures = calculation.main, headlines_of(calculation)
    return {
        (own.caption,): figures[own.caption]
        for own in main.headlines
        if not calculation.own(main, own.name).is_checksum
    }


def _run(base: Calculation, year: int, assumed: Assumed) -> Checked:
    own, request = methodology(base.main.model), base.dataset.request
    days = [Assignment(CALENDAR, f"{own.name}.days", (), "=", str(days_in(year)))]
    sets_days = own.days_cell and any(own.days_cell[2] in raw.header for file in assumed.files for raw in file.tables)
    try:
        if own.years and has_other_tables(base, year):
            accepted = (replace(f, tables=[t for t in f.tables if t.number == 9002], regions=[]) for f in request.files)
            request = replace(
                request, files=(without_last_year(Carried(base, year)).as_file(), *accepted), overrides=()
            )
        request = replace(
            request,
            files=(*request.files, *assumed.files),
            overrides=(*request.overrides, *days * bool(own.days_cell and not sets_days), *assumed.overrides),
            keep=base.dataset.kept,
            year=year if own.year_cell else None,
        )
        return checked(calculate(request))
    except InputError as error:
        problems = (Problem(own.place, f"For {year_label(year)}: {own.message}") for own in error.problems)
        raise InputError(*problems) from error
