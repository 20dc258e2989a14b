"""Serving the pages to this computer alone."""

from __future__ import annotations

import contextlib
import secrets
from collections.abc import Sequence
from pathlib import Path
from typing import Any, cast

from waitress.server import create_server

from duos.files.opening import FilePath, read_bytes
from duos.files.problems import InputError

from .pages import Pages
from .uploads import Upload


class Server:
    def __init__(self, files: Sequence[FilePath] = ()) -> None:
        pages = Pages(secrets.token_urlsafe(24))
        first = _first_page(pages, [Upload(Path(own).name, read_bytes(own)) for own in files])
        self._server = create_server(pages.app, host="127.0.0.1", port=0, ident="duos")
        self.address = f"http://127.0.0.1:{cast(Any, self._server).effective_port}{first}"

    def run(self) -> None:
        """Until it is interrupted."""
        self._server.run()


def _first_page(pages: Pages, uploads: Sequence[Upload]) -> str:
    if len(uploads) == 1 and uploads[0].name.lower().endswith((".xlsx", ".xlsm")):
        with contextlib.suppress(InputError):  # An input file has nothing to verify, and its report says so.
            return pages.verify(uploads[0])
    return pages.load(uploads) if uploads else pages.home
