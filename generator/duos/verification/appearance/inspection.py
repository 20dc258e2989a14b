"""Looking over a whole workbook as its reader would."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from duos.files.cell_names import cell_name
from duos.files.problems import refusal
from duos.verification.cells import ModelCells
from duos.verification.outcome import Finding
from duos.verification.package import Package, is_on
from duos.verification.references import Address
from duos.verification.saved import CellError, Contents
from duos.verification.wording import Wording

from .legibility import Legibility
from .looks import Styles
from .sheet_view import Seen, SheetView

OUTSIDE = {"externalLink": "a link to another workbook", "connections": "a data connection"}


def inspect(cells: ModelCells, wording: Wording, recalculated: Contents) -> tuple[list[Finding], set[tuple[str, str]]]:
    """The findings, and the sheet and name of each cell whose contents one of them may have changed."""
    package, seen = cells.saved.package, _seen(cells, wording, recalculated)
    disturbed: list[Address] = []
    try:
        findings, styles = [*_settings(package), *_hidden_sheets(package, seen), *_repeats(package)], Styles(package)
        for name, values in seen.values.items():
            view = SheetView(cells, wording, name, package.sheets[name], seen)
            findings += (
                *view.findings(),
                *Legibility(cells, wording, styles, name, package.sheets[name]).findings(values),
            )
            disturbed += view.disturbed
    except (ValueError, LookupError, SyntaxError, OverflowError) as error:
        message = "Its formatting is damaged, so there is no telling what it shows. Open it in Excel and save it again."
        raise refusal(cells.saved.name, message) from error
    return findings, {(sheet, cell_name(row, column)) for sheet, row, column in disturbed}


def _seen(cells: ModelCells, wording: Wording, recalculated: Contents) -> Seen:
    outline, stored = cells.outline, cells.saved.stored
    among_remarks = (own for own in outline.clauses if own.may_be_remark and wording.find(own.scope, own.text))
    values: dict[str, dict[Address, object]] = {name: {} for name in outline.sheets}
    rows: dict[str, set[int]] = {}
    for address in sorted(
        {*outline.owners, *outline.ours, *(cell for clause in among_remarks for cell in clause.cells)}
    ):
        value = stored.get(address, recalculated.get(address))
        rows.setdefault(address[0], set()).add(address[1])
        if value not in (None, "") and not isinstance(value, CellError):
            values.setdefault(address[0], {})[address] = value
    return Seen(values, rows)


def _settings(package: Package) -> Iterator[Finding]:
    for own in package.workbook.iterfind("{*}calcPr"):
        if own.get("calcMode") == "manual":
            yield Finding("setting", found="manual calculation", expected="automatic")
        if is_on(own.get("iterate")):
            yield Finding("setting", found="iterative calculation", expected="none")
        if not is_on(own.get("fullPrecision"), True):
            yield Finding("setting", found="precision as displayed", expected="full precision")
    for view in package.workbook.iterfind("{*}bookViews/{*}workbookView"):
        if view.get("visibility", "visible") != "visible" or not is_on(view.get("showSheetTabs"), True):
            yield Finding("hidden", found="the window or the sheet tabs hidden", expected="all shown")
    for link in package.relationships("xl/workbook.xml").values():
        if link.kind in OUTSIDE:
            files = ", ".join(own.target for own in package.relationships(link.target).values())
            yield Finding("external-link", found=OUTSIDE[link.kind] + f": {files}" * bool(files), expected="none")


def _hidden_sheets(package: Package, seen: Seen) -> Iterator[Finding]:
    for sheet in package.workbook.iterfind("{*}sheets/{*}sheet"):
        if sheet.get("name") in seen.values and sheet.get("state", "visible") != "visible":
            yield Finding("hidden", sheet.get("name", ""), found="the sheet hidden", expected="all shown")


def _repeats(package: Package) -> Iterator[Finding]:
    sheets = (sheet.get("name", "") for sheet in package.workbook.iterfind("{*}sheets/{*}sheet"))
    for noun, names in (("part", package.names), ("sheet", sheets)):
        for name, count in Counter(name.lower() for name in names).items():
            if count > 1:
                yield Finding("repeated", found=f"{count} of the {noun} {name}", expected="one")
