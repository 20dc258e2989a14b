"""Working out a chunk of scenarios in one pass, here or in another process."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from duos.calculation import Calculation
from duos.findings import alarm_of, not_finite
from duos.reading.dataset import Request, gather
from duos_model.algebra.axes import Array, shape
from duos_model.algebra.evaluation import Values
from duos_model.algebra.input_checks import VALID_INPUTS
from duos_model.algebra.quantity import Quantity

from .variations import Lever

CHUNK_NUMBERS = 4_000_000  # How many figures one pass may hold.


@dataclass(frozen=True)
class Job:
    """All that a worker needs. The token stands for the rest, so that a worker assembles the model once."""

    token: str
    request: Request = field(compare=False)
    levers: Sequence[Lever] = field(compare=False)
    outputs: dict[str, list[int]] = field(compare=False)  # Flat positions, by the quantity's name.


class Outcome(NamedTuple):
    results: Array  # A row for each output, and a column for each scenario.
    faults: Array  # For each scenario, the number of the first reason why it is invalid, or -1.
    warned: Array  # How many valid scenarios raised each warning.


class Runner:
    def __init__(self, job: Job) -> None:
        self._job = job
        self._calculation = calculation = Calculation(gather(job.request))
        quantities = calculation.model.quantities
        for quantity in quantities.values():
            calculation.values[quantity]  # Whatever no lever reaches is worked out now, and only now.
        self._varied = list(dict.fromkeys(calculation.model.inputs[key] for lever in job.levers for key in lever.cells))
        reached = list(calculation.dependants(self._varied))
        checks = [own for own in reached if own.kind == "check" and not own.name.startswith(VALID_INPUTS)]
        self._errors = [own for own in checks if alarm_of(own).severity == "error"]
        self._warnings = [own for own in checks if own not in self._errors]
        self._outputs = [(quantities[key], np.array(places, dtype=int)) for key, places in job.outputs.items()]
        self.chunk_size = max(1, min(1024, CHUNK_NUMBERS // max(1, sum(math.prod(shape(own.axes)) for own in reached))))
        self.reasons = [
            *(f"{own.input.name} is not {own.input.valid}." for own in self._varied if own.input),
            *(own.rule.description for own in self._errors if own.rule),
            "A divisor comes to zero, or a figure is too large.",
        ]
        self.warnings = [own.rule.description for own in self._warnings if own.rule]

    def run(self, draws: Sequence[Array]) -> Outcome:
        count = len(draws[0])
        with np.errstate(all="ignore"):
            values = self._values(draws, count)
            results = np.concatenate([_flat(values[quantity], count)[places] for quantity, places in self._outputs])
            flags = [
                *(self._out_of_range(values, quantity) for quantity in self._varied),
                *(values[check] for check in self._errors),
                sum(
                    (_any(f, count) for own, _ in self._outputs if (f := not_finite(values, own)) is not None),
                    np.zeros(count),
                ),
            ]
            invalid = np.stack([_any(own, count) for own in flags])
            valid = ~invalid.any(axis=0)
            warned = np.array([(_any(values[check], count) & valid).sum() for check in self._warnings], dtype=int)
        results[:, ~valid] = np.nan
        return Outcome(results, np.where(valid, -1, invalid.argmax(axis=0)), warned)

    def _values(self, draws: Sequence[Array], count: int) -> Values:
        calculation = self._calculation
        typed = {
            own: _flat(calculation.typed[own], count).astype(object if own.is_text else float) for own in self._varied
        }
        given = {own: calculation.given[own].reshape(-1, 1).copy() for own in self._varied}
        for lever, draw in zip(self._job.levers, draws):
            for key, places in lever.cells.items():
                quantity = calculation.model.inputs[key]
                default = quantity.input and quantity.input.default
                now = (
                    np.where(given[quantity][places], typed[quantity][places], default or 0)
                    if lever.operator != "="
                    else 0
                )
                typed[quantity][places] = (
                    draw if lever.operator == "=" else now * draw if lever.operator == "*=" else now + draw
                )
                # Scaling a blank leaves it blank, unless it stands for a default.
                given[quantity][places] |= lever.operator != "*=" or default is not None
        return calculation.with_inputs(
            {
                own: cells.astype(str if own.is_text else float, copy=False).reshape(*shape(own.axes), count)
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
        return np.asarray(~(allows(values[quantity]) | excused))


def _flat(array: Array, count: int) -> Array:
    return np.broadcast_to(array.reshape(-1, array.shape[-1]), (math.prod(array.shape[:-1]), count))


def _any(flags: Array, count: int) -> Array:
    return np.asarray(_flat(flags, count).any(axis=0))


@lru_cache(maxsize=2)
def runner_for(job: Job) -> Runner:
    return Runner(job)


def run_task(job: Job, draws: Sequence[Array], chunk_size: int) -> Outcome:
    """Several chunks, so that sending the job to a worker is worth it."""
    runner = runner_for(job)
    starts = range(0, len(draws[0]), chunk_size)
    results, faults, warned = zip(
        *(runner.run([draw[start : start + chunk_size] for draw in draws]) for start in starts)
    )
    return Outcome(np.concatenate(results, axis=1), np.concatenate(faults), np.sum(warned, axis=0))
