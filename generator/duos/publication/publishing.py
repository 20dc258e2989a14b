"""A publication: the workbook, its results, any schedule, golden values, and a record of how it was proved."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path

from duos.calculation.accepting import CodedWarning
from duos.calculation.checks import Checked
from duos.files.opening import FilePath, read_bytes
from duos.files.problems import refusal
from duos.files.saving import check_output, save
from duos.results.listings import main_listing, report_listing
from duos.results.printing import csv_bytes
from duos.verification.golden import golden_text
from duos.verification.outcome import TOLERANCE, Verification
from duos.verification.procedure import verify_content
from duos.version import FORMAT_VERSION, __version__
from duos.workbook.building import workbook_bytes
from duos_model.catalogue import LINKABLE

from .schedule.writing import inputs_allow_one, schedule_bytes

WORKBOOK, RESULTS, GOLDEN, RECORD, SCHEDULE = "model.xlsx", "results.csv", "golden.json", "record.json", "schedule.xlsx"
REPORT = "report.html"
LINKED_RESULTS = {model: f"results-{model}.csv" for model in LINKABLE[:-1]}


@dataclass(frozen=True)
class Publication:
    """`files` is empty if a verification failed, as nothing is written then."""

    files: tuple[Path, ...]
    verifications: tuple[Verification, ...]
    schedule_warnings: tuple[CodedWarning, ...] = ()

    @property
    def ok(self) -> bool:
        return all(verification.ok for verification in self.verifications)


def publish(
    inputs: Checked,
    folder: FilePath,
    engines: Sequence[str],
    page: Callable[[Checked], bytes],
    progress: Callable[[str], object] = lambda _stage: None,
) -> Publication:
    if Path(folder).is_file():
        raise refusal(folder, "This is a file. Give a folder to publish into.")
    calculation = inputs.calculation
    request = calculation.dataset.request
    has_schedule = inputs_allow_one(calculation)
    linked = {
        LINKED_RESULTS[own.model]: own for own in calculation.model.editions.values() if own is not calculation.main
    }
    names = (WORKBOOK, RESULTS, GOLDEN, RECORD, *linked, REPORT, *[SCHEDULE] * has_schedule)
    paths = {name: check_output(Path(folder, name), request.sources) for name in names}
    schedule, warnings = schedule_bytes(calculation) if has_schedule else (b"", ())
    progress("Building the workbook")
    workbook = workbook_bytes(calculation)
    verifications = tuple(
        verify_content(str(paths[WORKBOOK]), workbook, engine, rules=request.rules, progress=progress)
        for engine in dict.fromkeys(engines or ("formulas",))
    )
    if not all(verification.ok for verification in verifications):
        return Publication((), verifications)
    progress("Writing the report")
    contents = {
        WORKBOOK: workbook,
        RESULTS: csv_bytes(main_listing(calculation)),
        GOLDEN: golden_text(calculation).encode(),
        **{name: csv_bytes(report_listing(calculation, own, own.result)) for name, own in linked.items()},
        **({SCHEDULE: schedule} if has_schedule else {}),
        REPORT: page(inputs),
    }
    record = {
        "format_version": FORMAT_VERSION,
        "duos_version": __version__,
        "editions": {model: edition.name for model, edition in calculation.model.editions.items()},
        "year": calculation.dataset.year,
        "inputs": [_hashed(file.name, file.content) for file in request.files],
        "set": [own.in_full for own in calculation.dataset.overrides],
        "keep": sorted(calculation.dataset.kept),
        "rules": request.rules and _hashed(request.rules, read_bytes(request.rules)),
        "outputs": [_hashed(name, content) for name, content in contents.items()],
        "settle": request.settle,
        "without_sites": request.without_sites,
        "strict": request.strict,
        "warnings": list(map(asdict, (*inputs.warnings, *warnings))),
        "tolerance": TOLERANCE,
        "engines": [
            {"engine": own.engine, "cells_compared": own.cells_compared, "ok": own.ok} for own in verifications
        ],
    }
    contents[RECORD] = (json.dumps(record, indent=2, ensure_ascii=False) + "\n").encode()
    outdated = {
        check_output(path, request.sources): None for path in _earlier_outputs(paths[RECORD]) if path.name not in names
    }
    save({paths[name]: content for name, content in contents.items()} | outdated)
    return Publication(tuple(paths.values()), verifications, warnings)


def _earlier_outputs(record: Path) -> list[Path]:
    """What an earlier publication here wrote and nobody has changed. It would be out of date, and may name sites."""
    try:
        written = json.loads(record.read_bytes())["outputs"]
        paths = (record.with_name(name) for name in (SCHEDULE, *LINKED_RESULTS.values()))
        return [path for path in paths if path.is_file() and _hashed(path.name, path.read_bytes()) in written]
    except (OSError, ValueError, KeyError, TypeError):
        return []


def _hashed(name: str, content: bytes) -> dict[str, str]:
    return {"file": Path(name).name, "sha256": hashlib.sha256(content).hexdigest()}
