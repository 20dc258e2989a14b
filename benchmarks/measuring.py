"""Timing whole processes, with their peak memory where the platform reports it."""

from __future__ import annotations

import os
import statistics
import subprocess
import sys
import time
from collections.abc import Sequence
from typing import NamedTuple


class Cost(NamedTuple):
    seconds: float
    megabytes: float  # 0 on Windows.


def duos(*arguments: object) -> list[str]:
    return [sys.executable, "-m", "duos", *map(str, arguments)]


def once(command: Sequence[str], one_core: bool = False) -> Cost:
    threads = dict.fromkeys(("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS"), "1") if one_core else {}
    started = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, env=os.environ | threads)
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


def side_by_side(*commands: Sequence[str], repeats: int) -> list[Cost]:
    """The median time and the highest memory of each. They take turns, after one run each to warm the caches."""
    rounds = [[once(command) for command in commands] for _ in range(repeats + 1)][1:]
    return [
        Cost(statistics.median(cost.seconds for cost in costs), max(cost.megabytes for cost in costs))
        for costs in zip(*rounds)
    ]
