"""Bringing files, settings and overrides together into the checked inputs of one calculation."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace

from duos.problems import InputError, Log, Place, Problem, quoted
from duos_model.algebra import Axis, Edition, InputTable, Link, Methodology
from duos_model.catalogue import LINKABLE, TABLE_NUMBERS, links_between, methodology, model_of

from .binding import Entries, Entry, bind
from .cells import BadCell, read_cell
from .files import InputFile
from .grid import RawTable, is_blank
from .selectors import Assignment, Target, find_target, select
from .series import prepare
from .settings import read_settings
from .validation import check_joined_lists, report_gaps, validate
from .years import YEAR, parse_year, spans, typed_year

EVERY_TABLE = range(10_000)


@dataclass(frozen=True)
class Request:
    """Everything that a user gives."""

    files: tuple[InputFile, ...]
    overrides: tuple[Assignment, ...] = ()
    keep: frozenset[int] = frozenset()
    year: int | None = None
    rules: str | None = None  # The path of a Python file of replacement rules.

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
    rules_recorded: str  # What a workbook among the files says that it was built with.
    log: Log
    entries: dict[int, Entries] = field(default_factory=dict)
    lists: dict[Axis, list[str]] = field(default_factory=dict)

    def supplied(self, model: str) -> set[str]:
        """The names of a model's inputs that another model supplies."""
        return {rule.name for link in self.links if link.target == model for rule in link.rules}


def gather(request: Request) -> Dataset:
    log = Log()
    raws: dict[str, list[RawTable]] = {model: [] for model in TABLE_NUMBERS}
    for file in request.files:
        _report_repeats(file, log)
        for raw in file.tables:
            raws.get(model_of(raw.number) or "", []).append(raw)
    raws = {model: tables for model, tables in raws.items() if tables}
    if len(raws) > 1 and not set(raws) <= set(LINKABLE):
        files = ", ".join(file.name for file in request.files)
        raise InputError(
            Problem(Place(files), f"These hold {' and '.join(raws)} tables, which do not link. Run them apart.")
        )
    settings = read_settings((raw for file in request.files for raw in file.tables), log)
    methodologies = {model: methodology(model) for model in raws}
    year, year_entry = _charging_year(request, methodologies, raws, log)
    widest = {model: _tables(own, own.edition(year, EVERY_TABLE)) for model, own in methodologies.items()}
    overrides = [(assignment, find_target(assignment, widest)) for assignment in request.overrides]
    present = {raw.number for tables in raws.values() for raw in tables} | {t.table.number for _, t in overrides}
    editions = [own.edition(year, present) for own in methodologies.values()]
    links, kept = _links(editions, request.keep, settings.kept, log)
    dataset = Dataset(request, year, editions, links, kept, settings.rules_replaced, log)
    for edition in editions:
        own, before = methodologies[edition.model], len(log.errors)
        _read_model(dataset, own, edition, raws[edition.model], overrides)
        if len(log.errors) > before and own.years:
            _say_which_years_fit(dataset, own, raws[edition.model], before)
        if year_entry is not None and own.year_cell is not None:
            number, row, column = own.year_cell
            entries = dataset.entries.setdefault(number, Entries(year_entry.place))
            entries.cells[row, column] = year_entry
        for warning in edition.warnings:
            log.warn(Place(), warning)
    log.stop_on_errors()
    return dataset


def _tables(own: Methodology, edition: Edition) -> tuple[InputTable, ...]:
    return (*edition.tables, *(own.preparation.tables if own.preparation else ()))


def _report_repeats(file: InputFile, log: Log) -> None:
    first: dict[int, Place] = {}
    for raw in file.tables:
        earlier = first.setdefault(raw.number, raw.place)
        if earlier is not raw.place:
            log.error(
                raw.place, f"The table is repeated: it is also at {earlier._replace(file='', table=None)}. Keep one."
            )


def _charging_year(
    request: Request, methodologies: dict[str, Methodology], raws: dict[str, list[RawTable]], log: Log
) -> tuple[int | None, Entry | None]:
    """The main model's year, which governs them all, and the entry to record if --year gave it."""
    typed = {model: typed_year(own, raws[model]) for model, own in methodologies.items() if own.year_cell}
    if not typed and request.year is not None:
        raise InputError("--year does not apply to this model. A connection names its edition in table 6001.")
    for assignment in request.overrides:
        for model, own in reversed(methodologies.items()):
            if own.year_cell and _names_year(assignment, model, own.year_cell):
                typed[model] = Entry(assignment.value or None, Place(assignment.text))
                break
    given = None if request.year is None else Entry(f"{request.year}/{request.year + 1}", Place("--year"))
    governing = [model for model, own in methodologies.items() if own.years]
    if not governing:
        return None, given
    entry = given or typed[governing[-1]]
    year = parse_year(entry)
    for model, own in methodologies.items():
        if own.years and year < own.years[0]:
            message = f"The year is {year}, but the {model.upper()} starts in {own.years[0]}. Use that year or later."
            raise InputError(Problem(entry.place, message))
        other = typed[model]
        if given is None and other.value is not None and str(year) not in YEAR.findall(str(other.value))[:1]:
            log.warn(other.place, f"The year is {quoted(other.value)}, but {year} governs the linked models.")
    return year, given


def _names_year(assignment: Assignment, model: str, year_cell: tuple[int, str, str]) -> bool:
    by_labels = assignment.target == str(year_cell[0]) and any(
        label.casefold() in ("year", "charging year") for label in assignment.labels
    )
    return by_labels or assignment.target in ("year", f"{model}.year")


def _links(
    editions: Sequence[Edition], asked: frozenset[int], recorded: frozenset[int], log: Log
) -> tuple[list[Link], frozenset[int]]:
    """The links in force, and the tables that are kept out of them."""
    numbers = {(e.model, own.name): table.number for e in editions for table in e.tables for own in table.inputs}
    links = links_between([edition.model for edition in editions])
    fed = {numbers[link.target, rule.name] for link in links if not link.shared for rule in link.rules}
    for number in sorted(asked - set(numbers.values())):
        log.error(Place(f"--keep {number}"), f"There is no input table {number}.")
    for number in sorted(asked.intersection(numbers.values()) - fed):
        log.note(Place(f"--keep {number}"), "No linked model feeds this table, so there is nothing to keep.")
    kept = (asked | recorded) & fed
    return [
        replace(link, rules=tuple(rule for rule in link.rules if numbers[link.target, rule.name] not in kept))
        for link in links
    ], kept


def _read_model(
    dataset: Dataset,
    own: Methodology,
    edition: Edition,
    raws: list[RawTable],
    overrides: list[tuple[Assignment, Target]],
) -> None:
    log, supplied = dataset.log, dataset.supplied(edition.model)
    tables = _tables(own, edition)
    entries = _merge(own, tables, raws, supplied, log)
    for table in tables:
        if table.if_absent and not (table.number in entries and entries[table.number].rows):
            entries[table.number] = _default_rows(table)
    overridden = set()
    for assignment, target in overrides:
        if target.model == edition.model:
            overridden.add(_override(assignment, target, entries, supplied, own.blank_is_zero))
    lists = {t.list_axis: list(entries[t.number].rows) for t in tables if t.list_axis and t.number in entries}
    for table in tables:
        if table.number in entries:
            validate(table.without(supplied), entries[table.number], lists, log)
    check_joined_lists(tables, entries, log)
    if own.preparation is not None:
        for (number, row, column), entry in prepare(own.preparation, raws, entries, log).items():
            if (number, row, column) not in overridden:
                entries.setdefault(number, Entries(entry.place)).cells[row, column] = entry
    dataset.entries |= entries
    dataset.lists |= lists


def _merge(
    own: Methodology, tables: Sequence[InputTable], raws: list[RawTable], supplied: set[str], log: Log
) -> dict[int, Entries]:
    """Bind each file's tables, lay later ones over earlier ones, and report what is missing."""
    declared = {table.number: table for table in tables}
    entries: dict[int, Entries] = {}
    for raw in raws:
        if raw.number in declared:
            bound = bind(raw, declared[raw.number], own.blank_is_zero, log)
            if entries.setdefault(raw.number, bound) is not bound:
                entries[raw.number].overlay(bound)
        elif own.preparation and raw.number in own.preparation.series:
            continue
        elif not raw.compiled and not all(is_blank(cell) for row in raw.rows for cell in row.cells):
            log.error(raw.place, "This edition has no such table, but it is filled in. Check its number and the year.")
    files = ", ".join(dict.fromkeys(raw.place.file for raw in raws))
    for table in (table.without(supplied) for table in tables):
        if table.number in entries:
            report_gaps(table, entries[table.number], log) if table.declared else None
        elif (
            table.declared
            and not table.optional
            and not (own.years and own.year_cell and table.number == own.year_cell[0])
        ):
            log.error(Place(files, table=table.number), f"The table is missing. Add '{table.number}. {table.title}'.")
    return entries


def _default_rows(table: InputTable) -> Entries:
    place = Place("the defaults", table=table.number)
    cells = {
        (row, column): Entry(value, place._replace(row=row, column=column))
        for row, values in table.if_absent.items()
        for column, value in values.items()
    }
    return Entries(place, dict.fromkeys(table.if_absent, place), set(table.column_headings), cells)


def _override(
    assignment: Assignment, target: Target, entries: dict[int, Entries], supplied: set[str], dash_is_zero: bool
) -> tuple[int, str, str]:
    table = target.table
    found = entries.setdefault(table.number, Entries(Place(assignment.text, table=table.number)))
    cells = select(assignment, target, list(found.rows))
    if assignment.operator != "=":
        raise assignment.refuse("Only duos sweep can scale or add to an input. Give its new value with =.")
    if len(cells) != 1:
        example = "".join(f"[{label}]" for label in cells[0]) if cells else "[ROW][COLUMN]"
        raise assignment.refuse(f"This names {len(cells)} cells. Name one, as in {table.number}{example}.")
    row, column = cells[0]
    wanted = table.owner(row, column)
    assert wanted is not None
    refuse_if_supplied(assignment, wanted.name, table.number, supplied)
    place = Place(assignment.text, "", "", table.number, row, column)
    try:
        found.cells[row, column] = Entry(read_cell(assignment.value, wanted, ".", dash_is_zero), place)
    except BadCell as error:
        raise InputError(Problem(place, str(error))) from error
    return table.number, row, column


def refuse_if_supplied(assignment: Assignment, name: str, number: int, supplied: set[str]) -> None:
    if name in supplied:
        remedy = f", or give --keep {number}" if model_of(number) == LINKABLE[-1] else ""
        raise assignment.refuse(f"A linked model supplies this figure. Change that model's input{remedy}.")


class _Trial(Log):
    """Gives up at the first error."""

    def error(self, place: Place, message: str) -> None:
        raise InputError(message)

    def hint(self, found: str, choices: Iterable[str]) -> str:
        return ""


def _say_which_years_fit(dataset: Dataset, own: Methodology, raws: list[RawTable], first_error: int) -> None:
    def fits(year: int) -> bool:
        trial = _Trial()
        try:
            _merge(own, own.edition(year, {raw.number for raw in raws}).tables, raws, dataset.supplied(own.name), trial)
        except InputError:
            return False
        return not (raws[0].compiled and trial.warnings)

    assert dataset.year is not None
    fitting = [] if fits(dataset.year) else [year for year in own.years if fits(year)]
    if fitting:
        errors = dataset.log.errors
        missing = sorted(
            {e.place.table or 0 for e in errors[first_error:] if e.message.startswith("The table is missing")}
        )
        lacking = f" They lack table{'s' * (len(missing) > 1)} {', '.join(map(str, missing))}." if missing else ""
        message = (
            f"These inputs do not fit the {own.name.upper()} of {dataset.year}.{lacking} They would fit "
            f"{spans(own, fitting)}. Correct the year, or start from duos init {own.name} --year {dataset.year}."
        )
        # One example from each table is enough to show the misfit.
        examples = {error.place.table: error for error in reversed(errors[first_error:])}
        errors[first_error:] = [Problem(Place(raws[0].place.file), message), *reversed(examples.values())]
