"""The programs that can recalculate a saved workbook. Each starts from its constants alone."""

from __future__ import annotations

import contextlib
import io
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import warnings
import zipfile
from collections.abc import Callable, Iterator
from pathlib import Path

from duos.files.cell_names import cell_name
from duos.files.problems import InputError, refusal

from .saved import CellError, Contents, SavedWorkbook

COMMENTS_LINK = re.compile(rb'<Relationship [^>]*/comments"[^>]*/>')
LIBREOFFICE_SECONDS = 300
LIBREOFFICE_FOLDERS = (
    Path(os.environ.get("PROGRAMFILES", "C:/Program Files"), "LibreOffice", "program"),
    Path("/Applications/LibreOffice.app/Contents/MacOS"),
)
# Without this, LibreOffice keeps the stored values and the check proves nothing.
ALWAYS_RECALCULATE = """<?xml version="1.0" encoding="UTF-8"?>
<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Office.Calc/Formula/Load">
<prop oor:name="OOXMLRecalcMode" oor:op="fuse"><value>0</value></prop></item>
</oor:items>
"""
# Python remarks on that package's source as it compiles it, which uv and pipx leave to the first run.
warnings.filterwarnings("ignore", category=SyntaxWarning, module=r"(.*\W)?formulas\W")


@contextlib.contextmanager
def _private_copy(content: bytes) -> Iterator[Path]:
    """Under a plain name, as some engines trip over brackets and apostrophes."""
    with tempfile.TemporaryDirectory(prefix="duos-", ignore_cleanup_errors=True) as folder:
        path = Path(folder, "model.xlsx")
        path.write_bytes(content)
        yield path


def _grouped_formulas(saved: SavedWorkbook) -> Contents:
    from .grouped.recalculating import recalculate

    return recalculate(saved)


def _stock_formulas(saved: SavedWorkbook) -> Contents:
    import formulas

    from .grouped.recalculating import plain

    with (
        _private_copy(saved.content) as path,
        contextlib.redirect_stderr(io.StringIO()),
        warnings.catch_warnings(action="ignore"),
    ):
        try:
            solution = formulas.ExcelModel().loads(str(path)).finish().calculate()
        except Exception as error:
            raise refusal(
                saved.name, f"The formulas package could not load it ({type(error).__name__}). Try the default engine."
            ) from error
    found = {
        address: solution.get(f"'[{path.name}]{address[0].upper()}'!{cell_name(*address[1:])}")
        for address in saved.formulas
    }
    return {address: CellError("#REF!") if cell is None else plain(cell.value[0, 0]) for address, cell in found.items()}


def _without_comments(saved: SavedWorkbook) -> bytes:
    """IronCalc cannot load them as openpyxl saves them."""
    package, stream = saved.package, io.BytesIO()
    if not any("comment" in name for name in package.names):
        return saved.content
    with zipfile.ZipFile(stream, "w") as archive:
        for name in dict.fromkeys(package.names):
            part = package.read(name)
            archive.writestr(name, COMMENTS_LINK.sub(b"", part) if name.endswith(".rels") else part)
    return stream.getvalue()


def _ironcalc(saved: SavedWorkbook) -> Contents:
    try:
        import ironcalc
    except ImportError as error:
        raise refusal(
            saved.name, "IronCalc is not installed, as it has no build for this Python. Use another engine."
        ) from error

    with _private_copy(_without_comments(saved)) as path:
        try:
            model = ironcalc.load_from_xlsx(str(path), "en", "UTC")
        except Exception as error:
            raise refusal(saved.name, f"IronCalc could not load it ({error}). Try the default engine.") from error
    numbers = {sheet["name"]: number for number, sheet in enumerate(model.get_worksheets_properties())}
    for name, part in saved.package.sheets.items():
        for row, column in part.styles:
            cell, value = (numbers[name], row + 1, column + 1), saved.stored.get((name, row, column))
            if value is None and (name, row, column) not in saved.formulas:
                model.clear_cell_contents(*cell)  # IronCalc loads a blank that openpyxl saved as 0.
            elif (name, row, column) in saved.workings and isinstance(value, int | float):
                model.update_cell_with_number(*cell, value)  # It lacks some functions that an analyst may use.
            elif (name, row, column) in saved.workings:
                model.update_cell_with_text(*cell, str(value))
    model.evaluate()
    results: Contents = {}
    for sheet, row, column in saved.formulas:
        cell = (numbers[sheet], row + 1, column + 1)
        value = model.get_cell_value(*cell)
        is_error = isinstance(value, str) and model.get_cell_type(*cell) == ironcalc.CellType.ErrorValue
        results[sheet, row, column] = CellError(value) if is_error else value
    return results


def find_libreoffice() -> str | None:
    search = os.pathsep.join((os.environ.get("PATH", ""), *map(str, LIBREOFFICE_FOLDERS)))
    return shutil.which("soffice", path=search) or shutil.which("libreoffice", path=search)


def convert_with_libreoffice(content: bytes, suffix: str = "xlsx") -> bytes:
    """Recalculate a workbook and save it again, with a profile that is used for nothing else."""
    program = find_libreoffice()
    if program is None:
        raise InputError(
            "LibreOffice was not found. Install it and put soffice on the PATH, or choose another --engine."
        )
    with _private_copy(content) as path:
        profile, output = path.with_name("profile"), path.with_name("output")
        (profile / "user").mkdir(parents=True)
        (profile / "user" / "registrymodifications.xcu").write_text(ALWAYS_RECALCULATE, encoding="utf-8")
        options = (f"-env:UserInstallation={profile.as_uri()}", "--headless", "--norestore", "--convert-to", suffix)
        _run_with_time_limit([program, *options, "--outdir", str(output), str(path)])
        result = output / f"model.{suffix}"
        if not result.exists():
            raise InputError("LibreOffice could not open the workbook. Check that LibreOffice Calc is installed.")
        return result.read_bytes()


def _run_with_time_limit(command: list[str]) -> None:
    quiet = subprocess.DEVNULL
    with subprocess.Popen(command, stdin=quiet, stdout=quiet, stderr=quiet, start_new_session=True) as process:
        try:
            process.wait(LIBREOFFICE_SECONDS)
        except subprocess.TimeoutExpired as error:
            raise InputError(
                f"LibreOffice did not finish in {LIBREOFFICE_SECONDS} seconds. Try another --engine."
            ) from error
        finally:
            # soffice is a launcher, so the process that does the work must be stopped too.
            if process.poll() is None and sys.platform == "win32":
                subprocess.run(
                    ["taskkill", "/F", "/T", "/PID", str(process.pid)], stdout=quiet, stderr=quiet, check=False
                )
            elif process.poll() is None and sys.platform != "win32":
                os.killpg(process.pid, signal.SIGKILL)


def _libreoffice(saved: SavedWorkbook) -> Contents:
    stored = SavedWorkbook(saved.name, convert_with_libreoffice(saved.content)).stored
    return {address: stored.get(address, "") for address in saved.formulas}


ENGINES: dict[str, Callable[[SavedWorkbook], Contents]] = {
    "formulas": _grouped_formulas,
    "formulas-full": _stock_formulas,
    "ironcalc": _ironcalc,
    "libreoffice": _libreoffice,
}
