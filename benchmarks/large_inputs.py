"""Invented inputs of any size, from a fixed seed."""

from __future__ import annotations

import csv
import random
from collections.abc import Iterable, Sequence
from datetime import datetime, timedelta
from importlib.resources import files
from pathlib import Path

Row = Sequence[object]


def _write(path: Path, rows: Iterable[Row]) -> Path:
    with path.open("w", encoding="utf-8", newline="") as stream:
        csv.writer(stream).writerows(rows)
    return path


def _example(name: str) -> list[list[str]]:
    return list(csv.reader(files("duos_templates").joinpath(f"{name}.csv").read_text("utf-8").splitlines()))


def _table(rows: list[list[str]], number: int) -> slice:
    """Where a table's labelled rows are."""
    start = next(line for line, row in enumerate(rows) if row and row[0].startswith(f"{number}.")) + 2
    return slice(start, next((line for line in range(start, len(rows)) if not rows[line]), len(rows)))


def longer_lists(path: Path, example: str, numbers: Sequence[int], times: int) -> Path:
    """An example with some lists repeated. Each copy's rows name each other, as the first's do."""
    rows = _example(example)
    labels = {row[0] for number in numbers for row in rows[_table(rows, number)]}
    for number in numbers:
        span = _table(rows, number)
        rows[span] = [
            [f"{cell} {copy}" if copy and cell in labels else cell for cell in row]
            for copy in range(times)
            for row in rows[span]
        ]
    return _write(path, rows)


def half_hourly(path: Path, sites: int) -> Path:
    """The network example, with a year of readings for some HV customers."""
    generator, names = random.Random(1), [f"Site {number}" for number in range(sites)]
    times = (datetime(2025, 4, 1) + timedelta(minutes=30 * step) for step in range(17_520))
    listed = ([name, "HV customers", 125 / sites] for name in names)
    demand: list[Row] = [["5052. Half-hourly net demand (MW)"], ["", *names]]
    _write(path, [*_example("network"), [], ["5051. Sites"], ["", "Point", "Weight"], *listed, [], *demand])
    # A line at a time, because a child's peak memory is counted from its parent's.
    with path.open("a", encoding="utf-8") as file:
        for time in times:
            print(time.isoformat(" "), *(f"{generator.uniform(1, 10):.3f}" for _ in names), sep=",", file=file)
    return path


def transmission(path: Path, nodes: int, circuits: int, generators: int) -> Path:
    """A meshed network with spurs, priced under the example's twenty options."""
    generator, rows = random.Random(1), _example("transmission")
    zones, types = ([row[0] for row in rows[_table(rows, number)]] for number in (7002, 7004))
    ends = [(node, generator.randrange(max(0, node - 30), node)) for node in range(1, nodes)]
    while len(ends) < circuits:
        start = generator.randrange(1, nodes)
        ends.append((start, generator.randrange(max(0, start - 60), start)))
    lists: dict[int, list[Row]] = {
        7003: [
            [
                f"N{node}",
                zones[node * len(zones) // nodes],
                generator.choice((132, 275)),
                generator.choice((0, 0, 60, 150)),
            ]
            for node in range(nodes)
        ],
        7005: [
            [
                f"C{number}",
                f"N{start}",
                f"N{end}",
                generator.choice(types),
                generator.randint(2, 90),
                generator.uniform(0.2, 9),
            ]
            for number, (start, end) in enumerate(ends)
        ],
        7006: [
            [f"G{number}", f"N{generator.randrange(nodes)}", generator.randint(20, 900), "", 900, 2e6]
            for number in range(generators)
        ],
    }
    for number, labelled in lists.items():
        rows[_table(rows, number)] = [list(map(str, row)) for row in labelled]
    return _write(path, ([row[0], ""] if row and row[0] == "Reference node" else row for row in rows))
