"""Measure duos beside its yardsticks, and print a Markdown table. Name some groups to run only those."""

from __future__ import annotations

import compileall
import os
import platform
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from importlib.resources import files
from pathlib import Path

import large_inputs
from measuring import Cost, duos, once, side_by_side

TEMPLATES = Path(str(files("duos_templates")))
CASES = {
    "2013 CDCM": [TEMPLATES / "cdcm-2013.csv"],
    "2022 CDCM": [TEMPLATES / "cdcm-2022.csv"],
    "linked demo": [TEMPLATES / "network.csv", TEMPLATES / "cdcm-2026.csv"],
}
OTHER_MODELS = {
    "network": [TEMPLATES / "network.csv"],
    "PCDM": [TEMPLATES / "pcdm-2024.csv"],
    "EDCM": [TEMPLATES / "edcm-2026.csv"],
    "connection": [TEMPLATES / "connection.csv"],
    "transmission": [TEMPLATES / "transmission.csv"],
}
LISTS = {
    "network assets and equipment": ("network", (5030, 5040)),
    "EDCM sites and locations": ("edcm-lric-2022", (913, 935)),
    "connection items": ("connection", (6008,)),
    "generators": ("transmission", (7006,)),
}
REFERENCE = Path(os.environ.get("DUOS_REFERENCE_DATA", Path(__file__).parents[2] / "shared" / "data"))
SCENARIOS = 100_000
# Each yardstick runs in a process of its own, so that this one stays small and does not inflate their memory.
IRONCALC = """
import sys, timeit, ironcalc
model = ironcalc.load_from_xlsx(sys.argv[1], "en", "UTC")
print(*timeit.repeat(model.evaluate, number=1, repeat=21))
"""
LIBREOFFICE = "from duos.verification.engines import *; print(find_libreoffice() or '', ALWAYS_RECALCULATE, sep='\\n')"
Line = tuple[str, Cost, str, str]  # The work, its cost, the yardstick and the ratio.


def _python(code: str, *arguments: object) -> str:
    return subprocess.check_output([sys.executable, "-c", code, *map(str, arguments)], text=True)


def _workbook(folder: Path, name: str, inputs: Sequence[Path]) -> Path:
    path = folder / f"{name}.xlsx"
    if not path.exists():
        once(duos("build", *inputs, "-o", path))
    return path


def _reference(name: str, path: str) -> dict[str, list[Path]]:
    if not (REFERENCE / path).exists():
        print(f"DUOS_REFERENCE_DATA has no {path}, so the {name} is not measured.", file=sys.stderr)
        return {}
    return {name: [REFERENCE / path]}


def build(folder: Path) -> Iterator[Line]:
    program, settings = _python(LIBREOFFICE).split("\n", 1)
    if not program:
        print("LibreOffice is not installed, so build is not measured.", file=sys.stderr)
        return
    profile = folder / "profile"
    (profile / "user").mkdir(parents=True)
    (profile / "user" / "registrymodifications.xcu").write_text(settings, encoding="utf-8")
    convert = [program, f"-env:UserInstallation={profile.as_uri()}", "--headless", "--convert-to", "xlsx", "--outdir"]
    for name, inputs in (CASES | OTHER_MODELS | _reference("650-site EDCM", "edcm/2022-lric-large.inputs.csv")).items():
        rival = [*convert, str(folder / "converted"), str(_workbook(folder, name, inputs))]
        ours, theirs = side_by_side(duos("build", *inputs, "-o", folder / "built.xlsx"), rival, repeats=7)
        yield (
            f"build, {name}",
            ours,
            f"LibreOffice {theirs.seconds:.2f} s",
            f"{theirs.seconds / ours.seconds:.1f}× faster",
        )


def run(_folder: Path) -> Iterator[Line]:
    for name, inputs in CASES.items():
        ours, theirs = side_by_side(duos("run", *inputs), [sys.executable, "-c", "import numpy"], repeats=21)
        yield (
            f"run, {name}",
            ours,
            f"import numpy {theirs.seconds:.3f} s",
            f"{ours.seconds / theirs.seconds:.1f}× as long",
        )


def verify(folder: Path) -> Iterator[Line]:
    for name, inputs in CASES.items():
        workbook = _workbook(folder, name, inputs)
        (ours,) = side_by_side(duos("verify", workbook), repeats=3, in_terminal=True)
        theirs = once(duos("verify", workbook, "--engine", "formulas-full"), in_terminal=True)
        against = f"formulas-full {theirs.seconds:.0f} s, {theirs.megabytes:,.0f} MB"
        yield f"verify, {name}", ours, against, f"{theirs.seconds / ours.seconds:.0f}× faster"


def _sweep(name: str, count: int) -> Cost:
    assets = "unit_cost" if len(CASES[name]) > 1 else "1020"
    specs = ("rate_of_return=0.03:0.07", f"{assets}*=normal(1,0.05)", "1053*=normal(1,0.03)")
    return once(duos("sweep", *CASES[name], *(f"--vary={spec}" for spec in specs), "-n", count))


def sweep(folder: Path) -> Iterator[Line]:
    for name, inputs in CASES.items():
        ours = _sweep(name, SCENARIOS)
        each = statistics.median(map(float, _python(IRONCALC, _workbook(folder, name, inputs)).split()))
        against = f"IronCalc {1000 * each:.0f} ms each"
        yield f"sweep of 100,000, {name}", ours, against, f"{each * SCENARIOS / ours.seconds:,.0f}× faster"
    yield "sweep of 1,000,000, 2013 CDCM", _sweep("2013 CDCM", 10 * SCENARIOS), "", ""


def _growth(work: str, usual: Sequence[str], larger: Sequence[str]) -> Line:
    base, ours = side_by_side(usual, larger, repeats=3)
    ratios = f"{ours.seconds / base.seconds:.1f}× time, {ours.megabytes / (base.megabytes or 1):.1f}× memory"
    return work, ours, f"usual size {base.seconds:.2f} s, {base.megabytes:.0f} MB", ratios


def scale(folder: Path) -> Iterator[Line]:
    for name, (example, numbers) in LISTS.items():
        inputs = {n: large_inputs.longer_lists(folder / f"{n}.csv", example, numbers, n) for n in (1, 10)}
        workbooks = (_workbook(folder, f"{name} {times}", [path]) for times, path in inputs.items())
        yield _growth(f"verify, 10× {name}", *(duos("verify", path) for path in workbooks))
    readings = (large_inputs.half_hourly(folder / f"{sites}.csv", sites) for sites in (20, 200))
    yield _growth("run, 10× half-hourly sites", *(duos("run", path) for path in readings))


def transmission(folder: Path) -> Iterator[Line]:
    yardstick = duos("build", *CASES["2022 CDCM"], "-o", folder / "built.xlsx")
    for name, inputs in _reference("GB network", "public/etys-2023-as-published.inputs.csv").items():
        ours, theirs = side_by_side(duos("run", *inputs, "--format=csv"), yardstick, repeats=5)
        against = f"build, 2022 CDCM {theirs.seconds:.2f} s"
        yield f"run, {name}", ours, against, f"{ours.seconds / theirs.seconds:.1f}× as long"
    for nodes in (1000, 3600):
        grid = large_inputs.transmission(folder / "grid.csv", nodes, nodes * 7 // 5, nodes // 5)
        yield f"run, {nodes:,} nodes", once(duos("run", grid, "--format=csv")), "", ""


def main() -> None:
    groups = {group.__name__: group for group in (build, run, verify, sweep, scale, transmission)}
    unknown = set(sys.argv[1:]) - set(groups)
    if unknown:
        raise SystemExit(f"Choose from {', '.join(groups)}.")
    # An installed package is byte-compiled, but a checkout may not be.
    for package in ("duos", "duos_model"):
        compileall.compile_dir(_python(f"import {package}; print({package}.__path__[0])").strip(), quiet=1)
    print(f"Python {platform.python_version()}, {platform.system()} {platform.machine()}\n")
    print("| Work | Time | Memory | Against | Ratio |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        for name in sys.argv[1:] or groups:
            for work, cost, against, ratio in groups[name](Path(folder)):
                print(f"| {work} | {cost.seconds:.2f} s | {cost.megabytes:,.0f} MB | {against} | {ratio} |", flush=True)


if __name__ == "__main__":
    main()
