"""The Checks sheet: each check's count of faults, the first row at fault, any acceptance, and the overall status."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from duos.calculation.calculation import Calculation
from duos.calculation.checks import alarm_of
from duos.calculation.diagnosis import points_to_inputs
from duos.files.cell_names import cell_name
from duos_model.algebra.quantity import Quantity

from .positions import Position, Positions
from .sheets import Area, Cell, Sheet, Style, prefix

NAME = "Checks"
STATUS_ROW, FIRST_ROW = 3, 9
HEADINGS = [
    "Kind",
    "Faults",
    "First row at fault",
    "Workings",
    "Code",
    "Accepted because",
    "Running count",
    "As listed",
]
KIND, FAULTS, FIRST, WORKINGS, CODE, REASON, RUNNING, LISTED = range(1, 9)
LONGEST_FORMULA = 380  # For a check with many columns, the link to its workings must do.
ALL_CLEAR = "OK: no errors or warnings"
NUMBER, TEXT = Style("formula"), Style("formula text")


class WarningCells(NamedTuple):
    """Where the input sheet keeps what is known of warnings."""

    codes: str  # The addresses of the two columns of table 9002.
    reasons: str
    accepted: Mapping[str, str]
    open_on_reading: Cell  # Copies of two cells of table 9001.
    accepted_on_reading: Cell


def checks_sheet(
    calculation: Calculation, positions: Positions, calculated: Sequence[Sheet], warnings: WarningCells
) -> Sheet:
    summary = "An error makes the results unfit for use. A warning changes no figure; table 9002 can accept it by code."
    sheet = Sheet(NAME, "checks", summary).begin(NAME)
    sheet.row = FIRST_ROW - 1
    sheet.header(HEADINGS, "What would be wrong", over_text=(KIND, FIRST, WORKINGS, CODE, REASON, LISTED))
    checks = [quantity for quantity in positions.of if quantity.kind == "check"]
    for check in sorted(checks, key=lambda check: (alarm_of(check).severity, not points_to_inputs(check))):
        _check_row(sheet, calculation, check, positions.of[check], warnings)
    _file_rows(sheet, warnings)
    for other in calculated:
        top, bottom = min(row for row, column in other.cells if column), max(row for row, _ in other.cells)
        whole = Area(top, 1, bottom, max(column for _, column in other.cells)).address(other.name)
        cells = {
            FAULTS: Cell(0.0, NUMBER, f"IF(ISERROR(SUM({whole})),1,0)"),
            WORKINGS: Cell(other.name, Style("link"), link=f"'{other.name}'!A1"),
            CODE: Cell("error", TEXT),
        }
        _row(sheet, f"A cell on sheet {other.name} shows an error.", "error", cells)
    _status(sheet)
    sheet.widths.update({0: 100, KIND: 12, FAULTS: 9, FIRST: 36, WORKINGS: 22, CODE: 40, REASON: 40, LISTED: 60})
    sheet.freeze = (FIRST_ROW, 0)
    return sheet


def status_cell(checks: Sheet) -> Cell:
    """A copy of the overall status, for another sheet."""
    return checks.cells[STATUS_ROW, 1]._replace(formula=f"{prefix(NAME)}$B${STATUS_ROW + 1}")


def fault_lines(checks: Sheet, count: int) -> list[Cell]:
    """For another sheet: the first few checks that find a fault, and then how many more do."""
    listed, running = (Area(FIRST_ROW, own, checks.row - 1, own).address(NAME) for own in (LISTED, RUNNING))
    found = [text for row in range(FIRST_ROW, checks.row) if (text := checks.cells[row, LISTED].value)]
    padded, more = [*(found or ["None."]), *[""] * count], " more are on the Checks sheet."
    lines = [
        Cell(
            padded[n],
            Style("text"),
            f'IF(MAX({running})>{n},INDEX({listed},MATCH({n + 1},{running},0)),"{"None." * (not n)}")',
        )
        for n in range(count)
    ]
    rest = f"{len(found) - count}{more}" * (len(found) > count)
    return [*lines, Cell(rest, Style("text"), f'IF(MAX({running})>{count},(MAX({running})-{count})&"{more}","")')]


def _row(sheet: Sheet, description: str, severity: str, cells: Mapping[int, Cell]) -> None:
    sheet.put(0, description, "label")
    if len(description) > 105:
        sheet.heights[sheet.row] = 30
    sheet.put(KIND, severity, "formula text")
    for column in range(FAULTS, RUNNING):
        sheet.cells[sheet.row, column] = cells.get(column, Cell(None, Style("absent")))
    _list(sheet)
    sheet.row += 1


def _list(sheet: Sheet) -> None:
    """The two cells that the front sheet's list is drawn from."""
    row, columns = sheet.row, (0, FAULTS, FIRST, CODE, REASON)
    what, faults, first, code, reason = (cell_name(row, column) for column in columns)
    found = {column: sheet.cells[row, column].value or "" for column in columns}
    above = sheet.cells[row - 1, RUNNING].value
    count = (above if isinstance(above, float) else 0.0) + bool(found[FAULTS])
    sheet.cells[row, RUNNING] = Cell(
        count, NUMBER, f"SUM({cell_name(row - 1, RUNNING)})+IF(ISERROR({faults}),0,IF({faults}>0,1,0))"
    )
    line = (
        f"Accepted ({found[REASON]}) " * bool(found[REASON])
        + f"[{found[CODE]}] {found[0]}"
        + f" See {found[FIRST]}." * bool(found[FIRST])
    )
    formula = (
        f'IF(ISERROR({faults}),"",IF({faults}=0,"",IF({reason}="","","Accepted ("&{reason}&") ")&"["&{code}&"] "&{what}'
        f'&IF({first}="",""," See "&{first}&".")))'
    )
    sheet.cells[row, LISTED] = Cell(line * bool(found[FAULTS]), Style("remark"), formula)


def _check_row(sheet: Sheet, calculation: Calculation, check: Quantity, home: Position, warnings: WarningCells) -> None:
    assert check.rule is not None
    flags, severity = calculation[check], alarm_of(check).severity
    cells = {
        FAULTS: Cell(float(flags.sum()), NUMBER, f"SUM({_address(home.area, home.sheet)})"),
        WORKINGS: Cell(f"Table {home.table}", Style("link"), link=home.link),
        CODE: Cell(check.key, TEXT),
    }
    if home.row_axes and len(_first_row(home)) < LONGEST_FORMULA:
        by_column = flags.reshape(len(home.row_axes[0]), -1).T
        first = next((home.row_axes[0].labels[int(own.argmax())] for own in by_column if own.any()), "")
        cells[FIRST] = Cell(first, TEXT, _first_row(home))
    if severity == "warning":
        place = f"MATCH({cell_name(sheet.row, CODE)},{warnings.codes},0)"
        cells[REASON] = Cell(
            warnings.accepted.get(check.key, ""),
            TEXT,
            f'IF(ISERROR({place}),"",TRIM(INDEX({warnings.reasons},{place})&""))',
        )
    _row(sheet, check.rule.description + f" ({check.source})" * bool(check.source), severity, cells)


def _file_rows(sheet: Sheet, warnings: WarningCells) -> None:
    def count(copy: Cell) -> Cell:
        return Cell(float(bool(copy.value)), NUMBER, f'IF({copy.formula}="",0,1)')

    still_open, accepted = warnings.open_on_reading, warnings.accepted_on_reading
    cells = {FAULTS: count(still_open), CODE: still_open}
    _row(sheet, "The input files drew a warning when this workbook was built from them.", "warning", cells)
    cells = {FAULTS: count(accepted), CODE: Cell("files", TEXT), REASON: accepted}
    _row(sheet, "The input files drew a warning that was accepted.", "warning", cells)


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


def _status(sheet: Sheet) -> None:
    rows = range(FIRST_ROW, sheet.row)
    kinds, faults, reasons = (Area(rows[0], column, rows[-1], column) for column in (KIND, FAULTS, REASON))
    counts = []
    tallies = (("Errors", "error", False), ("Warnings", "warning", False), ("Accepted warnings", "warning", True))
    for row, (caption, kind, is_accepted) in enumerate(tallies, STATUS_ROW + 1):
        chosen = (own for own in rows if sheet.cells[own, KIND].value == kind)
        found = (
            sheet.cells[own, FAULTS].value for own in chosen if bool(sheet.cells[own, REASON].value) == is_accepted
        )
        counts.append(sum(own for own in found if isinstance(own, float)))
        test = f'({kinds.address()}="{kind}")*({reasons.address()}{"<>" if is_accepted else "="}"")'
        sheet.cells[row, 0] = Cell(caption, Style("label"))
        sheet.cells[row, 1] = Cell(float(counts[-1]), NUMBER, f"SUMPRODUCT({test}*{faults.address()})")
    errors, warnings, accepted = (f"$B${STATUS_ROW + offset}" for offset in (2, 3, 4))
    formula = (
        f'IF(ISERROR({errors}+{warnings}),"Some cells show errors",'
        f'IF({errors}+{warnings}>0,"Errors: "&{errors}&", warnings: "&{warnings},'
        f'IF({accepted}>0,"OK, with accepted warnings: "&{accepted},"{ALL_CLEAR}")))'
    )
    status = f"OK, with accepted warnings: {counts[2]:.0f}" if counts[2] else ALL_CLEAR
    if any(counts[:2]):
        status = f"Errors: {counts[0]:.0f}, warnings: {counts[1]:.0f}"
    sheet.cells[STATUS_ROW, 0] = Cell("Status", Style("label"))
    sheet.cells[STATUS_ROW, 1] = Cell(status, Style("status"), formula)
    sheet.alerts += [faults, Area(STATUS_ROW, 1, STATUS_ROW + 2, 1)]
