"""A dataset with its model assembled and its values to hand."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property

import numpy as np

from duos.files.problems import InputError, Place, quoted, refusal, suggestion
from duos.reading.dataset import Dataset
from duos.reading.validation import cells_of
from duos_model.algebra import Edition, ModelError
from duos_model.algebra.assembly import Model
from duos_model.algebra.axes import Array, shape
from duos_model.algebra.evaluation import Values
from duos_model.algebra.quantity import Quantity
from duos_model.algebra.structure import Structure


class Calculation:
    def __init__(self, dataset: Dataset) -> None:
        self.dataset = dataset
        self.replaced: tuple[str, ...] = ()  # The rules that a change proposal replaces or adds.
        self.proposal_model = ""
        editions, proposal = dataset.editions, dataset.request.rules
        try:
            if proposal is not None:
                from .proposals import apply_proposal

                editions, self.proposal_model, self.replaced = apply_proposal(proposal, dataset)
            self.model = Model(editions, dataset.lists, dataset.links)
        except Exception as error:
            if proposal is None or isinstance(error, InputError):
                raise
            kind = "" if isinstance(error, ModelError) else f"{type(error).__name__}: "
            raise refusal(proposal, f"{kind}{error}") from error
        self._headings: dict[Quantity, list[tuple[str, str]]] = {}
        self.typed: dict[Quantity, Array] = {}
        self.given: dict[Quantity, Array] = {}
        for quantity in self.model.inputs.values():
            self._fill(quantity)
        self.values = Values(self.typed, self.given)

    @cached_property
    def structure(self) -> Structure:
        return Structure()

    @property
    def main(self) -> Edition:
        return self.model.main

    @property
    def caveats(self) -> list[str]:
        """What is our reading or is unconfirmed."""
        return [note for edition in self.model.editions.values() for note in edition.notes]

    def __getitem__(self, quantity: Quantity) -> Array:
        """A quantity's values, over its own axes."""
        return self.values[quantity][..., 0]

    def own(self, edition: Edition, name: str) -> Quantity:
        return self.model.quantities[f"{edition.model}.{name}"]

    def find(self, name: str) -> Quantity:
        """A quantity by the name that a user gives. A bare name is the main model's, if it has one."""
        quantities = self.model.quantities
        for key in (name, *(f"{model}.{name}" for model in reversed(self.model.editions))):
            if key in quantities:
                return quantities[key]
        numbered = [own for own in self.model.inputs.values() if own.table and str(own.table.number) == name]
        for step in self.main.steps:
            numbered[:0] = [self.own(self.main, r.columns[""]) for r in step.reports if str(r.number) == name]
        if len(numbered) == 1 or (numbered and numbered[0].kind != "input"):
            return numbered[0]
        if numbered:
            raise InputError(f"Table {name} holds several inputs. Name one of {', '.join(q.name for q in numbered)}.")
        names = quantities if "." in name else (quantity.name for quantity in quantities.values())
        raise InputError(f"No table is named {quoted(name)}.{suggestion(name, names)} duos run --list shows them all.")

    def headings(self, quantity: Quantity) -> list[tuple[str, str]]:
        """The row and column of each of an input's cells."""
        assert quantity.input is not None and quantity.table is not None
        if quantity not in self._headings:
            rows = quantity.axes[0].labels if quantity.axes else ()
            self._headings[quantity] = list(cells_of(quantity.input, quantity.table, rows))
        return self._headings[quantity]

    def place(self, quantity: Quantity, index: tuple[int, ...]) -> Place:
        """Where the user typed an input cell, or would have."""
        assert quantity.table is not None
        number = quantity.table.number
        row, column = self.headings(quantity)[int(np.ravel_multi_index(index, shape(quantity.axes))) if index else 0]
        entries = self.dataset.entries.get(number)
        return entries.locate(row, column) if entries else Place(self.files, "", "", number, row, column)

    @property
    def files(self) -> str:
        return ", ".join(file.name for file in self.dataset.request.files)

    def dependants(self, sources: Iterable[Quantity]) -> Iterator[Quantity]:
        """The sources, and every quantity that they reach."""
        reached = set(sources)
        for quantity in self.model.quantities.values():
            if quantity in reached or not reached.isdisjoint(quantity.reads):
                reached.add(quantity)
                yield quantity

    def with_inputs(self, changed: Mapping[Quantity, Array], given: Mapping[Quantity, Array] | None = None) -> Values:
        """Values for other inputs, which may have a scenario axis. What they do not reach is not worked out again."""
        stale = set(self.dependants(changed))
        steady = {quantity: values for quantity, values in self.values.known.items() if quantity not in stale}
        filled = {quantity: np.ones((*shape(quantity.axes), 1), dtype=bool) for quantity in changed}
        return Values(steady | dict(changed), {**self.given, **filled, **(given or {})})

    def _fill(self, quantity: Quantity) -> None:
        assert quantity.table is not None
        entries = self.dataset.entries.get(quantity.table.number)
        cells = entries.cells if entries else {}
        typed = [entry.value if (entry := cells.get(heading)) else None for heading in self.headings(quantity)]
        blank, kind = ("", str) if quantity.is_text else (0.0, float)
        full = (*shape(quantity.axes), 1)
        self.typed[quantity] = np.array([blank if value is None else value for value in typed], kind).reshape(full)
        self.given[quantity] = np.array([value is not None for value in typed], dtype=bool).reshape(full)
