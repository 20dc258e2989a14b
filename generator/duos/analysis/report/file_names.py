"""A page is passed around, so it names files and not the folders that held them."""

from collections.abc import Iterable
from pathlib import Path


def without_folders(text: str, paths: Iterable[str]) -> str:
    for path in sorted(paths, key=len, reverse=True):
        text = text.replace(path, Path(path).name)
    return text
