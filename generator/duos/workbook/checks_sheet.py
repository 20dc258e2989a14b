"""The Checks sheet: each check's count of faults and the first row at fault, and the overall status."""

from __future__ import annotations

from collections.abc import Sequence

from duos.calculation.calculation import Calculation
from duos.calculation.checks import alarm_of
from duos_model.algebra.quantity import Quantity

from .positions import Position, Positions
from .sheets import Area, Cell, Sheet, Style, prefix

NAME = "Checks"
STATUS_ROW, FIRST_ROW = 3, 8
ALL_CLEAR = "OK: no errors or warnings"


def checks_sheet(calculation: Calculation, positions: Positions, calculated: Sequence[Sheet]) -> Sheet:
    sheet = Sheet(NAME, "checks", "An error makes the results unfit for use. A warning changes no figure.").begin(NAME)
    sheet.row = FIRST_ROW - 1
    sheet.header(["Kind", "Faults", "First row at fault", "Workings"], "What would be wrong", over_text=(1, 3, 4))
    checks = [quantity for quantity in positions.of if quantity.kind == "check"]
    counts = {"error": 0.0, "warning": 0.0}
    for check in sorted(checks, key=lambda check: alarm_of(check).severity):
        counts[alarm_of(check).severity] += _check_row(sheet, calculation, check, positions.of[check])
    for other in calculated:
        top, bottom = min(row for row, column in other.cells if column), max(row for row, _ in other.cells)
        whole = Area(top, 1, bottom, max(column for _, column in other.cells)).address(other.name)
        _row(
            sheet,
            f"A cell on sheet {other.name} shows an error.",
            "error",
            Cell(0.0, Style("formula"), f"IF(ISERROR(SUM({whole})),1,0)"),
        )
        sheet.put(3, None, "absent")
        sheet.cells[sheet.row, 4] = Cell(other.name, Style("link"), link=f"'{other.name}'!A1")
        sheet.row += 1
    _status(sheet, counts)
    sheet.widths.update({0: 100, 1: 12, 2: 12, 3: 40, 4: 24})
    sheet.freeze = (FIRST_ROW, 0)
    return sheet


def status_cell(checks: Sheet) -> Cell:
    """A copy of the overall status, for another sheet."""
    return checks.cells[STATUS_ROW, 1]._replace(formula=f"{prefix(NAME)}$B${STATUS_ROW + 1}")


def _row(sheet: Sheet, description: str, severity: str, count: Cell) -> None:
    sheet.put(0, description, "label")
    if len(description) > 105:
        sheet.heights[sheet.row] = 30
    sheet.put(1, severity, "formula text")
    sheet.cells[sheet.row, 2] = count


def _check_row(sheet: Sheet, calculation: Calculation, check: Quantity, home: Position) -> float:
    assert check.rule is not None
    flags, area = calculation[check], home.area
    source = f" ({check.source})" if check.source else ""
    count = Cell(float(flags.sum()), Style("formula"), f"SUM({_address(area, home.sheet)})")
    _row(sheet, check.rule.description + source, alarm_of(check).severity, count)
    sheet.put(3, None, "absent")
    if home.row_axes:
        formula = _first_row(home)
        by_column = flags.reshape(len(home.row_axes[0]), -1).T
        first = next((home.row_axes[0].labels[int(own.argmax())] for own in by_column if own.any()), "")
        sheet.cells[sheet.row, 3] = Cell(first, Style("formula text"), formula)
    sheet.cells[sheet.row, 4] = Cell(f"Table {home.table}", Style("link"), link=home.link)
    sheet.row += 1
    return float(flags.sum())


def _first_row(home: Position) -> str:
    area = home.area
    labels = _address(area._replace(left=0, right=0), home.sheet)
    *earlier, last = (
        _address(area._replace(left=own, right=own), home.sheet) for own in range(area.left, area.right + 1)
    )
    row = f"MATCH(1,{last},0)"
    for cells in reversed(earlier):
        row = f"IF(SUM({cells})>0,MATCH(1,{cells},0),{row})"
    label = f"INDEX({labels},{row})" if area.top < area.bottom else labels
    return f'IF(SUM({_address(area, home.sheet)})>0,{label},"")'


def _address(area: Area, sheet: str) -> str:
    address = area.address(sheet)
    return address.rsplit(":", 1)[0] if area[:2] == area[2:] else address


def _status(sheet: Sheet, counts: dict[str, float]) -> None:
    kinds, faults = (Area(FIRST_ROW, column, sheet.row - 1, column) for column in (1, 2))
    errors, warnings = (f"$B${STATUS_ROW + offset}" for offset in (2, 3))
    tally = f'"Errors: "&{errors}&", warnings: "&{warnings}'
    formula = (
        f'IF(ISERROR({errors}+{warnings}),"Some cells show errors",IF({errors}+{warnings}=0,"{ALL_CLEAR}",{tally}))'
    )
    status = f"Errors: {counts['error']:.0f}, warnings: {counts['warning']:.0f}" if any(counts.values()) else ALL_CLEAR
    sheet.cells[STATUS_ROW, 0] = Cell("Status", Style("label"))
    sheet.cells[STATUS_ROW, 1] = Cell(status, Style("status"), formula)
    for row, (kind, count) in enumerate(counts.items(), STATUS_ROW + 1):
        sheet.cells[row, 0] = Cell(f"{kind.capitalize()}s", Style("label"))
        sheet.cells[row, 1] = Cell(
            count, Style("formula"), f'SUMPRODUCT(({kinds.address()}="{kind}")*{faults.address()})'
        )
    sheet.alerts += [faults, Area(STATUS_ROW, 1, STATUS_ROW + 2, 1)]
