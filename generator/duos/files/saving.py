"""Writing outputs so that a failure never leaves one half-written, or only some of them replaced."""

from __future__ import annotations

import contextlib
import os
import shutil
from collections.abc import Iterable, Mapping
from pathlib import Path

from .opening import FilePath, in_home
from .problems import refusal

OPEN_ELSEWHERE = "The file is open in Excel or another program. Close it and run this again."


def destination(path: FilePath) -> Path:
    """A path through a folder that does not exist may still lead to a file that does."""
    target = in_home(path)
    return Path(os.path.realpath(target)) if ".." in target.parts and not target.parent.exists() else target


def check_output(path: FilePath, inputs: Iterable[FilePath], suffixes: tuple[str, ...] = ()) -> Path:
    """Refuse an output that could not be written, or would destroy something, before any work is done."""
    if suffixes and Path(path).suffix.lower() not in suffixes:
        raise refusal(path, f"The output's name must end in {' or '.join(suffixes)}.")
    try:
        target = destination(path)
        if target.is_dir():
            raise refusal(path, "This is a folder. Give the name of a file to write.")
        real = Path(os.path.realpath(target))
        if real.exists():
            if any(in_home(source).exists() and real.samefile(in_home(source)) for source in inputs):
                raise refusal(path, "This is also an input, and writing it would destroy that. Choose another name.")
            # Excel and LibreOffice mark an open file. Only Windows also stops us from replacing it.
            if any(os.path.lexists(real.with_name(own)) for own in (f"~${real.name}", f".~lock.{real.name}#")):
                raise refusal(path, f"{OPEN_ELSEWHERE} If it is not open, delete the hidden lock file beside it.")
    except (OSError, ValueError) as error:
        raise refusal(
            path, f"This cannot be written ({getattr(error, 'strerror', error)}). Choose another name or folder."
        ) from error
    return target


def save(contents: Mapping[Path, bytes | None]) -> None:
    """Write every file beside its destination, and only then move them all into place.

    A link is written through. A file with no content is removed.
    """
    real = {path: Path(os.path.realpath(path)) for path in contents}
    drafts, backups = (
        {
            path: own.with_name(f".duos.{os.getpid()}.{id(contents)}.{count}.{kind}")
            for count, (path, own) in enumerate(real.items())
        }
        for kind in ("new", "old")
    )
    path, replaced = Path(), []
    try:
        for path, content in contents.items():
            _draft(real[path], content or b"", drafts[path], backups[path] if len(contents) > 1 else None)
        for path in contents:
            replaced.append(path)
            drafts[path].replace(real[path])
            if contents[path] is None:
                real[path].unlink()
    except BaseException as error:
        for done in (own for own in replaced if len(contents) > 1 and not drafts[own].exists()):
            _restore(real[done], backups.pop(done))
        if not isinstance(error, OSError):
            raise
        remedy = "Close it if it is open in Excel, or choose another name or folder."
        raise refusal(path, f"The file cannot be written ({error.strerror}). {remedy}") from error
    finally:
        for spare in (*drafts.values(), *backups.values()):
            with contextlib.suppress(OSError):
                spare.unlink()


def _draft(target: Path, content: bytes, draft: Path, backup: Path | None) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    draft.touch()
    if target.exists():
        target.open("r+b").close()  # Fails now if the file is locked or read-only.
        shutil.copymode(target, draft)
        if backup is not None:
            shutil.copy2(target, backup)
    draft.write_bytes(content)


def _restore(target: Path, backup: Path) -> None:
    """If even this fails, the backup stays beside the file."""
    with contextlib.suppress(OSError):
        if not backup.exists():
            target.unlink()
            return
        shutil.copy2(backup, target)
        backup.unlink()
