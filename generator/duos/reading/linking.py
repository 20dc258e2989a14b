"""Which links are in force between some editions, and what they do to them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from duos.files.problems import Log, Place
from duos_model.algebra import Edition, Link
from duos_model.catalogue import links_between


def adapted(editions: Sequence[Edition], links: Sequence[Link]) -> list[Edition]:
    for link in links:
        editions = [link.adapt(own) if own.model == link.target else own for own in editions]
    return list(editions)


def supplied_to(model: str, links: Sequence[Link]) -> set[str]:
    """The names of a model's inputs that another model supplies."""
    return {rule.name for link in links if link.target == model for rule in link.rules}


def links_in_force(
    editions: Sequence[Edition], asked: frozenset[int], recorded: frozenset[int], log: Log
) -> tuple[list[Link], frozenset[int]]:
    """The links in force, and the tables that are kept out of them."""
    numbers = {(e.model, own.name): table.number for e in editions for table in e.tables for own in table.inputs}
    links = links_between({edition.model: edition for edition in editions})
    fed = {numbers[link.target, rule.name] for link in links if not link.shared for rule in link.rules}
    fed |= {link.cell[0] for link in links if link.cell}
    for number in sorted(asked - set(numbers.values())):
        log.error(Place(f"--keep {number}"), f"There is no input table {number}.")
    for number in sorted(asked.intersection(numbers.values()) - fed):
        log.note(Place(f"--keep {number}"), "No linked model feeds this table, so there is nothing to keep.")
    kept = (asked | recorded) & fed
    return [
        replace(link, rules=tuple(rule for rule in link.rules if numbers[link.target, rule.name] not in kept))
        for link in links
        if not (link.cell and link.cell[0] in kept)
    ], kept
