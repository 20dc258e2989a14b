"""What a workbook should say: today's words for today's format, and a record of them for each earlier one."""

from __future__ import annotations

import gzip
import json
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from importlib.resources import files

from duos.calculation.calculation import Calculation
from duos.results.decimal_places import places_of
from duos.version import FORMAT_VERSION
from duos.workbook.plan import Plan
from duos_model.algebra.quantity import Quantity

from .outline.charts import CHARTS
from .outline.locating import planned_outline
from .outline.outline import ANYWHERE, SHEETS, Clause

LAST_NUMBER = re.compile(r"\d+(?=\D*$)")
ANY_NUMBER = "{number}"  # In a record, for a number that follows from the length of a user's list.


def key_of(text: str) -> str:
    """Without spaces, which a line break may add."""
    return "".join(text.split())


@dataclass
class Wording:
    """Clauses by scope. A scope's required clauses must be there if the scope is."""

    allowed: dict[str, dict[str, Clause]] = field(default_factory=dict)
    required: dict[str, set[str]] = field(default_factory=dict)
    places: dict[str, int] = field(default_factory=dict)  # By quantity, if they may not be today's.
    unrecorded: set[str] = field(default_factory=set)  # A proposal's rules, in an earlier format.

    def add(self, clause: Clause, required: bool) -> None:
        self.allowed.setdefault(clause.scope, {}).setdefault(key_of(clause.text), clause)
        if required and clause.scope not in (ANYWHERE, CHARTS):
            self.required.setdefault(clause.scope, set()).add(key_of(clause.text))

    def find(self, scope: str, text: str) -> str | None:
        """The key of an allowed clause."""
        keys = (key_of(text), key_of(LAST_NUMBER.sub(ANY_NUMBER, text)))
        return next((key for key in keys if key in self.allowed.get(scope, ())), None)

    @property
    def sheets(self) -> set[str]:
        return {clause.text for clause in self.allowed[SHEETS].values()}

    def places_of(self, quantity: Quantity) -> int:
        return (
            places_of(quantity)
            if quantity.key in self.unrecorded
            else self.places.get(quantity.key, places_of(quantity))
        )


def wording_for(calculation: Calculation) -> Wording:
    format_version = calculation.dataset.settings.format_version
    if format_version < FORMAT_VERSION:
        return _recorded(calculation, format_version)
    wording = Wording()
    for clause in planned_outline(Plan(calculation, with_formulas=False).sheets, calculation).clauses:
        wording.add(clause, required=True)
    return wording


def context_of(calculation: Calculation) -> tuple[str, int]:
    """What settles which clauses a workbook must have: its models and its year."""
    return "+".join(calculation.model.editions), calculation.dataset.year or 0


def _recorded(calculation: Calculation, format_version: int) -> Wording:
    packed = files(__package__).joinpath("formats", f"format-{format_version}.json.gz").read_bytes()
    record = json.loads(gzip.decompress(packed))
    context = _context_number(record["contexts"], *context_of(calculation))
    wording = Wording(places=record["places"])
    for scope, clauses in record["scopes"].items():
        for text, contexts in clauses.items():
            wording.add(Clause(scope, text, ()), context is not None and bool(int(contexts, 16) >> context & 1))
    proposal = calculation.model.editions[calculation.proposal_model] if calculation.replaced else None
    if proposal is not None:
        wording.unrecorded = {f"{proposal.model}.{name}" for name in calculation.replaced}
        # A proposal can leave a check, or a whole sheet, with no cells.
        optional = {key_of(name) for name in wording.sheets}
        wording.required = {
            scope: keys - optional for scope, keys in wording.required.items() if scope != "sheet Checks"
        }
    return wording


def _context_number(contexts: Iterable[tuple[str, int]], models: str, year: int) -> int | None:
    fitting = [(first, number) for number, (own, first) in enumerate(contexts) if own == models and first <= year]
    return max(fitting)[1] if fitting else None
