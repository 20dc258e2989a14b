"""The models, and the table numbers that tell them apart. Each is imported only when it is needed."""

from collections.abc import Collection, Mapping
from importlib import import_module

from duos_model.algebra import Edition, Link, Methodology

# In the order that they feed each other: the last one present gives the main result.
TABLE_NUMBERS: dict[str, Collection[int]] = {
    "network": range(5000, 6000),
    "pcdm": range(1300, 1400),
    "edcm": {911, 913, 935, *range(1100, 1200)},
    "cdcm": {*range(1000, 1100), 3701},
    "connection": range(6000, 7000),
    "transmission": range(7000, 8000),
}
LINKABLE = ("network", "pcdm", "edcm", "cdcm")


def methodology(name: str) -> Methodology:
    found: Methodology = import_module(f"duos_model.{name}.editions").METHODOLOGY
    return found


def model_of(table_number: int) -> str | None:
    return next((name for name, numbers in TABLE_NUMBERS.items() if table_number in numbers), None)


def links_between(editions: Mapping[str, Edition]) -> list[Link]:
    if len(editions) < 2:
        return []
    from duos_model.links import LINKS

    found = [link for link in LINKS if link.source in editions and link.target in editions]
    if "edcm" in editions and "cdcm" in editions:
        from duos_model.edcm.links import links

        found += links(editions)
    return found
