"""What each address shows."""

from __future__ import annotations

import json
import threading
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import count
from pathlib import Path

from flask import Blueprint, Flask, redirect, request
from werkzeug import Response
from werkzeug.exceptions import NotFound, RequestEntityTooLarge

from duos import api
from duos.analysis.report.file_names import without_folders
from duos.analysis.report.page import contents
from duos.analysis.report.rendering import environment
from duos.files import limits
from duos.files.problems import MOST_SHOWN, InputError
from duos.study import Study, checked_of
from duos.verification.outcome import Verification

from .guard import guard
from .uploads import DOWNLOADS, Upload, make, naming_only, on_disk

MOST_KEPT, MOST_NOTES = 20, 8
EXAMPLE = ("network", "cdcm")


@dataclass(frozen=True)
class Worked:
    study: Study
    paths: tuple[str, ...]
    original: Study | None = None  # Before any change.


@dataclass(frozen=True)
class Verified:
    verification: Verification
    upload: Upload
    path: str


class Pages:
    """Each view has its own address and never changes, so the browser's Back button undoes a change."""

    def __init__(self, token: str) -> None:
        self.home = f"/{token}/"
        self._views: dict[int, Worked | Verified] = {}
        self._numbers, self._lock = count(1), threading.Lock()
        self.app = Flask(__name__, static_folder=None)
        self.app.config["MAX_CONTENT_LENGTH"] = 3 * limits.FILE_SIZE
        guard(self.app, token)
        routes = Blueprint("pages", __name__, url_prefix=self.home)
        routes.get("")(self._start)
        routes.get("<int:number>")(self._show)
        routes.post("inputs")(self._take_inputs)
        routes.post("workbook")(self._take_workbook)
        routes.post("example")(self._take_example)
        routes.post("<int:number>/inputs")(self._read_as_inputs)
        routes.post("<int:number>/change")(self._change)
        routes.post("<int:number>/download/<name>")(self._download)
        self.app.register_blueprint(routes)
        self.app.register_error_handler(InputError, self._refuse)
        self.app.register_error_handler(NotFound, self._forgotten)
        self.app.register_error_handler(RequestEntityTooLarge, self._too_large)

    def load(self, uploads: Sequence[Upload]) -> str:
        """Gives the address of the report."""
        with on_disk(uploads) as paths, naming_only(paths):
            return self._keep(Worked(api.load(*paths), tuple(map(str, paths))))

    def verify(self, upload: Upload) -> str:
        with on_disk([upload]) as paths, naming_only(paths):
            return self._keep(Verified(api.verify(paths[0]), upload, str(paths[0])))

    def _keep(self, view: Worked | Verified) -> str:
        with self._lock:
            self._views[number := next(self._numbers)] = view
            self._views.pop(number - MOST_KEPT, None)
        return f"{self.home}{number}"

    def _worked(self, number: int) -> Worked:
        if not isinstance(view := self._views.get(number), Worked):
            raise NotFound
        return view

    def _render(self, template: str, **values: object) -> str:
        return environment("duos.web").get_template(template).render(home=self.home, **values)

    def _start(self) -> str:
        return self._render("start.html")

    def _show(self, number: int) -> str:
        if isinstance(view := self._views.get(number), Verified):
            path, found = view.path, view.verification
            return self._render(
                "verdict.html",
                number=number,
                name=Path(path).name,
                verification=found,
                findings=[str(own) for own in found.findings if not own.consequence],
                consequences=[str(own) for own in found.findings if own.consequence],
                warnings=[
                    replace(own, message=without_folders(own.message, [path]))
                    for own in found.coded_warnings
                    if not own.follows_from
                ],
                notes=[without_folders(own, [path]) for own in found.notes],
                most=MOST_SHOWN,
            )
        view = self._worked(number)
        report = contents(checked_of(view.study), checked_of(view.original) if view.original else None)
        return self._render("study.html", number=number, **report)

    def _take_inputs(self) -> Response:
        return redirect(self.load(_uploads()), 303)

    def _take_workbook(self) -> Response:
        upload, *others = _uploads()
        if others:
            raise InputError("Check one workbook at a time.")
        return redirect(self.verify(upload), 303)

    def _take_example(self) -> Response:
        return redirect(self.load([Upload(own.name, own.read_bytes()) for own in map(api.example, EXAMPLE)]), 303)

    def _read_as_inputs(self, number: int) -> Response:
        if not isinstance(view := self._views.get(number), Verified):
            raise NotFound
        return redirect(self.load([view.upload]), 303)

    def _change(self, number: int) -> str:
        """Gives the address of the changed report."""
        view = self._worked(number)
        with naming_only(view.paths):
            changed = view.study.change([f"{request.form['input']}={request.form['value']}"])
        return self._keep(Worked(changed, view.paths, view.original or view.study))

    def _download(self, number: int, name: str) -> Response:
        view = self._worked(number)
        if name not in DOWNLOADS:
            raise NotFound
        with naming_only(view.paths):
            download = make(view.study, name)
        notes = [without_folders(own, view.paths)[:1000] for own in download.notes[:MOST_NOTES]]
        notes += [f"And {len(download.notes) - MOST_NOTES} more."] * (len(download.notes) > MOST_NOTES)
        headers = {"Content-Disposition": f"attachment; filename={name}", "X-Notes": json.dumps(notes)}
        return Response(download.content, headers=headers, mimetype="application/octet-stream")

    def _refuse(self, error: InputError, status: int = 400) -> tuple[str, int]:
        return self._render("refusal.html", problems=error.problems, most=MOST_SHOWN), status

    def _forgotten(self, _error: NotFound) -> tuple[str, int]:
        return self._refuse(InputError(f"Only the last {MOST_KEPT} pages are kept. Give the files again."), 404)

    def _too_large(self, _error: RequestEntityTooLarge) -> tuple[str, int]:
        limit = limits.FILE_SIZE // limits.MEGABYTE
        return self._refuse(InputError(f"That is too much. Keep each file under {limit} MB, and give fewer."), 413)


def _uploads() -> list[Upload]:
    uploads = [Upload(own.filename, own.read()) for own in request.files.getlist("files") if own.filename]
    if not uploads:
        raise InputError("Choose a file first.")
    return uploads
