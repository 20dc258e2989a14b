"""Timing whole processes, with their peak memory where the platform reports it."""

from __future__ import annotations

import contextlib
import os
import statistics
import subprocess
import sys
import threading
import time
from collections.abc import Iterator, Sequence
from typing import NamedTuple


class Cost(NamedTuple):
    seconds: float
    megabytes: float  # 0 on Windows.


def duos(*arguments: object) -> list[str]:
    return [sys.executable, "-m", "duos", *map(str, arguments)]


@contextlib.contextmanager
def _screen(in_terminal: bool) -> Iterator[int]:
    """Where a command's output goes. On a terminal it also draws its progress, which takes time."""
    if not in_terminal or sys.platform == "win32":
        yield subprocess.DEVNULL
        return
    reader, screen = os.openpty()

    def drain() -> None:
        with contextlib.suppress(OSError), open(reader, "rb") as stream:  # noqa: PTH123
            stream.read()

    threading.Thread(target=drain, daemon=True).start()
    try:
        yield screen
    finally:
        os.close(screen)


def once(command: Sequence[str], in_terminal: bool = False) -> Cost:
    with _screen(in_terminal) as screen:
        started = time.perf_counter()
        process = subprocess.Popen(command, stdout=screen, stderr=screen)
    peak = 0.0
    if sys.platform == "win32":
        process.wait()
    else:
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
    if process.returncode:
        raise SystemExit(f"Exit status {process.returncode} from {' '.join(command)}")
    return Cost(time.perf_counter() - started, peak)


def side_by_side(*commands: Sequence[str], repeats: int, in_terminal: bool = False) -> list[Cost]:
    """The median time and the highest memory of each. They take turns, after one run each to warm the caches."""
    rounds = [[once(command, in_terminal) for command in commands] for _ in range(repeats + 1)][1:]
    return [
        Cost(statistics.median(cost.seconds for cost in costs), max(cost.megabytes for cost in costs))
        for costs in zip(*rounds)
    ]
