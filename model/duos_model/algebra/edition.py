"""How a model declares itself: its editions, their steps and what they show."""

from __future__ import annotations

from collections.abc import Callable, Container, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

from .axes import Axes, Axis
from .changes import Change, Correction
from .inputs import InputTable
from .rules import Rule
from .usual import Measure
from .yearly import Yearly


@dataclass(frozen=True)
class Report:
    """Quantities side by side, by caption. One with an axis beyond `rows` takes a column for each label."""

    title: str
    rows: tuple[Axis, ...]
    columns: Mapping[str, str]
    number: int | None = None  # Set if it is a table that the industry knows by number.
    places: Mapping[str, int] = field(default_factory=dict)  # Decimal places to show, by column heading.
    row_captions: Mapping[str, str] = field(default_factory=dict)  # What a person is shown for a row's label.
    above: tuple[str, Mapping[str, str]] | None = None  # A line over the headings: its caption, and words by heading.


@dataclass(frozen=True)
class Step:
    """One step of the methodology, and so one sheet of the workbook."""

    title: str
    summary: str
    rules: tuple[Rule, ...]
    reports: tuple[Report, ...] = ()
    role: Literal["workings", "results", "values"] = "workings"


@dataclass(frozen=True)
class Headline:
    caption: str
    name: str
    labels: tuple[str, ...] = ()


@dataclass(frozen=True)
class Chart:
    """Bars for each row of a quantity, with a series for each of its columns."""

    title: str
    name: str
    stacked: bool = False
    horizontal: bool = False


@dataclass(frozen=True)
class Customer:
    """A typical customer: a row of the main result, and a year's use of each of its columns."""

    name: str
    row: str
    use: Mapping[str, float]


@dataclass(frozen=True)
class Billing:
    """How the main result turns into yearly bills."""

    customers: tuple[Customer, ...]
    use_headings: Mapping[str, str]  # What each column of the result is charged on.
    daily: tuple[str, ...]  # The columns that are charged for each day.
    days: str  # The quantity that holds the number of days.


@dataclass(frozen=True, eq=False)
class Edition:
    model: str
    title: str
    name: str
    tables: tuple[InputTable, ...]
    steps: tuple[Step, ...]
    result: Report  # What `duos run` gives as CSV.
    printed: tuple[Report, ...] = ()  # What it gives a person, if that is more.
    facts: Mapping[str, object] = field(default_factory=dict)  # Rule parameters that are not quantities.
    changes: tuple[Change, ...] = ()
    identity: Mapping[str, str] = field(default_factory=dict)  # Captions and the inputs that hold them.
    headlines: tuple[Headline, ...] = ()
    charts: tuple[Chart, ...] = ()
    page_charts: tuple[Chart, ...] = ()  # Further ones, for the report alone.
    notes: tuple[str, ...] = ()  # What is our reading or unconfirmed; shown with every result.
    warnings: tuple[str, ...] = ()
    # What a workbook says in place of the notes, if they depend on the year, which can be edited there.
    notes_for_any_year: tuple[str, ...] = ()
    billing: Billing | None = None
    measures: tuple[Measure, ...] = ()
    layouts: tuple[Axes, ...] = ()  # A workbook lays out any table over these axes in this order.

    def changed(self, change: Change) -> Edition:
        return replace(self, changes=(*self.changes, change))


@dataclass(frozen=True)
class Link:
    """Rules that stand in for one model's inputs, named as those inputs, when another model is present."""

    source: str
    target: str
    rules: tuple[Rule, ...]
    shared: bool = False  # Both models take these figures as typed, and the source's are used.
    cell: tuple[int, str, str] | None = None  # A single cell that it stands in for: table, row and column.
    adapt: Callable[[Edition], Edition] = lambda edition: edition  # Anything else that it does to its target.


Cell = float | str | None


@dataclass(frozen=True)
class Grid:
    """A table as plain cells, for the steps that come before a model is assembled."""

    rows: tuple[str, ...]
    columns: Mapping[str, list[Cell]]


class Refusal(Exception):
    """Input that a step outside the algebra cannot use."""

    def __init__(self, message: str, table: int, row: str = "", column: str = "") -> None:
        super().__init__(message)
        self.table, self.row, self.column = table, row, column


@dataclass(frozen=True)
class Preparation:
    """A step that turns some input tables into cells of others before anything is calculated."""

    tables: tuple[InputTable, ...]  # Read for this step only.
    series: Mapping[int, str]  # The titles of tables of numbers whose rows and columns are both the user's.
    run: Callable[[Mapping[int, Grid]], Mapping[tuple[int, str, str], Cell]]  # Cells by table, row and column.


@dataclass(frozen=True)
class Methodology:
    name: str
    edition: Callable[[int | None, Container[int]], Edition]  # From the year and the table numbers at hand.
    years: tuple[int, ...] = ()  # The first charging year of each edition; empty if there is one for all.
    year_cell: tuple[int, str, str] | None = None  # Table, row and column.
    preparation: Preparation | None = None
    blank_is_zero: bool = False  # So an accountant's dash, which may mean either, is not ambiguous.
    corrections: tuple[Correction, ...] = ()  # From the oldest.
    variants: Mapping[str, int] = field(default_factory=dict)  # Each by the table that picks it.
    yearly: Yearly = field(default_factory=Yearly)
    days_cell: tuple[int, str, str] | None = None
    edition_cell: tuple[int, str, str] | None = None  # Where the user names the rules, if no year picks them.
