"""Worker processes that start the same way on every platform, and never outlive the command."""

from __future__ import annotations

import contextlib
import multiprocessing
import os
import signal
import threading
from collections.abc import Iterator
from concurrent.futures import Executor, ProcessPoolExecutor

MOST_WORKERS = 60  # Windows allows no more.


@contextlib.contextmanager
def pool_of(count: int | None) -> Iterator[Executor | None]:
    """None for one process."""
    count = min(count or os.cpu_count() or 1, MOST_WORKERS)
    if count == 1:
        yield None
        return
    pool = ProcessPoolExecutor(count, multiprocessing.get_context("spawn"), _follow_the_command)
    try:
        yield pool
    except BaseException:
        for worker in multiprocessing.active_children():
            worker.terminate()
        raise
    finally:
        pool.shutdown(cancel_futures=True)


def _follow_the_command() -> None:
    def leave_with_it() -> None:
        parent = multiprocessing.parent_process()
        assert parent is not None
        parent.join()
        os._exit(1)

    # Ctrl-C reaches every process, and it is for the command to stop the rest.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=leave_with_it, daemon=True).start()
