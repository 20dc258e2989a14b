"""Great Britain's network charging models. The names here, and those in `duos.rules`, are the public API."""

from .api import build_many, diff, diff_many, example, init, load, run_many, verify
from .problems import InputError
from .study import Study
from .version import __version__

__all__ = [
    "InputError", "Study", "__version__", "build_many", "diff", "diff_many", "example", "init", "load",
    "run_many", "verify",
]  # fmt: skip
