"""Bringing files, settings and overrides together into the checked inputs of one calculation."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from duos.files.problems import Log, Place, refusal
from duos_model.algebra import Axis, Edition, InputTable, Link, Methodology
from duos_model.catalogue import LINKABLE, TABLE_NUMBERS, methodology, model_of

from .accepted import read_accepted
from .binding import Entries, Entry
from .compiled_columns import EVERY_TABLE
from .grid import SITES_TABLE, RawTable
from .input_files import InputFile
from .last_year import report_against_last_year
from .linking import adapted, links_in_force, supplied_to
from .merging import default_rows, merge, report_repeats
from .other_years import say_which_years_fit
from .overrides import override
from .readings.preparing import prepare
from .selectors import Assignment, Target, find_target
from .settings import Settings, read_settings
from .strays import report_strays
from .validation import check_joined_lists, validate
from .years import charging_year

LAST_EDCM_INPUT = 1171


@dataclass(frozen=True)
class Request:
    """Everything that a user gives."""

    files: tuple[InputFile, ...]
    overrides: tuple[Assignment, ...] = ()
    keep: frozenset[int] = frozenset()
    year: int | None = None
    rules: str | None = None  # The path of a Python file of replacement rules.
    strict: bool = False
    settle: bool = False
    without_sites: bool = False  # The EDCM is left out, once its figures are typed in.

    @property
    def sources(self) -> list[str]:
        """The files that no output may overwrite."""
        return [*(file.name for file in self.files), *filter(None, [self.rules])]


@dataclass
class Dataset:
    request: Request
    year: int | None
    editions: list[Edition]
    links: list[Link]
    kept: frozenset[int]
    settings: Settings  # What a workbook among the files says of how it was built.
    log: Log
    entries: dict[int, Entries] = field(default_factory=dict)
    lists: dict[Axis, list[str]] = field(default_factory=dict)
    accepted: dict[str, str] = field(default_factory=dict)  # Table 9002.
    overrides: tuple[Assignment, ...] = ()  # Those of the request that apply to these models.
    set_aside: Entry | None = None  # A single cell that a link stands in for.

    def supplied(self, model: str) -> set[str]:
        return supplied_to(model, self.links)


def gather(request: Request) -> Dataset:
    log = Log()
    raws: dict[str, list[RawTable]] = {model: [] for model in TABLE_NUMBERS}
    for file in request.files:
        report_repeats(file, log)
        for raw in file.tables:
            raws.get(model_of(raw.number) or "", []).append(raw)
    raws = {model: tables for model, tables in raws.items() if tables}
    _drop_stray_edcm_tables(raws, log)
    files = ", ".join(file.name for file in request.files)
    if not raws:
        raise refusal(files, "This only accepts warnings. Give it after the files that hold the inputs.")
    _refuse_bare_readings(raws.get("network", []))
    if len(raws) > 1 and not set(raws) <= set(LINKABLE):
        raise refusal(files, f"These hold {' and '.join(raws)} tables, which do not link. Run them apart.")
    settings = read_settings((raw for file in request.files for raw in file.tables), log)
    methodologies = {model: methodology(model) for model in raws}
    year, year_entry = charging_year(request.year, request.overrides, methodologies, raws, log)
    widest = {model: _tables(own, own.edition(year, EVERY_TABLE)) for model, own in methodologies.items()}
    for file in request.files:
        report_strays(file, [table for tables in widest.values() for table in tables], log)
    overrides = [(assignment, find_target(assignment, widest)) for assignment in request.overrides]
    if request.without_sites:
        del raws["edcm"], methodologies["edcm"]
        overrides = [(assignment, target) for assignment, target in overrides if target.model != "edcm"]
        request = replace(request, keep=frozenset(own for own in request.keep if model_of(own) != "edcm"))
    present = {raw.number for tables in raws.values() for raw in tables} | {t.table.number for _, t in overrides}
    for own in methodologies.values():
        if own.variants and len(present.intersection(own.variants.values())) != 1:
            choices = " or ".join(f"table {number} for {name.upper()}" for name, number in own.variants.items())
            raise refusal(files, f"The {own.name.upper()} needs one table of locations: {choices}, and not both.")
    editions = [own.edition(year, present) for own in methodologies.values()]
    links, kept = links_in_force(editions, request.keep, settings.kept, log)
    editions = adapted(editions, links)
    dataset = Dataset(request, year, editions, links, kept, settings, log)
    dataset.accepted = read_accepted((raw for file in request.files for raw in file.tables), log)
    dataset.overrides = tuple(assignment for assignment, _ in overrides)
    if request.without_sites:
        dataset.accepted = {code: why for code, why in dataset.accepted.items() if not code.startswith("edcm.")}
    for edition in editions:
        own, before = methodologies[edition.model], len(log.errors)
        _read_model(dataset, own, edition, raws[edition.model], overrides)
        if len(log.errors) > before and own.years and year is not None:
            supplied = dataset.supplied(own.name)
            log.errors[before:] = say_which_years_fit(own, year, raws[own.name], supplied, log.errors[before:])
        if year_entry is not None and own.year_cell is not None:
            number, row, column = own.year_cell
            entries = dataset.entries.setdefault(number, Entries(year_entry.place))
            entries.change(row, column, year_entry)
        for warning in edition.warnings:
            log.warn(Place(), warning, f"{edition.model}.later_year")
    log.stop_on_errors()
    return dataset


def _drop_stray_edcm_tables(raws: dict[str, list[RawTable]], log: Log) -> None:
    """Other models' workbooks have results with the EDCM's numbers, such as table 1181."""
    found = raws.get("edcm", [])
    if found and len(raws) > 1 and not any(raw.number < 1000 for raw in found):
        for raw in raws.pop("edcm"):
            if not raw.compiled and raw.number <= LAST_EDCM_INPUT:
                log.warn(
                    raw.place, "This EDCM table is not used, as there is no table 935 of sites.", "files.unread_table"
                )


def _refuse_bare_readings(raws: Sequence[RawTable]) -> None:
    export = next((raw for raw in raws if not raw.has_title), None)
    if export and not any(raw.number == SITES_TABLE for raw in raws):
        raise refusal(
            export.place.file,
            "No input table was found, but this looks like a meter export. Give it beside a network model that "
            f"lists its sites in table {SITES_TABLE}.",
        )


def _tables(own: Methodology, edition: Edition) -> tuple[InputTable, ...]:
    return (*edition.tables, *(own.preparation.tables if own.preparation else ()))


def _read_model(
    dataset: Dataset,
    own: Methodology,
    edition: Edition,
    raws: list[RawTable],
    overrides: list[tuple[Assignment, Target]],
) -> None:
    log, supplied = dataset.log, dataset.supplied(edition.model)
    tables = _tables(own, edition)
    entries = merge(own, tables, raws, supplied, log)
    for table in tables:
        if table.if_absent and not (table.number in entries and entries[table.number].rows):
            entries[table.number] = default_rows(table)
    linked = [link.cell for link in dataset.links if link.cell and link.target == edition.model]
    for number, row, column in (cell for cell in linked if cell[0] in entries):
        dataset.set_aside = entries[number].cells.pop((row, column), None)
    overridden = set()
    for assignment, target in overrides:
        if target.model == edition.model:
            overridden |= override(assignment, target, entries, supplied, own.blank_is_zero)
            if not overridden.isdisjoint(linked):
                raise assignment.refuse("The linked EDCM supplies this figure. Change its inputs, or give --keep 1001.")
    lists = {t.list_axis: list(entries[t.number].rows) for t in tables if t.list_axis and t.number in entries}
    for table in tables:
        if table.number in entries:
            validate(table.without(supplied), entries[table.number], lists, log)
            report_against_last_year(table.without(supplied), entries[table.number], own.yearly, log)
    check_joined_lists(tables, entries, log)
    if own.preparation is not None:
        for (number, row, column), entry in prepare(own.preparation, raws, entries, log).items():
            if (number, row, column) not in overridden:
                entries.setdefault(number, Entries(entry.place)).cells[row, column] = entry
    dataset.entries |= entries
    dataset.lists |= lists
