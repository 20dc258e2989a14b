"""The `duos` command, also run as `python -m duos`."""

import gc
import io
import os
import sys


def main() -> None:
    # A command makes many small objects and frees few, so looking for garbage often would only slow it.
    gc.set_threshold(2_000_000)
    # No array here is large enough to share out, and each idle thread costs time and memory.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    from .cli import commands

    # Redirected output on Windows would otherwise be in a code page that lacks some labels' characters.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    try:
        # On Windows, click would expand the * in --set and --vary as a wildcard.
        commands(prog_name="duos", windows_expand_args=False)
    finally:
        gc.freeze()


if __name__ == "__main__":
    main()
