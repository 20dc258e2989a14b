import os

import pytest
from hypothesis import HealthCheck, settings

from duos.verification.engines import find_libreoffice
from support import REFERENCE

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=25, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


def _absent(reason):
    (pytest.fail if os.environ.get("DUOS_NO_SKIPS") else pytest.skip)(reason)


@pytest.fixture(scope="session")
def reference():
    if not (REFERENCE / "cdcm").is_dir():
        _absent("DNOs' own data cannot be shipped; set DUOS_REFERENCE_DATA to a folder that holds it")
    return REFERENCE


@pytest.fixture(scope="session")
def libreoffice():
    if find_libreoffice() is None:
        _absent("LibreOffice is not installed")


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """An empty working folder."""
    monkeypatch.chdir(tmp_path)
    return tmp_path
