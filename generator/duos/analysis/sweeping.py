"""A sweep: a result over many scenarios, its percentiles, and the inputs that matter most."""

from __future__ import annotations

import uuid
from collections import Counter, deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Executor, Future
from functools import cached_property
from itertools import product

import numpy as np

from duos.calculation.calculation import Calculation
from duos.files.problems import InputError
from duos.results.listings import Listing, Value
from duos_model.algebra.axes import Array, shape, spread

from .bills import bills, days_of, weight
from .scenario_runs import Job, Outcome, Runner, run_task
from .variations import scenarios

PERCENTILES = (5, 25, 50, 75, 95)
CHUNKS_IN_A_TASK = 2
TASKS_IN_FLIGHT = 16


class Sweeper:
    """The workings of a `Sweep`."""

    def __init__(
        self, calculation: Calculation, specs: Sequence[str], count: int | None, seed: int, table: str | None
    ) -> None:
        self.calculation, self.seed, self.specs = calculation, seed, specs
        self.levers, self.draws = scenarios(calculation, specs, count, seed)
        self.count, self._table = len(self.draws[0]), table
        self.names, self.keys, outputs = _outputs(calculation, table)
        self.base = np.concatenate(
            [calculation[calculation.find(key)].ravel()[places] for key, places in outputs.items()]
        )
        self._job = Job(uuid.uuid4().hex, calculation.dataset.request, self.levers, outputs)
        self._runner = Runner(calculation, self.levers, outputs, trace=True)
        self.faults = np.empty(self.count, dtype=np.int16)
        self.warnings: Counter[str] = Counter()
        self._rows = self._runner.rows
        try:
            self._results = np.empty((max(self._rows) + 1, self.count))
        except MemoryError as error:
            raise InputError(
                "There is not enough memory for that many results. Give a smaller -n, or a smaller --table."
            ) from error

    def run(self, executor: Executor | None, chunk_size: int | None, progress: Callable[[int], object]) -> None:
        if chunk_size is not None and chunk_size < 1:
            raise InputError("A chunk must hold at least one scenario.")
        done = 0
        for outcome in self._outcomes(executor, chunk_size or self._runner.chunk_size):
            span = slice(done, done + len(outcome.faults))
            self._results[:, span], self.faults[span], done = outcome.results, outcome.faults, span.stop
            self.warnings += Counter(dict(zip(self._runner.warnings, outcome.warned.tolist())))
            progress(done)
        if (self.faults >= 0).all():
            raise InputError(f"All {self.count:,} scenarios are invalid. {' '.join(self.invalid)}")

    def _outcomes(self, executor: Executor | None, chunk_size: int) -> Iterator[Outcome]:
        size = chunk_size * (1 if executor is None else CHUNKS_IN_A_TASK)
        tasks = ([draw[start : start + size] for draw in self.draws] for start in range(0, self.count, size))
        if executor is None:
            yield from map(self._runner.run, tasks)
            return
        pending: deque[Future[Outcome]] = deque()
        for draws in tasks:
            pending.append(executor.submit(run_task, self._job, draws, chunk_size))
            if len(pending) >= TASKS_IN_FLIGHT:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()

    @property
    def results(self) -> Array:
        """A row for each figure, and a column for each scenario."""
        return self._results[self._rows]

    @property
    def invalid(self) -> dict[str, int]:
        counts = np.bincount(self.faults[self.faults >= 0]).tolist()
        return {reason: count for reason, count in zip(self._runner.reasons, counts) if count}

    @cached_property
    def swings(self) -> list[tuple[Value, Value, Array]]:
        """Each lever's low and high values, and the results at each with all other inputs as given."""
        found = []
        for lever, draw in zip(self.levers, self.draws):
            ordered = np.sort(draw)
            ends = ordered[[round(0.05 * (self.count - 1)), round(0.95 * (self.count - 1))]]
            alone = Runner(self.calculation, [lever], self._job.outputs, trace=False)
            found.append((ends[0].item(), ends[1].item(), alone.run([ends]).results))
        return found

    @cached_property
    def spans(self) -> Array:
        """How far each lever alone moves each result. An end that is invalid counts as no move."""
        ends = [np.where(np.isnan(results), self.base[:, None], results) for _, _, results in self.swings]
        return np.asarray(np.nan_to_num(np.abs([own[:, 1] - own[:, 0] for own in ends])))

    @cached_property
    def summary(self) -> Listing:
        header = [*self.names, "base", "mean", *(f"p{percentile}" for percentile in PERCENTILES), "matters most"]
        listing = Listing(
            f"Percentiles of {int((self.faults < 0).sum()):,} valid scenarios", header, [], len(self.names)
        )
        statistics = list(map(_statistics, self._results))
        for key, base, row, spans in zip(self.keys, self.base.tolist(), self._rows, self.spans.T):
            leader = self.levers[int(spans.argmax())].name if spans.any() else None
            listing.rows.append([*key, _known(base), *statistics[row], leader])
        return listing

    @cached_property
    def bills(self) -> Listing:
        """Empty unless the sweep is of a model's tariffs."""
        figures = ["base", "mean", *(f"p{percentile}" for percentile in PERCENTILES)]
        listing = Listing("Typical bills (£/year)", ["customer", *figures], [], places=dict.fromkeys(figures, 2))
        places = dict(zip(self.keys, self._rows))
        for name, bill in bills(self.calculation).items() if self._table is None else ():
            days, pounds = self._days(), np.zeros(self.count)
            for component in bill.prices:
                if (place := places.get((bill.customer.row, component))) is not None:
                    a_day = weight(bill.customer, component, bill.daily, 1)
                    pounds += self._results[place] * a_day * (days if component in bill.daily else 1)
            listing.rows.append([name, bill.pounds, *_statistics(pounds)])
        return listing

    def _days(self) -> Array:
        """The days of each scenario's year, since they may be varied too."""
        billing = self.calculation.main.billing
        assert billing is not None
        quantity = self.calculation.find(billing.days)
        days = np.full(self.count, days_of(self.calculation, billing))
        for lever, draw in zip(self.levers, self.draws):
            if lever.cells.get(quantity.key):
                days = draw if lever.operator == "=" else days * draw if lever.operator == "*=" else days + draw
        return days

    @cached_property
    def sensitivities(self) -> Listing:
        header = [*self.names, "input", "low", "high", "result at low", "result at high", "swing"]
        listing = Listing("Each input alone, from its 5th to its 95th percentile", header, [], len(self.names) + 1)
        for place, key in enumerate(self.keys):
            for lever in np.argsort(-self.spans[:, place], kind="stable").tolist():
                low, high, results = self.swings[lever]
                ends = map(_known, results[place].tolist())
                listing.rows.append([*key, self.levers[lever].name, low, high, *ends, float(self.spans[lever, place])])
        return listing

    @property
    def ranking(self) -> Listing:
        totals = self.spans.sum(axis=0)
        shares = (self.spans[:, totals > 0] / totals[totals > 0]).sum(axis=1) / max(1, int((totals > 0).sum()))
        rows: list[list[Value]] = [
            [self.levers[own].name, float(shares[own])] for own in np.argsort(-shares, kind="stable")
        ]
        heading = "average share of the swing"
        return Listing("The inputs that matter most", ["input", heading], rows, places={heading: 3})

    @property
    def scenario_header(self) -> list[str]:
        return ["scenario", *(lever.name for lever in self.levers), *(": ".join(key) for key in self.keys), "invalid"]

    def scenario_rows(self) -> Iterator[list[Value]]:
        for number, fault in enumerate(self.faults.tolist()):
            figures = map(_known, self._results[self._rows, number].tolist())
            yield [
                number + 1,
                *(draw[number].item() for draw in self.draws),
                *figures,
                self._runner.reasons[fault] if fault >= 0 else None,
            ]


def _known(value: float) -> float | None:
    return value if value == value else None


def _statistics(row: Array) -> list[float | None]:
    """The mean, and percentiles by linear interpolation. One row at a time, so as to copy no more than that."""
    ordered = np.sort(row)
    count = int(np.searchsorted(ordered, np.nan))
    if not count:
        return [None] * (1 + len(PERCENTILES))
    places = np.array(PERCENTILES) / 100 * (count - 1)
    below, above = ordered[np.floor(places).astype(int)], ordered[np.ceil(places).astype(int)]
    mean = ordered[0] if ordered[0] == ordered[count - 1] else ordered[:count].mean()
    return [float(mean), *(below + (above - below) * (places % 1)).tolist()]


def _outputs(
    calculation: Calculation, table: str | None
) -> tuple[list[str], list[tuple[str, ...]], dict[str, list[int]]]:
    """The label headings, each figure's labels, and where the figures are."""
    edition = calculation.main
    if table is None:
        columns = {caption: calculation.own(edition, name) for caption, name in edition.result.columns.items()}
        rows = edition.result.rows
    else:
        quantity = calculation.find(table)
        columns, rows = {quantity.name: quantity}, quantity.axes
    keys, outputs = [], {}
    for caption, quantity in columns.items():
        axes = tuple(sorted(quantity.axes, key=lambda axis: rows.index(axis) if axis in rows else len(rows)))
        places = (
            spread(np.arange(quantity.applies.size).reshape(shape(quantity.axes)), quantity.axes, axes).ravel().tolist()
        )
        cells = [(labels, place) for labels, place in zip(product(*axes), places) if quantity.applies.flat[place]]
        if quantity.is_text or not cells:
            raise InputError(f"Table {quantity.name} holds no numbers, so it has no percentiles.")
        keys += [labels if len(axes) > len(rows) else (*labels, caption) for labels, _ in cells]
        outputs[quantity.key] = [place for _, place in cells]
    return [*(axis.name for axis in rows), "figure"], keys, outputs
