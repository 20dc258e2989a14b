"""The default engine's short cuts, on the values that could trip them. The answers are Excel's, worked out by hand."""

import io
import subprocess
import sys

import pytest
import xlsxwriter

import duos
from duos.verification.engines import ENGINES
from duos.verification.saved import CellError, SavedWorkbook
from support import built, saved

VALUES = (1, True, "1", "North", "NORTH", "South", None, "#DIV/0!", 0, -2.5)  # In column A, beside 1 to 10 in B.
ERROR = CellError("#DIV/0!")


def recalculated(formula):
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream) as workbook:
        sheet = workbook.add_worksheet()
        for row, value in enumerate(VALUES):
            sheet.write_row(row, 0, (value, row + 1, "=" + formula.format(row + 1)))
        sheet.write(0, 3, "=1/0")
    results = ENGINES["formulas"](SavedWorkbook("values.xlsx", stream.getvalue()))
    return [results["Sheet1", row, 2] for row in range(len(VALUES))]


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("1*(A{0}=1)", [1, 0, 0, 0, 0, 0, 0, 0, 0, 0]),
        ('1*(A{0}<>"north")', [1, 1, 1, 0, 0, 1, 1, 1, 1, 1]),
        ("SUMPRODUCT(($A$1:$A$8=A{0})*$B$1:$B$8)", [1, 2, 3, 9, 9, 6, 7, 8, 7, 0]),
        ("SUMPRODUCT(($B$1:$B$10>10)*B{0})", [0] * 10),
        ("IF(B{0}>8,$D$1,B{0})", [1, 2, 3, 4, 5, 6, 7, 8, ERROR, ERROR]),
        ("MAX(B{0},3)-MIN($B$9:$B$10)", [-6, -6, -6, -5, -4, -3, -2, -1, 0, 1]),
        ("MAX(B{0},$D$1)", [ERROR] * 10),
        ("MAX($A$6:$A$7,-B{0})", [-1, -2, -3, -4, -5, -6, -7, -8, -9, -10]),
    ],
)
def test_values_that_look_alike_are_told_apart(formula, expected):
    found = recalculated(formula)
    assert found == expected
    assert [isinstance(own, CellError) for own in found] == [own is ERROR for own in expected]


@pytest.mark.slow
def test_verifying_does_not_load_scipy(folder):
    code = "import duos, sys; print(duos.verify(sys.argv[1]).ok, 'scipy' in sys.modules)"
    workbook = saved(built(duos.example("cdcm", 2022)))
    assert subprocess.check_output([sys.executable, "-c", code, workbook], text=True).split() == ["True", "False"]
