"""The models, and the table numbers that tell them apart. Each is imported only when it is needed."""

from collections.abc import Collection
from importlib import import_module

from duos_model.algebra import Link, Methodology

# In the order that they feed each other: the last one present gives the main result.
TABLE_NUMBERS: dict[str, Collection[int]] = {
    "network": range(5000, 6000),
    "pcdm": range(1300, 1400),
    "cdcm": {*range(1000, 1100), 3701},
    "connection": range(6000, 7000),
    "transmission": range(7000, 8000),
}
LINKABLE = ("network", "pcdm", "cdcm")


def methodology(name: str) -> Methodology:
    found: Methodology = import_module(f"duos_model.{name}.editions").METHODOLOGY
    return found


def model_of(table_number: int) -> str | None:
    return next((name for name, numbers in TABLE_NUMBERS.items() if table_number in numbers), None)


def links_between(names: Collection[str]) -> list[Link]:
    if len(names) < 2:
        return []
    from duos_model.links import LINKS

    return [link for link in LINKS if link.source in names and link.target in names]
