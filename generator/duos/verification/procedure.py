"""Verifying one workbook: rebuild the model from its inputs, recalculate the file, and compare the two."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from duos.calculation.accepting import CodedWarning, coded, leading
from duos.calculation.calculation import Calculation
from duos.calculation.checks import checked
from duos.files.opening import FilePath
from duos.files.problems import Caution, InputError, Place, quoted, refusal
from duos.reading.dataset import Dataset, Request, gather
from duos.reading.grid import SETTINGS_TABLE
from duos.reading.input_files import InputFile, from_sheets
from duos.workbook import checks_sheet, front_sheet

from . import golden as golden_values
from .audit import Audit
from .cells import ModelCells
from .corrections import as_released, correction_warnings
from .engines import ENGINES
from .foreign import verify_foreign
from .outcome import NOT_CHECKED, Finding, Verification
from .outline.locating import find_outline
from .outline.pages import saved_pages
from .saved import Contents, SavedWorkbook
from .wording import Wording, wording_for
from .workings import Workings, find_workings

# These change no figure, so a difference from the golden values does not follow from them.
HARMLESS = ("stale", "altered-value", "altered-text", "misleading-format", "unreadable", "hidden", "misdirected")


def verify_content(
    name: str,
    content: bytes,
    engine: str = "formulas",
    golden: FilePath | None = None,
    rules: str | None = None,
    progress: Callable[[str], object] = lambda _stage: None,
    allow_workings: bool = False,
    strict: bool = False,
) -> Verification:
    if engine not in ENGINES:
        raise InputError(f"There is no engine {quoted(engine)}. Choose from {', '.join(ENGINES)}.")
    progress("Reading the inputs")
    saved = SavedWorkbook(name, content)
    file = from_sheets(name, content, saved.sheets)
    dataset = gather(Request((file,), rules=rules))
    calculation = Calculation(as_released(dataset))
    warnings = _warnings(dataset, calculation)
    messages = tuple(own.message for own in leading(warnings))
    if not is_ours(saved, file):
        if golden is not None:
            raise refusal(name, "Golden values can be compared only with a workbook from duos build or duos publish.")
        return replace(verify_foreign(file, calculation), warnings=messages, coded_warnings=warnings, strict=strict)
    expected = {} if golden is None else golden_values.read_golden(golden, calculation)
    progress("Finding the tables")
    cells, wording = locate(saved, file, calculation)
    workings = find_workings(cells) if allow_workings else Workings((), frozenset())
    saved.take_as_typed(workings.formulas)
    progress(f"Recalculating {len(saved.formulas):,} formulas with {engine}")
    recalculated = ENGINES[engine](saved)
    findings = Audit(cells, wording, workings.sheets).findings(recalculated)
    follows = any(finding.kind not in HARMLESS for finding in findings)
    findings += [replace(own, consequence=follows) for own in golden_values.compare(expected, cells, recalculated)]
    notes = (
        *[f"{len(expected):,} golden values were compared too."] * bool(expected),
        *_advice(calculation, findings, allow_workings),
        *_scope(cells, wording, recalculated),
        *workings.notes(),
        NOT_CHECKED,
    )
    compared = sum(address in cells.outline.owners or address in cells.outline.summaries for address in recalculated)
    return Verification(
        name,
        engine,
        compared,
        tuple(sorted(findings, key=lambda own: own.consequence)),
        notes,
        messages,
        warnings,
        strict,
    )


def _warnings(dataset: Dataset, calculation: Calculation) -> tuple[CodedWarning, ...]:
    found, place = checked(calculation).warnings, Place(calculation.files)
    earlier = [code for code in dataset.settings.open_warnings if all(own.code != code for own in found)]
    others = (
        *(Caution(place, "The files that it was built from drew this warning.", code) for code in earlier),
        *(Caution(Place(), text, "files.since_corrected") for text in correction_warnings(dataset, calculation)),
    )
    return (*found, *coded(others, dataset.accepted))


def is_ours(saved: SavedWorkbook, file: InputFile) -> bool:
    """Either sign is enough, so that removing one does not buy the lighter check."""
    names = {sheet.name for sheet in saved.sheets}
    return (
        any(table.number == SETTINGS_TABLE for table in file.tables) or {front_sheet.NAME, checks_sheet.NAME} <= names
    )


def locate(saved: SavedWorkbook, file: InputFile, calculation: Calculation) -> tuple[ModelCells, Wording]:
    wording = wording_for(calculation)
    outline = find_outline(saved_pages(saved), file.tables, calculation, wording.sheets)
    return ModelCells(calculation, saved, outline), wording


def _advice(calculation: Calculation, findings: Sequence[Finding], allow_workings: bool) -> Iterator[str]:
    on_front = [own.expected for own in findings if own.sheet == front_sheet.NAME]
    if calculation.dataset.year and calculation.main.name in on_front:
        yield (
            f"Its charging year picks the edition for {calculation.main.name}, and it names another. "
            "If the year was changed on purpose, run duos build on it."
        )
    in_inputs = any(own.kind == "formula-in-input" for own in findings)
    if allow_workings and in_inputs:
        yield "An input's formula may not read our calculated cells, another file, INDIRECT or OFFSET, by any path."
    elif in_inputs or any(own.found == "a sheet" for own in findings):
        yield "If the extra sheets or input formulas are your own workings, give --allow-workings."


def _scope(cells: ModelCells, wording: Wording, recalculated: Contents) -> Iterator[str]:
    if cells.calculation.replaced:
        names = ", ".join(cells.calculation.replaced)
        yield f"It was checked against the methodology with these rules replaced: {names}."
    if wording.unrecorded:
        yield "The formulas of those rules were checked, but not their notes, which an earlier release worded."
    if any(value != "" and address not in cells.saved.stored for address, value in recalculated.items()):
        yield "Some formulas have no stored value, so viewers show nothing until the file is recalculated and saved."
