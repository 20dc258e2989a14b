"""Reading a file's bytes, within our limit."""

import os
from pathlib import Path

from . import limits
from .problems import refusal

FilePath = str | os.PathLike[str]


def read_bytes(path: FilePath) -> bytes:
    try:
        with Path(path).open("rb") as stream:
            content = stream.read(limits.FILE_SIZE + 1)
    except FileNotFoundError as error:
        raise refusal(path, "There is no such file. Check its name and folder.") from error
    except OSError as error:
        reason = "This is a folder, not a file" if Path(path).is_dir() else f"It cannot be read ({error.strerror})"
        raise refusal(path, f"{reason}.") from error
    if len(content) > limits.FILE_SIZE:
        raise refusal(path, f"The file is over {limits.FILE_SIZE // limits.MEGABYTE} MB. Keep only the inputs in it.")
    if not content.strip():
        raise refusal(path, "The file is empty. Run duos init to make one to fill in.")
    return content
