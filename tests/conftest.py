import gc

import pytest
from hypothesis import HealthCheck, settings

from duos.verification.engines import find_libreoffice
from support import REFERENCE, absent

# As the command does. The workbooks that the tests keep would make each search for garbage slow.
gc.set_threshold(500_000)
settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=25, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    seen = set()
    for item in items:
        if item.get_closest_marker("sampled") and item.function in seen:
            item.add_marker(pytest.mark.slow)
        seen.add(item.function)


@pytest.fixture(scope="session")
def reference():
    if not (REFERENCE / "cdcm").is_dir():
        absent("DNOs' own data cannot be shipped; set DUOS_REFERENCE_DATA to a folder that holds it")
    return REFERENCE


@pytest.fixture(scope="session")
def libreoffice():
    if find_libreoffice() is None:
        absent("LibreOffice is not installed")


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """An empty working folder."""
    monkeypatch.chdir(tmp_path)
    return tmp_path
