"""Warnings with their codes, and which of them table 9002 accepts."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from duos.files.problems import Caution, Place

from .calculation import Calculation


@dataclass(frozen=True)
class CodedWarning:
    code: str
    message: str
    reason: str = ""  # From table 9002. With one, the warning is accepted.
    follows_from: str = ""  # The code of an open warning that names the slip behind this one.

    @property
    def is_open(self) -> bool:
        return not self.reason


class OpenWarningsError(Exception):
    """A strict run met warnings that table 9002 does not accept. `warnings` holds every one, accepted or not."""

    def __init__(self, *warnings: CodedWarning) -> None:
        super().__init__(*warnings)
        self.warnings = warnings

    def __str__(self) -> str:
        return "\n".join(f"{own.message} [{own.code}]" for own in leading(self.warnings))


def coded(cautions: Iterable[Caution], reasons: Mapping[str, str]) -> tuple[CodedWarning, ...]:
    """If the slip was no slip after all, what followed from it must be looked into too."""
    return tuple(
        dict.fromkeys(
            CodedWarning(own.code, str(own), reasons.get(own.code, ""), "" if own.cause in reasons else own.cause)
            for own in cautions
        )
    )


def leading(warnings: Iterable[CodedWarning]) -> list[CodedWarning]:
    """The open ones, without those that only follow from another."""
    return [own for own in warnings if own.is_open and not own.follows_from]


def open_count(count: int) -> str:
    return f"{count} open warning{'s' * (count != 1)}"


def about_the_files(calculation: Calculation) -> list[Caution]:
    """Warnings that no formula can repeat, as they are about how the inputs were given."""
    dataset = calculation.dataset
    found = [own for own in dataset.log.warnings if own.code not in calculation.model.quantities]
    if dataset.settings.rules_replaced and not calculation.replaced:
        message = (
            f"The workbook was built with other rules for {dataset.settings.rules_replaced}. Give --rules to use them."
        )
        found.append(Caution(Place(calculation.files), message, "files.other_rules"))
    return found
