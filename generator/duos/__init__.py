"""Great Britain's network charging models. The names here, and those in `duos.rules`, are the public API."""

from importlib import import_module
from typing import TYPE_CHECKING

from .version import __version__

__all__ = [
    "InputError", "OpenWarningsError", "Study", "__version__", "build_many", "diff", "diff_many", "example", "init",
    "load", "run_many", "verify",
]  # fmt: skip

if TYPE_CHECKING:
    from .api import build_many, diff, diff_many, example, init, load, run_many, verify
    from .calculation.accepting import OpenWarningsError
    from .files.problems import InputError
    from .study import Study
else:
    # Nothing heavy is imported until it is used, so that the command line can set itself up first.
    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module 'duos' has no attribute '{name}'")
        homes = {"InputError": ".files.problems", "OpenWarningsError": ".calculation.accepting", "Study": ".study"}
        return getattr(import_module(homes.get(name, ".api"), __name__), name)

    def __dir__() -> list[str]:
        return __all__
