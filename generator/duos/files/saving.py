"""Writing outputs so that a failure never leaves one half-written or replaced."""

from __future__ import annotations

import contextlib
import os
from collections.abc import Iterable, Mapping
from pathlib import Path

from .opening import FilePath
from .problems import refusal

OPEN_ELSEWHERE = "The file is open in Excel or another program. Close it and run this again."


def check_output(path: FilePath, inputs: Iterable[FilePath], suffixes: tuple[str, ...] = ()) -> Path:
    """Refuse an output that could not be written, or would destroy something, before any work is done."""
    target = Path(path)
    if suffixes and target.suffix.lower() not in suffixes:
        raise refusal(path, f"The output's name must end in {' or '.join(suffixes)}.")
    if target.is_dir():
        raise refusal(path, "This is a folder. Give the name of a file to write.")
    if target.exists():
        if any(Path(source).exists() and target.samefile(source) for source in inputs):
            raise refusal(path, "This is also an input, and writing it would destroy that. Choose another name.")
        # Excel and LibreOffice mark an open file. Only Windows also stops us from replacing it.
        if any(target.with_name(name).exists() for name in (f"~${target.name}", f".~lock.{target.name}#")):
            raise refusal(path, f"{OPEN_ELSEWHERE} If it is not open, delete the hidden lock file beside it.")
    return target


def save(contents: Mapping[Path, bytes]) -> None:
    """Write every file beside its destination first, and only then move them all into place."""
    drafts = {path: path.with_name(f".{path.name}.{os.getpid()}.tmp") for path in contents}
    path = Path()
    try:
        for path, content in contents.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            if path.exists():
                path.open("r+b").close()  # Fails now if the file is locked or read-only.
            drafts[path].write_bytes(content)
        for path, draft in drafts.items():
            draft.replace(path)
    except OSError as error:
        remedy = "Close it if it is open in Excel, or choose another name or folder."
        raise refusal(path, f"The file cannot be written ({error.strerror}). {remedy}") from error
    finally:
        for draft in drafts.values():
            with contextlib.suppress(OSError):
                draft.unlink()
