"""Running an earlier release, unpacked from git history, beside the code under test."""

import io
import os
import subprocess
import sys
import zipfile
from pathlib import Path

ROOT = Path(__file__).parent.parent
SOURCE_ROOTS = ("model", "generator", "templates")
COMMITS = {"1.0.0": "e8cfaf8"}


def unpack(version, folder):
    """The folder that now holds the release, or None if this copy has no git history."""
    command = ["git", "archive", "--format=zip", COMMITS[version], *SOURCE_ROOTS, "docs", "README.md"]
    try:
        archive = subprocess.run(command, cwd=ROOT, capture_output=True, check=True).stdout
    except (OSError, subprocess.CalledProcessError):
        return None
    zipfile.ZipFile(io.BytesIO(archive)).extractall(folder)
    return Path(folder)


def python(source, *arguments, cwd=None):
    """Run Python on the duos in a folder, whatever is installed."""
    path = os.pathsep.join(str(source / root) for root in SOURCE_ROOTS)
    return subprocess.run(
        [sys.executable, *map(str, arguments)],
        cwd=cwd,
        env={**os.environ, "PYTHONPATH": path, "PYTHONUTF8": "1"},
        capture_output=True,
        encoding="utf-8",
        check=False,
    )


def example(source, name):
    return source / "templates" / "duos_templates" / f"{name}.csv"
