"""Loading the functions of `formulas` without waiting for SciPy.

MAX and MIN share a module with statistical functions that no duos workbook uses, and importing SciPy for those
takes a third of a verification. They get stand-ins that import it on first use, so every function still works.
"""

from __future__ import annotations

import importlib
import sys
import threading
from types import SimpleNamespace
from typing import Any

USER = "formulas.functions.stat"


class _Deferred:
    def __init__(self, module: str) -> None:
        self._module = module

    def __getattr__(self, name: str) -> Any:
        return getattr(importlib.import_module(self._module), name)


def _interp1d(*arguments: object, **options: object) -> Any:
    return _Deferred("scipy.interpolate").interp1d(*arguments, **options)


def load_functions() -> None:
    # Another thread could import SciPy while the stand-ins are in its place.
    if "scipy" in sys.modules or USER in sys.modules or threading.active_count() > 1:
        return
    importlib.import_module("formulas.functions")
    stand_ins: dict[str, Any] = {
        "scipy": SimpleNamespace(stats=_Deferred("scipy.stats"), linalg=_Deferred("scipy.linalg")),
        "scipy.interpolate": SimpleNamespace(interp1d=_interp1d),
    }
    sys.modules.update(stand_ins)
    try:
        importlib.import_module(USER)
    except (ImportError, AttributeError):
        pass  # This version wants more of SciPy, and will import it in the ordinary way.
    finally:
        for name in stand_ins:
            del sys.modules[name]
