"""Verifying one workbook: rebuild the model from its inputs, recalculate the file, and compare the two."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from duos.calculation.calculation import Calculation
from duos.calculation.checks import examine
from duos.files.opening import FilePath
from duos.files.problems import InputError, quoted, refusal
from duos.reading.dataset import Request, gather
from duos.reading.grid import SETTINGS_TABLE
from duos.reading.input_files import from_sheets
from duos.workbook import checks_sheet, front_sheet
from duos.workbook.plan import Plan

from . import golden as golden_values
from .audit import Audit
from .engines import ENGINES
from .foreign import verify_foreign
from .outcome import Verification
from .saved import SavedWorkbook


def verify_content(
    name: str,
    content: bytes,
    engine: str = "formulas",
    golden: FilePath | None = None,
    rules: str | None = None,
    progress: Callable[[str], object] = lambda _stage: None,
) -> Verification:
    if engine not in ENGINES:
        raise InputError(f"There is no engine {quoted(engine)}. Choose from {', '.join(ENGINES)}.")
    progress("Reading the inputs")
    saved = SavedWorkbook(name, content)
    file = from_sheets(name, content, saved.sheets)
    calculation = Calculation(gather(Request((file,), rules=rules)))
    warnings, notes = tuple(map(str, examine(calculation).warnings)), []
    if not _is_ours(saved, {table.number for table in file.tables}):
        if golden is not None:
            raise refusal(name, "Golden values can be compared only with a workbook from duos build or duos publish.")
        return replace(verify_foreign(file, calculation), warnings=warnings)
    expected = {} if golden is None else golden_values.read_golden(golden, calculation)
    progress("Rebuilding the model")
    audit = Audit(Plan(calculation), saved)
    progress(f"Recalculating {len(saved.formulas):,} formulas with {engine}")
    recalculated = ENGINES[engine](saved)
    findings = audit.findings(recalculated)
    follows = any(finding.kind not in ("stale", "altered-value", "altered-text") for finding in findings)
    findings += [replace(own, consequence=follows) for own in golden_values.compare(expected, audit, recalculated)]
    if expected:
        notes.append(f"{len(expected):,} golden values were compared too.")
    on_front = [own.expected for own in findings if own.sheet == front_sheet.NAME]
    if calculation.dataset.year and calculation.main.name in on_front:
        notes.append(
            f"Its charging year picks the edition for {calculation.main.name}, and it names another. "
            "If the year was changed on purpose, run duos build on it."
        )
    if calculation.replaced:
        notes.append(
            f"It was checked against the methodology with these rules replaced: {', '.join(calculation.replaced)}."
        )
    formulas = [address for address, cell in audit.planned.items() if cell.formula and address in recalculated]
    if any(address not in saved.stored and audit.planned[address].value != "" for address in formulas):
        notes.append(
            "Some formulas have no stored value, so viewers show nothing until the file is recalculated and saved."
        )
    return Verification(
        name, engine, len(formulas), tuple(sorted(findings, key=lambda own: own.consequence)), tuple(notes), warnings
    )


def _is_ours(saved: SavedWorkbook, table_numbers: set[int]) -> bool:
    """Either sign is enough, so that removing one does not buy the lighter check."""
    names = {sheet.name for sheet in saved.sheets}
    return SETTINGS_TABLE in table_numbers or {front_sheet.NAME, checks_sheet.NAME} <= names
