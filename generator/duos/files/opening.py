"""Reading a file's bytes, within our limit."""

import os
from pathlib import Path

from . import limits
from .problems import refusal

FilePath = str | os.PathLike[str]


def in_home(path: FilePath) -> Path:
    """No Windows shell expands a leading ~. Excel's lock files, which start with ~$, are left alone."""
    return Path(path).expanduser() if Path(path).parts[:1] == ("~",) else Path(path)


def read_bytes(path: FilePath) -> bytes:
    try:
        with in_home(path).open("rb") as stream:
            content = stream.read(limits.FILE_SIZE + 1)
    except FileNotFoundError as error:
        raise refusal(path, "There is no such file. Check its name and folder.") from error
    except (OSError, ValueError) as error:
        if os.path.isdir(in_home(path)):  # noqa: PTH112 - Path.is_dir raises for a name that is too long.
            raise refusal(path, "This is a folder, not a file.") from error
        remedy = " If it is open in Excel or another program, close it there." * isinstance(error, PermissionError)
        raise refusal(path, f"It cannot be read ({getattr(error, 'strerror', error)}).{remedy}") from error
    if len(content) > limits.FILE_SIZE:
        raise refusal(path, f"The file is over {limits.FILE_SIZE // limits.MEGABYTE} MB. Keep only the inputs in it.")
    if not content.strip():
        raise refusal(path, "The file is empty. Run duos init to make one to fill in.")
    return content
