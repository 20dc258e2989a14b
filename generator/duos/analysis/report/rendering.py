"""The templates that the report and the local pages share."""

from __future__ import annotations

import base64
import hashlib
from functools import cache
from importlib.resources import files

from jinja2 import ChoiceLoader, Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from duos.version import __version__


@cache
def environment(*packages: str) -> Environment:
    """Each package has a `templates` folder. Only its own scripts may run in a page."""
    packages = (*packages, "duos.analysis.report")
    loader = ChoiceLoader([PackageLoader(own) for own in packages])
    jinja = Environment(loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    jinja.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "ensure_ascii": False}
    paths = (path for own in packages for path in (files(own) / "templates").iterdir() if path.name.endswith(".js"))
    scripts = {path.name: Markup(path.read_text(encoding="utf-8")) for path in paths}
    digests = (base64.b64encode(hashlib.sha256(scripts[own].encode()).digest()).decode() for own in sorted(scripts))
    jinja.globals |= {"version": __version__, "scripts": scripts, "digests": list(digests)}
    return jinja
