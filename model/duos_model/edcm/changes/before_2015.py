"""Before 2015, LDNOs pay the residual in full (DCP 185), and prepaid upkeep earns no relief (DCP 189)."""

from duos_model.algebra import Change, Table, rule

from .. import imports
from ..axes import CAPACITY_WEIGHT
from ..inputs import SITE_TABLE
from .before_2021 import absent
from .demand_scaling import BANDED


@rule()
def flat_driver(coincidence: Table) -> Table:
    """Half of capacity, and peak load."""
    return CAPACITY_WEIGHT + coincidence


CHANGE = Change(
    "No relief for LDNOs' residual or for prepaid upkeep",
    (absent("prepaid_share"), imports.indirect_driver, flat_driver),
    drops=("applied_exposure",),
    tables=lambda _facts: [SITE_TABLE.without({*BANDED, "exempt_share", "prepaid_share"})],
)
