"""Values from .xlsx, .xlsm, .xlsb, .xls and .ods files."""

from __future__ import annotations

import io
import zipfile

from duos.files import limits
from duos.files.problems import InputError, refusal

from .grid import Sheet
from .unreadable_cells import scan_sheets
from .xlsx_cells import Scan, titled_sheets

PROTECTED = (
    "The workbook is encrypted, by a password or by a sensitivity label. In Excel, save a copy with no password "
    "and with a label that does not encrypt, or save the input sheet as CSV."
)
UNRELATED_CELLS = 4_000_000  # A larger sheet is read only if it has an input table, or if no other has.


def read_spreadsheet(file: str, content: bytes) -> list[Sheet]:
    from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum

    if not content.startswith(b"PK") and "EncryptedPackage".encode("utf-16-le") in content:
        raise refusal(file, PROTECTED)
    try:
        if content.startswith(b"PK"):
            _check_archive(file, content)
            content = with_plain_names(content)
        scans = scan_sheets(content)
        unread = _sheets_to_leave(file, content, scans)
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
        sheets = []
        for name in (about.name for about in workbook.sheets_metadata if about.typ == SheetTypeEnum.WorkSheet):
            if name in unread:
                sheets.append(Sheet(name, [], is_unread=True))
            else:
                rows = workbook.get_sheet_by_name(name).to_python(skip_empty_area=False)
                sheets.append(_marked(name, list(map(list, rows)), scans.get(name, Scan())))
    except PasswordError as error:
        raise refusal(file, PROTECTED) from error
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # The reader is in Rust, and its panics are not ordinary exceptions.
        if "encrypted" in str(error):
            raise refusal(file, PROTECTED) from error
        message = "The file is damaged, or is not a workbook. Open it in Excel and save it again as .xlsx."
        raise refusal(file, message) from error
    return sheets


def with_plain_names(content: bytes) -> bytes:
    """Some Windows programs put backslashes in the names within the archive."""
    archive = zipfile.ZipFile(io.BytesIO(content))
    if not any("\\" in member.orig_filename for member in archive.infolist()):
        return content
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as copy:
        for member in archive.infolist():
            copy.writestr(member.filename.replace("\\", "/"), archive.read(member))
    return stream.getvalue()


def _sheets_to_leave(file: str, content: bytes, scans: dict[str, Scan]) -> set[str]:
    """Those that are large and unrelated. The rest must be within the limits together."""
    unread: set[str] = set()
    is_large = sum(scan.size for scan in scans.values()) > UNRELATED_CELLS
    if (is_large or any(scan.last_row >= limits.ROWS for scan in scans.values())) and content.startswith(b"PK"):
        archive = zipfile.ZipFile(io.BytesIO(content))
        titled = titled_sheets(archive) if "xl/workbook.xml" in archive.namelist() else set()
        room = UNRELATED_CELLS
        for name in sorted(scans.keys() - titled if titled else (), key=lambda own: (scans[own].size, own)):
            room -= scans[name].size
            unread.update([name] if room < 0 or scans[name].last_row >= limits.ROWS else [])
    rest = {name: scan for name, scan in scans.items() if name not in unread}
    if sum(scan.size for scan in rest.values()) > limits.CELLS or any(s.last_row >= limits.ROWS for s in rest.values()):
        largest = max(rest, key=lambda name: (rest[name].last_row >= limits.ROWS, rest[name].size))
        raise refusal(
            file,
            f"Sheet '{largest}' runs past {limits.ROWS:,} rows, or the sheets together past {limits.CELLS:,} cells. "
            "Delete the stray cells.",
        )
    return unread


def _marked(name: str, rows: list[list[object]], scan: Scan) -> Sheet:
    for (row, column), cell in scan.unreadable.items():
        rows += [[] for _ in range(row + 1 - len(rows))]
        rows[row] += [""] * (column + 1 - len(rows[row]))
        rows[row][column] = cell
    return Sheet(name, rows, scan.zeros)


def _check_archive(file: str, content: bytes) -> None:
    archive = zipfile.ZipFile(io.BytesIO(content))
    if sum(member.file_size for member in archive.infolist()) > limits.UNPACKED_SIZE:
        size = limits.UNPACKED_SIZE // limits.MEGABYTE
        raise refusal(file, f"The workbook unpacks to over {size} MB. Copy its input sheets into a new one.")
    if "META-INF/manifest.xml" in archive.namelist() and b"encryption-data" in archive.read("META-INF/manifest.xml"):
        raise refusal(file, PROTECTED)
