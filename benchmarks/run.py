"""Measure duos beside its yardsticks, and print a Markdown table. Name some groups to run only those."""

from __future__ import annotations

import compileall
import platform
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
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
SCENARIOS = 100_000
# Each yardstick runs in a process of its own, so that this one stays small and does not inflate their memory.
IRONCALC = """
import sys, timeit, ironcalc
model = ironcalc.load_from_xlsx(sys.argv[1], "en", "UTC")
print(*timeit.repeat(model.evaluate, number=1, repeat=21))
"""
LIBREOFFICE = "from duos.verification.engines import *; print(find_libreoffice() or '', ALWAYS_RECALCULATE, sep='\\n')"
Line = tuple[str, Cost, str, str, str, bool]  # The work, its cost, the yardstick, the ratio, the target, and if met.


def _python(code: str, *arguments: object) -> str:
    return subprocess.check_output([sys.executable, "-c", code, *map(str, arguments)], text=True)


def _workbook(folder: Path, name: str) -> Path:
    path = folder / f"{name}.xlsx"
    if not path.exists():
        once(duos("build", *CASES[name], "-o", path))
    return path


def build(folder: Path) -> Iterator[Line]:
    program, settings = _python(LIBREOFFICE).split("\n", 1)
    if not program:
        print("LibreOffice is not installed, so build is not measured.", file=sys.stderr)
        return
    profile = folder / "profile"
    (profile / "user").mkdir(parents=True)
    (profile / "user" / "registrymodifications.xcu").write_text(settings, encoding="utf-8")
    convert = [program, f"-env:UserInstallation={profile.as_uri()}", "--headless", "--convert-to", "xlsx", "--outdir"]
    for name, inputs in CASES.items():
        rival = [*convert, str(folder / "converted"), str(_workbook(folder, name))]
        ours, theirs = side_by_side(duos("build", *inputs, "-o", folder / "built.xlsx"), rival, repeats=7)
        ratio = theirs.seconds / ours.seconds
        met = ratio >= 4 and ours.megabytes < 120
        yield f"build, {name}", ours, f"LibreOffice {theirs.seconds:.2f} s", f"{ratio:.1f}× faster", "4×, 120 MB", met


def run(_folder: Path) -> Iterator[Line]:
    for name, inputs in CASES.items():
        ours, theirs = side_by_side(duos("run", *inputs), [sys.executable, "-c", "import numpy"], repeats=21)
        ratio = ours.seconds / theirs.seconds
        yield (
            f"run, {name}",
            ours,
            f"import numpy {theirs.seconds:.3f} s",
            f"{ratio:.2f}× as long",
            "2.5×",
            ratio <= 2.5,
        )


def verify(folder: Path) -> Iterator[Line]:
    for name in CASES:
        workbook = _workbook(folder, name)
        (ours,) = side_by_side(duos("verify", workbook), repeats=3)
        theirs = once(duos("verify", workbook, "--engine", "formulas-full"))
        ratio = theirs.seconds / ours.seconds
        against = f"formulas-full {theirs.seconds:.0f} s, {theirs.megabytes:,.0f} MB"
        yield (
            f"verify, {name}",
            ours,
            against,
            f"{ratio:.0f}× faster",
            "15×, 400 MB",
            ratio >= 15 and ours.megabytes < 400,
        )


def _sweep(name: str, count: int) -> Cost:
    assets = "unit_cost" if len(CASES[name]) > 1 else "1020"
    specs = ("rate_of_return=0.03:0.07", f"{assets}*=normal(1,0.05)", "1053*=normal(1,0.03)")
    return once(duos("sweep", *CASES[name], *(f"--vary={spec}" for spec in specs), "-n", count), one_core=True)


def sweep(folder: Path) -> Iterator[Line]:
    for name in CASES:
        ours = _sweep(name, SCENARIOS)
        each = statistics.median(map(float, _python(IRONCALC, _workbook(folder, name)).split()))
        ratio = each * SCENARIOS / ours.seconds
        against, met = f"IronCalc {1000 * each:.0f} ms each", ratio >= 300 and ours.megabytes < 500
        yield f"sweep of 100,000, {name}", ours, against, f"{ratio:,.0f}× faster", "300×, 500 MB", met
    name, count = "2013 CDCM", 10 * SCENARIOS
    figures = (
        len(subprocess.check_output(duos("sweep", *CASES[name], "--vary=days=365", "--format=csv")).splitlines()) - 1
    )
    ours, results = _sweep(name, count), figures * count * 8 / 1e6
    extra = ours.megabytes - results
    against = f"{figures} results a scenario take {results:,.0f} MB"
    yield f"sweep of 1,000,000, {name}", ours, against, f"{extra:.0f} MB more", "the results, and 150 MB", extra < 150


def scale(folder: Path) -> Iterator[Line]:
    lists: dict[str, tuple[Callable[[Path, int], Path], int]] = {
        "network equipment": (lambda path, times: large_inputs.longer_list(path, "network", 5040, times), 1),
        "connection items": (lambda path, times: large_inputs.longer_list(path, "connection", 6008, times), 1),
        "half-hourly sites": (large_inputs.half_hourly, 20),
    }
    for name, (make, usual) in lists.items():
        small, large = (make(folder / f"{size}.csv", size) for size in (usual, 10 * usual))
        for command in (["run"], ["build", "-o", str(folder / "built.xlsx")]):
            base, ours = side_by_side(duos(*command, small), duos(*command, large), repeats=3)
            time, memory = ours.seconds / base.seconds, ours.megabytes / (base.megabytes or 1)
            against = f"usual size {base.seconds:.2f} s, {base.megabytes:.0f} MB"
            ratios = f"{time:.1f}× time, {memory:.1f}× memory"
            yield f"{command[0]}, 10× {name}", ours, against, ratios, "12×", max(time, memory) <= 12


def transmission(folder: Path) -> Iterator[Line]:
    ours = once(duos("run", large_inputs.transmission(folder / "grid.csv", 1000, 1400, 200), "--format=csv"))
    work = "run, 1,000 nodes, 1,400 circuits, 200 generators, 20 options"
    yield work, ours, "", "", "30 s, 2 GB", ours.seconds < 30 and ours.megabytes < 2000


def main() -> None:
    groups = {group.__name__: group for group in (build, run, verify, sweep, scale, transmission)}
    unknown = set(sys.argv[1:]) - set(groups)
    if unknown:
        raise SystemExit(f"Choose from {', '.join(groups)}.")
    # An installed package is byte-compiled, but a checkout may not be.
    for package in ("duos", "duos_model"):
        compileall.compile_dir(_python(f"import {package}; print({package}.__path__[0])").strip(), quiet=1)
    print(f"Python {platform.python_version()}, {platform.system()} {platform.machine()}\n")
    print("| Work | Time | Memory | Against | Ratio | Target | Met |\n|---|---|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        for name in sys.argv[1:] or groups:
            for work, cost, *comparison, met in groups[name](Path(folder)):
                cells = (
                    work,
                    f"{cost.seconds:.2f} s",
                    f"{cost.megabytes:,.0f} MB",
                    *comparison,
                    "yes" if met else "no",
                )
                print(f"| {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
