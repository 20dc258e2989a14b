"""CSV and TSV in whatever encoding and dialect a spreadsheet program saved them."""

from __future__ import annotations

import codecs
import csv
import io
import re
from collections.abc import Iterable
from itertools import islice

from duos.files import limits
from duos.files.problems import refusal

from .grid import LONGEST_FIGURE, RawTable, Sheet

MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
DELIMITERS = ",;\t|"
DECLARED_DELIMITER = re.compile(r'"?sep=(.)"?[^\S\r\n]*(?=[\r\n])', re.IGNORECASE)
# A mark is plainly a decimal one unless it has one to three digits before it and exactly three after.
PLAIN_DECIMAL = re.compile(
    r"[-+(£\s]*(?:(?:0|\d{4,})([.,])\d+|[\d.,\s]*\d([.,])(?:\d{1,2}|\d{4,}))(?:e[-+]?\d+)?\s?[%)]*", re.I
)


def decode(file: str, content: bytes) -> str:
    encoding = next((name for mark, name in MARKS if content.startswith(mark)), None)
    start = content[:2000]
    if encoding is None and start.count(0) > len(start) // 4:
        encoding = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    for candidate in (encoding,) if encoding else ("utf-8", "cp1252"):
        try:
            text = content.decode(candidate)
        except UnicodeDecodeError:
            continue
        # An export may leave a stray NUL, but a file full of them is not text.
        if text.rstrip("\0").count("\0") <= len(text) // 100:
            return text.replace("\0", "").rstrip("\x1a").lstrip("\ufeff")
    raise refusal(file, "This is not a spreadsheet, or text in an encoding that duos knows. Save it as CSV UTF-8.")


def read_delimited(file: str, text: str) -> tuple[Sheet, str]:
    """The file's grid and its delimiter."""
    declared = DECLARED_DELIMITER.match(text)
    delimiter = declared[1] if declared and declared[1] in DELIMITERS else _likeliest_delimiter(text)
    try:
        rows = _rows(text, delimiter, strict=True)
    except csv.Error:
        rows = _rows_despite_stray_quotes(file, text, delimiter)
    if len(rows) > limits.ROWS or sum(map(len, rows)) > limits.CELLS:
        raise refusal(
            file, f"The file has over {limits.ROWS:,} rows or {limits.CELLS:,} cells. Remove what is not input."
        )
    return Sheet("", rows), delimiter


def _rows(text: str, delimiter: str, strict: bool) -> list[list[str]]:
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True, strict=strict)
    return list(islice(reader, limits.ROWS + 1))


def _rows_despite_stray_quotes(file: str, text: str, delimiter: str) -> list[list[str]]:
    """Text after a closing quotation mark is harmless, but an unclosed one would hide the rows below it."""
    try:
        rows = _rows(text, delimiter, strict=False)
    except csv.Error as error:
        raise refusal(file, "A cell is too long to read. Look for a quotation mark that is not closed.") from error
    hidden_row = re.compile(rf"[\r\n][^\r\n]*{re.escape(delimiter)}")
    for line, row in enumerate(rows):
        if any(map(hidden_row.search, row)):
            raise refusal(file, f"Row {line + 1} has a quotation mark that is not closed. Close it or remove it.")
    return rows


def _likeliest_delimiter(text: str) -> str:
    """A header row starts with the delimiter, because its first cell is empty."""
    sample = text[:200_000]

    def score(delimiter: str) -> tuple[int, int]:
        mark = re.escape(delimiter)
        return len(re.findall(rf'(?:^|[\r\n]) *(?:" *")? *{mark}+ *"?[^\W_]', sample)), sample.count(delimiter)

    return max(DELIMITERS, key=score)


def decimal_mark(tables: Iterable[RawTable], delimiter: str) -> str:
    """The mark that most of the file's figures plainly use, or "" if it is a kind of file that may use either."""
    votes = {".": 0, ",": 0}
    for table in tables:
        # Table 3701 holds lists of codes such as "10,20".
        for row in table.rows[:200] if table.number != 3701 else ():
            for cell in row.cells[:20]:
                match = (
                    PLAIN_DECIMAL.fullmatch(cell.strip())
                    if isinstance(cell, str) and len(cell) < LONGEST_FIGURE
                    else None
                )
                if match:
                    votes[match[1] or match[2]] += 1
    if votes["."] == votes[","]:
        return "" if delimiter == ";" else "."
    return max(votes, key=votes.__getitem__)
