"""The cells and ranges that a formula names."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from duos.files.cell_names import column_number

Address = tuple[str, int, int]  # Sheet, row and column.
LAST_ROW, LAST_COLUMN = 1_048_576, 16_384
REFERENCE = re.compile(
    r""""(?:[^"]|"")*"|(?<![\w.])(?:'([^']+)'!|(\w+)!)?\$?([A-Z]{1,3})\$?(\d+)(?::\$?([A-Z]{1,3})\$?(\d+))?(?![\w(])"""
)
# Spreadsheet programs respell these when they save, and none of them changes a formula's meaning.
SPELLING = re.compile(r""""(?:[^"]|"")*"|'([^']+)'!|(?<![\w$.])(\d+\.?\d*(?:E[-+]?\d+)?)|[$\s]""", re.IGNORECASE)


class Block(NamedTuple):
    """A cell or range that a formula reads."""

    sheet: str
    top: int
    left: int
    height: int
    width: int

    def addresses(self) -> Iterator[Address]:
        for row in range(self.top, self.top + self.height):
            for column in range(self.left, self.left + self.width):
                yield self.sheet, row, column

    def holds(self, address: Address) -> bool:
        sheet, row, column = address
        return sheet == self.sheet and 0 <= row - self.top < self.height and 0 <= column - self.left < self.width


def blank_out_references(formula: str, home: str) -> tuple[str, list[Block]]:
    """The formula with its references renamed A1, A2 and so on, and what each stood for."""
    blocks: list[Block] = []

    def rename(match: re.Match[str]) -> str:
        quoted, bare, left, top, right, bottom = match.groups()
        if left is None:
            return match[0]
        row, column = int(top) - 1, column_number(left)
        size = (int(bottom) - row, column_number(right) - column + 1) if right else (1, 1)
        blocks.append(Block(quoted or bare or home, row, column, *size))
        return f"A{len(blocks)}"

    return REFERENCE.sub(rename, formula), blocks


def block_named(reference: str, home: str) -> Block | None:
    """The cell or range, if the text is one and nothing more."""
    pattern, blocks = blank_out_references(reference.strip().lstrip("=#"), home)
    return blocks[0] if blocks and pattern == "A1" else None


def respelt(formula: str) -> str:
    def respell(match: re.Match[str]) -> str:
        if match[1] or match[2]:
            return f"{match[1]}!" if match[1] else f"{float(match[2]):.15g}"  # Spreadsheets save 15 digits.
        return match[0] if match[0].startswith('"') else ""

    return SPELLING.sub(respell, formula)
