"""Working out a chunk of scenarios in one pass, here or in another process."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from duos.calculation.calculation import Calculation
from duos.calculation.checks import alarm_of, missing_flags, model_checks
from duos.reading.dataset import Request, gather
from duos_model.algebra.arithmetic import OPERATIONS
from duos_model.algebra.assembly import PLAUSIBILITY_STEP
from duos_model.algebra.axes import Array, shape
from duos_model.algebra.evaluation import Values
from duos_model.algebra.quantity import Quantity
from duos_model.algebra.replay import Program
from duos_model.algebra.tracing import Recording, TracingValues, Untraceable

from .variations import Lever

CHUNK_FIGURES = 4_250_000  # How many one pass may hold.
LARGEST_CHUNK = 4096
MOST_TRACED_CELLS = 100_000
Outputs = dict[str, list[int]]  # Flat positions, by the quantity's name.
NO_VALUE = "A divisor comes to zero, or a figure is too large."


class Outcome(NamedTuple):
    results: Array  # A row for each distinct output, and a column for each scenario.
    faults: Array  # For each scenario, the number of the first reason why it is invalid, or -1.
    warned: Array  # How many valid scenarios raised each warning.


class Runner:
    def __init__(self, calculation: Calculation, levers: Sequence[Lever], outputs: Outputs, trace: bool) -> None:
        self._calculation, self._levers = calculation, levers
        quantities = calculation.model.quantities
        for quantity in quantities.values():
            calculation.values[quantity]  # Whatever no lever reaches is worked out now, and only now.
        self._varied = list(dict.fromkeys(calculation.model.inputs[key] for lever in levers for key in lever.cells))
        # A scenario is meant to be unusual, so plausibility is not tested.
        reached = [own for own in calculation.dependants(self._varied) if own.step != PLAUSIBILITY_STEP]
        checks = model_checks(reached)
        self._errors = [own for own in checks if alarm_of(own).severity == "error"]
        self._warnings = [own for own in checks if own not in self._errors]
        self._outputs = [(quantities[key], places) for key, places in outputs.items()]
        self._count = sum(map(len, outputs.values()))
        self.rows = list(range(self._count))  # For each output. Those that must always be equal share one.
        ranges = [f"{own.input.name} is not {own.input.valid}." for own in self._varied if own.input]
        self.reasons = [*ranges, *(own.rule.description for own in self._errors if own.rule), NO_VALUE]
        self.warnings = [own.rule.description for own in self._warnings if own.rule]
        cells = sum(math.prod(shape(own.axes)) for own in reached)
        self._program = self._trace() if trace and cells <= MOST_TRACED_CELLS else None
        held = self._program.size if self._program else cells
        self.chunk_size = max(1, min(LARGEST_CHUNK, CHUNK_FIGURES // max(1, held)))

    def run(self, draws: Sequence[Array]) -> Outcome:
        count = len(draws[0])
        with np.errstate(all="ignore"):
            values = self._inputs(draws, count, lambda name, *operands: OPERATIONS[name](*operands))
            rows = (
                self._program.run(draws)
                if self._program
                else [row for own in self._wanted(values, _any) for row in own]
            )
            table = np.empty((len(rows), count))
            for own, row in zip(table, rows):
                own[:] = row
            results, excused, errors, warnings = np.split(table, np.cumsum(self._sizes)[:-1])
            gaps = ~np.isfinite(results)
            no_value = (gaps & (excused == 0) if len(excused) else gaps).any(axis=0)
            out_of_range = [np.broadcast_to(self._out_of_range(values, quantity), count) for quantity in self._varied]
        invalid = np.array([*out_of_range, *(errors != 0), no_value])
        valid = ~invalid.any(axis=0)
        results[:, ~valid] = np.nan
        return Outcome(results, np.where(valid, -1, invalid.argmax(axis=0)), ((warnings != 0) & valid).sum(axis=1))

    @property
    def _sizes(self) -> tuple[int, ...]:
        may_be_missing = any(quantity.missing_as is not None for quantity, _ in self._outputs)
        return self._count, self._count * may_be_missing, len(self._errors), len(self._warnings)

    def _wanted(self, values: Values, any_of: Callable[[Array], Array]) -> list[Array]:
        """Rows for the results, for where those may be missing, and for each check."""
        rows = [_flat(values[quantity])[places] for quantity, places in self._outputs]
        if self._sizes[1]:
            rows += [_flat(missing_flags(values, quantity))[places] for quantity, places in self._outputs]
        return rows + [any_of(_flat(values[check])) for check in (*self._errors, *self._warnings)]

    def _trace(self) -> Program | None:
        if any(quantity.is_text for quantity in self._varied):
            return None
        recording = Recording()
        variables = [recording.variable() for _ in self._levers]

        def any_of(flags: Array) -> Array:
            return np.array([[recording.apply("or", False, False, *flags.ravel())]], dtype=object)

        values = self._inputs([np.array([variable], dtype=object) for variable in variables], 1, recording.each)
        try:
            with np.errstate(all="ignore"):
                rows = self._wanted(TracingValues(values.known, values.given, recording), any_of)
        except Untraceable:
            return None
        return Program(recording, variables, self._shared([cell for own in rows for cell in own.ravel().tolist()]))

    def _shared(self, cells: list[object]) -> list[object]:
        """With each result, and its flag if it may be missing, only once."""
        count, flags = self._sizes[:2]
        results = list(zip(cells[:count], cells[count : count + flags] or [None] * count))
        rows = {result: row for row, result in enumerate(dict.fromkeys(results))}
        self.rows, self._count = [rows[result] for result in results], len(rows)
        return [*(value for value, _ in rows), *(flag for _, flag in rows if flags), *cells[count + flags :]]

    def _inputs(self, draws: Sequence[Array], count: int, apply: Callable[..., Array]) -> Values:
        calculation = self._calculation
        kind = object if draws[0].dtype == object else float
        typed = {
            own: np.repeat(_flat(calculation.typed[own]), count, 1).astype(object if own.is_text else kind, copy=False)
            for own in self._varied
        }
        given = {own: _flat(calculation.given[own]).copy() for own in self._varied}
        for lever, draw in zip(self._levers, draws):
            for key, places in lever.cells.items():
                quantity = calculation.model.inputs[key]
                cells, filled = typed[quantity], given[quantity]
                default = quantity.input.default if quantity.input else None
                if lever.operator == "=":
                    cells[places] = draw
                else:
                    cells[places] = apply(
                        lever.operator[0], np.where(filled[places], cells[places], float(default or 0)), draw
                    )
                # Scaling a blank leaves it blank, unless it stands for a default.
                filled[places] |= lever.operator != "*=" or default is not None
        return calculation.with_inputs(
            {
                own: (cells.astype(str) if own.is_text else cells).reshape(*shape(own.axes), count)
                for own, cells in typed.items()
            },
            {own: flags.reshape(*shape(own.axes), 1) for own, flags in given.items()},
        )

    def _out_of_range(self, values: Values, quantity: Quantity) -> Array:
        """Cells that were out of range to begin with do not count."""
        if quantity.is_text or quantity.input is None:
            return np.zeros(1, dtype=bool)
        allows, base = quantity.input.valid.allows, self._calculation
        excused = ~values.given[quantity] | (base.given[quantity] & ~allows(base.typed[quantity]))
        return np.asarray(~allows(_flat(values[quantity])[~excused.ravel()]).all(axis=0))


def _flat(array: Array) -> Array:
    return array.reshape(math.prod(array.shape[:-1]), array.shape[-1])


def _any(flags: Array) -> Array:
    return np.asarray(flags.any(axis=0, keepdims=True))


@dataclass(frozen=True)
class Job:
    """All that a worker needs. The token stands for the rest, so that a worker assembles the model once."""

    token: str
    request: Request = field(compare=False)
    levers: Sequence[Lever] = field(compare=False)
    outputs: Outputs = field(compare=False)


@lru_cache(maxsize=2)
def _runner_for(job: Job) -> Runner:
    return Runner(Calculation(gather(job.request)), job.levers, job.outputs, trace=True)


def run_task(job: Job, draws: Sequence[Array], chunk_size: int) -> Outcome:
    """Several chunks, so that sending the job to a worker is worth it."""
    runner = _runner_for(job)
    chunks = ([draw[start : start + chunk_size] for draw in draws] for start in range(0, len(draws[0]), chunk_size))
    results, faults, warned = zip(*map(runner.run, chunks))
    return Outcome(np.concatenate(results, axis=1), np.concatenate(faults), np.sum(warned, axis=0))
