"""Values from .xlsx, .xlsm, .xlsb, .xls and .ods files."""

from __future__ import annotations

import io
import zipfile

from duos.files import limits
from duos.files.problems import InputError, refusal

from .grid import Sheet
from .unreadable_cells import check_extent, find_unreadable

PROTECTED = "The workbook is protected by a password. Save a copy without one."


def read_spreadsheet(file: str, content: bytes) -> list[Sheet]:
    from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum

    if not content.startswith(b"PK") and "EncryptedPackage".encode("utf-16-le") in content:
        raise refusal(file, PROTECTED)
    try:
        if content.startswith(b"PK"):
            _check_archive(file, content)
        unreadable = find_unreadable(file, content)
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
        sheets = []
        for about in workbook.sheets_metadata:
            if about.typ == SheetTypeEnum.WorkSheet:
                sheet = workbook.get_sheet_by_name(about.name)
                check_extent(file, about.name, *(sheet.end or (0, 0)))
                rows: list[list[object]] = list(map(list, sheet.to_python(skip_empty_area=False)))
                for (row, column), cell in unreadable.get(about.name, {}).items():
                    rows += [[] for _ in range(row + 1 - len(rows))]
                    rows[row] += [""] * (column + 1 - len(rows[row]))
                    rows[row][column] = cell
                sheets.append(Sheet(about.name, rows))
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


def _check_archive(file: str, content: bytes) -> None:
    archive = zipfile.ZipFile(io.BytesIO(content))
    if sum(member.file_size for member in archive.infolist()) > limits.UNPACKED_SIZE:
        size = limits.UNPACKED_SIZE // limits.MEGABYTE
        raise refusal(file, f"The workbook unpacks to over {size} MB. Copy its input sheets into a new one.")
    if "META-INF/manifest.xml" in archive.namelist() and b"encryption-data" in archive.read("META-INF/manifest.xml"):
        raise refusal(file, PROTECTED)
