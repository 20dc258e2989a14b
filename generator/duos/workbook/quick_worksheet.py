"""An XlsxWriter worksheet with short cuts for the plain cells that are nearly all of ours.

It leans on XlsxWriter's internals, so the dependency is held to one minor version, and a test compares the
result with what the ordinary worksheet writes.
"""

from __future__ import annotations

import re
from typing import Any

from xlsxwriter.worksheet import CellBlankTuple, CellFormulaTuple, CellNumberTuple, CellStringTuple, Worksheet

from duos.files.cell_names import column_letters

CODE_LIKE = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)")  # A reader would take it for a character's code.


def _escaped(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


class _Styles(dict[Any, str]):
    def __missing__(self, look: Any) -> str:
        self[look] = f'" s="{look._get_xf_index()}"'
        return self[look]


class QuickWorksheet(Worksheet):  # type: ignore[misc]
    def write_formula(self, row: int, column: int, formula: str, look: Any, value: object) -> int:
        """Our formulas use no newer function and no array, so there is nothing to search them for."""
        self.table[row][column] = CellFormulaTuple(formula, look, value)
        return 0

    def write_blank(self, row: int, column: int, _value: None, look: Any) -> int:
        self.table[row][column] = CellBlankTuple(look)
        return 0

    def write_string(self, row: int, column: int, text: str, look: Any) -> int:
        if len(text) > self.xls_strmax // 2:  # It may be too long for Excel.
            return int(super().write_string(row, column, text, look))
        self.table[row][column] = CellStringTuple(self.str_table._get_shared_string_index(text), look)
        return 0

    def _assemble_xml_file(self) -> None:
        rows = [row for row, cells in self.table.items() if cells]
        if rows:
            self._check_dimensions(min(rows), 0)
            if self._check_dimensions(max(rows), max(max(self.table[row]) for row in rows)):
                raise ValueError(f"Sheet '{self.name}' has more rows or columns than Excel allows.")
        super()._assemble_xml_file()

    def _write_rows(self) -> None:
        """Without the rows' spans, which are an optional hint to the reader."""
        write, styles = self.fh.write, _Styles()
        letters = [column_letters(column) for column in range(self.dim_colmax + 1)]
        for row in range(self.dim_rowmin, self.dim_rowmax + 1):
            cells, number = self.table.get(row), str(row + 1)
            if not cells:
                if row in self.row_info:
                    self._write_empty_row(row, None, self.row_info[row])
                continue
            if row in self.row_info:
                self._write_row(row, None, self.row_info[row])
            else:
                write(f'<row r="{number}">')
            for column, cell in sorted(cells.items()):
                kind = type(cell)
                if kind is CellFormulaTuple:
                    formula, look, value = cell
                    start = f'<c r="{letters[column]}{number}{styles[look]}'
                    if isinstance(value, str):  # Marked as text even if it reads like an error code.
                        start, value = f'{start} t="str"', _escaped(CODE_LIKE.sub("_x005F_", value))
                    write(f"{start}><f>{_escaped(formula)}</f><v>{value}</v></c>")
                elif kind is CellBlankTuple:
                    write(f'<c r="{letters[column]}{number}{styles[cell.format]}/>')
                elif kind is CellStringTuple:
                    write(f'<c r="{letters[column]}{number}{styles[cell.format]} t="s"><v>{cell.string}</v></c>')
                elif kind is CellNumberTuple:
                    write(f'<c r="{letters[column]}{number}{styles[cell.format]}><v>{cell.number:.16G}</v></c>')
                else:
                    self._write_cell(row, column, cell)
            write("</row>")
