"""Sets up a private environment in .venv, then runs one task. It needs nothing but Python 3.11 or later.

demo [OPTIONS]     run duos demo
test [OPTIONS]     run the tests; options go to pytest
lint               run ruff, mypy and import-linter
published          rebuild published/ and docs/input-tables.md
ranges             draw the usual ranges of figures from real filings; see docs/warnings.md
record VERSION     record the wording of a release's workbooks; see docs/compatibility.md
benchmark [GROUP]  measure speed and memory
"""

import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")
LINT_IMPORTS = ["-c", "from importlinter.cli import lint_imports_command; lint_imports_command()"]
# Each task's extra dependencies, and its commands. The user's options go to the last of them.
TASKS = {
    "demo": ("", [["-m", "duos", "demo"]]),
    "test": ("[test]", [["-m", "pytest", "-n", "auto"]]),
    "lint": (
        "[test,lint]",
        [["-m", "ruff", "check", "--no-cache"], ["-m", "ruff", "format", "--check"], LINT_IMPORTS, ["-m", "mypy"]],
    ),
    "published": ("", [["docs/generate_reference.py"], ["published/rebuild.py"]]),
    "ranges": ("[test,lint]", [["tests/fit_ranges.py"], ["-m", "ruff", "format", "--quiet", "model"]]),
    "record": ("[test]", [["tests/record_wording.py"]]),
    "benchmark": ("", [["benchmarks/run.py"]]),
}


def python(*arguments: str) -> None:
    status = subprocess.call([str(PYTHON), *arguments], cwd=ROOT)
    if status:
        sys.exit(status)


def set_up(extras: str) -> None:
    """Install the project, unless it has been since pyproject.toml last changed."""
    stamp, wanted = ENVIRONMENT / f"installed{extras}", f"{ROOT}\n".encode() + (ROOT / "pyproject.toml").read_bytes()
    if not stamp.exists() or stamp.read_bytes() != wanted:
        print(f"Setting up {ENVIRONMENT}", file=sys.stderr)
        # One that works is kept: it may be in use, or belong to another Python than this.
        if not PYTHON.exists() or subprocess.call([str(PYTHON), "-m", "pip", "--version"], stdout=subprocess.DEVNULL):
            venv.create(ENVIRONMENT, with_pip=True, clear=True)
        python("-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--editable", f".{extras}")
        stamp.write_bytes(wanted)
    python("-m", "compileall", "-q", "model", "generator")


def main() -> None:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("duos needs Python 3.11 or later.")
    if len(sys.argv) < 2 or sys.argv[1] not in TASKS:
        sys.exit(__doc__)
    extras, commands = TASKS[sys.argv[1]]
    set_up(extras)
    for command in commands:
        python(*command, *(sys.argv[2:] if command is commands[-1] else ()))


if __name__ == "__main__":
    main()
