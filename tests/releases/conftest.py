import pytest

import released
from support import absent


@pytest.fixture(scope="session")
def release(tmp_path_factory):
    source = released.unpack("1.0.0", tmp_path_factory.mktemp("release"))
    if source is None:
        absent("Release 1.0.0 is taken from git history, which this copy lacks")
    found = released.python(source, "-c", "import duos; print(duos.__file__, duos.__version__)").stdout
    assert found.startswith(str(source)) and found.split()[-1] == "1.0.0"
    return source
