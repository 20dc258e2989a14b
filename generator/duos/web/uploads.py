"""Files are on disk only while the public API reads or writes them."""

from __future__ import annotations

import io
import tempfile
import zipfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path, PureWindowsPath
from typing import NamedTuple

from duos.analysis.report.file_names import without_folders
from duos.files.problems import InputError, Problem
from duos.study import Study


class Upload(NamedTuple):
    name: str
    content: bytes


class Download(NamedTuple):
    name: str
    content: bytes
    notes: Sequence[str]


@contextmanager
def on_disk(uploads: Sequence[Upload]) -> Iterator[list[Path]]:
    with tempfile.TemporaryDirectory(prefix="duos-") as folder:
        paths = [Path(folder, str(number), _file_name(own.name)) for number, own in enumerate(uploads)]
        for path, upload in zip(paths, uploads):
            path.parent.mkdir()
            path.write_bytes(upload.content)
        yield paths


def _file_name(name: str) -> str:
    """A browser may send a whole path, or a name that this system would not take."""
    kept = "".join(own if own.isprintable() and own not in '<>:"|?*' else "_" for own in PureWindowsPath(name).name)
    return kept[-60:].strip(". ") or "upload"


@contextmanager
def naming_only(paths: Sequence[object]) -> Iterator[None]:
    """Errors name the files as their user knows them."""
    try:
        yield
    except InputError as error:
        names = list(map(str, paths))
        problems = (
            Problem(
                own.place._replace(file=without_folders(own.place.file, names)), without_folders(own.message, names)
            )
            for own in error.problems
        )
        raise InputError(*problems) from error


def _workbook(study: Study, path: Path) -> Sequence[str]:
    study.build(path)
    return ()


def _publication(study: Study, path: Path) -> Sequence[str]:
    publication = study.publish(path.with_suffix(""))
    if not publication.ok:
        failed = next(own for own in publication.verifications if not own.ok)
        raise InputError(f"Nothing was published. {failed.summary}", *map(str, failed.findings[:5]))
    with zipfile.ZipFile(archive := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as zipped:
        for own in publication.files:
            zipped.write(own, own.name)
    path.write_bytes(archive.getvalue())
    warnings = (own.message for own in publication.schedule_warnings if own.is_open)
    return [*(own.summary for own in publication.verifications), *warnings]


# Each writes its file, and gives what its reader should know.
DOWNLOADS: dict[str, Callable[[Study, Path], Sequence[str]]] = {
    "model.xlsx": _workbook,
    "schedule.xlsx": lambda study, path: study.schedule(path),
    "publication.zip": _publication,
    "next-year.xlsx": lambda study, path: study.roll(path).notes,
}


def make(study: Study, name: str) -> Download:
    with tempfile.TemporaryDirectory(prefix="duos-") as folder, naming_only([path := Path(folder, name)]):
        notes = DOWNLOADS[name](study, path)
        return Download(name, path.read_bytes(), notes)
