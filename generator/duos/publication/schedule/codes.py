"""Each tariff's LLFCs or billing identifier."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from duos.calculation.calculation import Calculation
from duos.files.problems import Caution, Place, quoted, suggestion
from duos.reading.labels import fixed_key

from .charges import LDNOS, Charges, rows_of

# What Excel makes of '1-2' and '964,965'.
DAMAGE = re.compile(
    r"\d{4}-\d\d-\d\d.*|\d\d?/\d\d?/\d{2,4}|\d\d?-[A-Z][a-z]{2}(?:-\d+)?|[A-Z][a-z]{2}-\d\d|\d{4,}(?:\.\d+)?|\d(?:\.\d+)?[eE]\+\d+"
)


@dataclass
class Codes:
    """By the model's name for each tariff."""

    open: dict[str, str] = field(default_factory=dict)
    closed: dict[str, str] = field(default_factory=dict)
    cautions: list[Caution] = field(default_factory=list)


def codes_of(calculation: Calculation, rows: Sequence[Charges]) -> Codes:
    codes = Codes()
    for name, found in (("open_llfcs", codes.open), ("closed_llfcs", codes.closed)):
        quantity = calculation.model.inputs[f"cdcm.{name}"]
        for position, (label, text) in enumerate(zip(quantity.axes[0], calculation[quantity].tolist())):
            if DAMAGE.fullmatch(text):
                message = (
                    f"Found {quoted(text)}, which looks like LLFCs that Excel has turned into a date or a number, so "
                    "the schedule leaves them out. Format the cell as Text and type them again."
                )
                codes.cautions.append(
                    Caution(calculation.place(quantity, (position,)), message, "schedule.damaged_llfcs")
                )
            elif text:
                found[label] = text
    names = {name: own.row.label for own in rows if own.annex == LDNOS for name in (own.row.label, own.row.name)}
    labels = {fixed_key(name): label for name, label in names.items()}
    for name, (identifier,) in rows_of(calculation, "cdcm.billing_identifier").items():
        if fixed_key(name) in labels:
            codes.open[labels[fixed_key(name)]] = str(identifier or "")
        else:
            message = f"Table 1096 names {quoted(name)}, which is not in {LDNOS}.{suggestion(name, names)}"
            codes.cautions.append(Caution(Place(), message, "schedule.unknown_tariff"))
    return codes
