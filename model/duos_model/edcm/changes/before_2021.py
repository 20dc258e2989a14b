"""Before 2021, storage pays the residual (DCP 342), and failed suppliers' costs are not set apart."""

from duos_model.algebra import Change, Rule, Table, constant, rule

from ..inputs import FINANCE, SITE_TABLE
from .demand_scaling import BANDED

PASS_THROUGH = ("last_resort_cost", "bad_debt_cost")


def absent(name: str) -> Rule:
    def nothing() -> Table:
        """This edition has no such input."""
        return constant(0)

    return rule()(nothing).named(name)


CHANGE = Change(
    "No exemption for storage, and no pass-through costs",
    tuple(map(absent, ("exempt_share", *PASS_THROUGH))),
    tables=lambda _facts: [SITE_TABLE.without({*BANDED, "exempt_share"}), FINANCE.without(set(PASS_THROUGH))],
)
