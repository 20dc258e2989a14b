"""A publication: the workbook, its results, golden values, and a record of how it was proved."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path

from duos.calculation.checks import Checked
from duos.files.opening import FilePath, read_bytes
from duos.files.problems import refusal
from duos.files.saving import check_output, save
from duos.results.listings import main_listing
from duos.results.printing import as_csv
from duos.verification.golden import golden_text
from duos.verification.outcome import TOLERANCE, Verification
from duos.verification.procedure import verify_content
from duos.version import FORMAT_VERSION, __version__
from duos.workbook.building import workbook_bytes

WORKBOOK, RESULTS, GOLDEN, RECORD = FILES = ("model.xlsx", "results.csv", "golden.json", "record.json")


@dataclass(frozen=True)
class Publication:
    """`files` is empty if a verification failed, as nothing is written then."""

    files: tuple[Path, ...]
    verifications: tuple[Verification, ...]

    @property
    def ok(self) -> bool:
        return all(verification.ok for verification in self.verifications)


def publish(
    inputs: Checked,
    folder: FilePath,
    engines: Sequence[str],
    progress: Callable[[str], object] = lambda _stage: None,
) -> Publication:
    if Path(folder).is_file():
        raise refusal(folder, "This is a file. Give a folder to publish into.")
    calculation = inputs.calculation
    request = calculation.dataset.request
    paths = {name: check_output(Path(folder, name), request.sources) for name in FILES}
    progress("Building the workbook")
    workbook = workbook_bytes(calculation)
    verifications = tuple(
        verify_content(str(paths[WORKBOOK]), workbook, engine, rules=request.rules, progress=progress)
        for engine in dict.fromkeys(engines or ("formulas",))
    )
    if not all(verification.ok for verification in verifications):
        return Publication((), verifications)
    results = as_csv(main_listing(calculation))
    contents = {
        WORKBOOK: workbook,
        # Excel needs a byte-order mark to read anything beyond ASCII.
        RESULTS: results.encode("ascii" if results.isascii() else "utf-8-sig"),
        GOLDEN: golden_text(calculation).encode(),
    }
    record = {
        "format_version": FORMAT_VERSION,
        "duos_version": __version__,
        "editions": {model: edition.name for model, edition in calculation.model.editions.items()},
        "year": calculation.dataset.year,
        "inputs": [_hashed(file.name, file.content) for file in request.files],
        "set": [f"{own.subject}={own.value}" for own in request.overrides],
        "keep": sorted(calculation.dataset.kept),
        "rules": request.rules and _hashed(request.rules, read_bytes(request.rules)),
        "outputs": [_hashed(name, content) for name, content in contents.items()],
        "strict": request.strict,
        "warnings": list(map(asdict, inputs.warnings)),
        "tolerance": TOLERANCE,
        "engines": [
            {"engine": own.engine, "cells_compared": own.cells_compared, "ok": own.ok} for own in verifications
        ],
    }
    contents[RECORD] = (json.dumps(record, indent=2, ensure_ascii=False) + "\n").encode()
    save({paths[name]: content for name, content in contents.items()})
    return Publication(tuple(paths.values()), verifications)


def _hashed(name: str, content: bytes) -> dict[str, str]:
    return {"file": Path(name).name, "sha256": hashlib.sha256(content).hexdigest()}
