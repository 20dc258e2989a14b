"""Costs by level, and the shares of them that are expensed and that are direct."""

from duos_model.algebra import Axis, Table, among, first_of, fixed, fixed_words, maximum, rule

from .axes import COST, LEVEL, SPLIT_LEVEL, split
from .categories import Cost


class Costs:
    """An edition's cost categories."""

    def __init__(self, members: tuple[Cost, ...]) -> None:
        self.members = members
        self.axis: Axis = COST.of(cost.label for cost in members)
        self.key = fixed_words(self.axis, [cost.key for cost in members], "cost_key")

    def by_key(self, meav: Table, services: Table | float) -> Table:
        return first_of((self.key.is_("meav"), meav), (self.key.is_("services"), services), otherwise=0)

    def allocate(self, attributed_cost: Table, total_cost: Table, attributed_total: Table, meav_share: Table) -> Table:
        return attributed_cost + (total_cost - attributed_total) * self.by_key(meav_share, among(LEVEL, "LV"))


@rule()
def cost_key(costs: Costs) -> Table:
    """Where the part that is not attributed to a level goes: by asset value, to services, or nowhere."""
    return costs.key


@rule("fraction")
def capitalised(costs: Costs) -> Table:
    """The part that the price control treats as capital."""
    return fixed(costs.axis, [cost.capitalised for cost in costs.members])


@rule("flag")
def direct(costs: Costs) -> Table:
    """1 for a cost that counts as direct."""
    return fixed(costs.axis, [cost.direct for cost in costs.members])


@rule("£/year")
def attributed_cost(reported_level_cost: Table) -> Table:
    """Costs whose level is known."""
    return reported_level_cost


@rule("£/year")
def total_cost(reported_total_cost: Table) -> Table:
    """All costs, in 2007/2008 prices."""
    return reported_total_cost


@rule("£/year")
def attributed_total(attributed_cost: Table) -> Table:
    """The part that needs no driver."""
    return attributed_cost.sum(LEVEL)


@rule("£/year")
def level_cost(
    attributed_cost: Table, total_cost: Table, attributed_total: Table, meav_share: Table, costs: Costs
) -> Table:
    """The known part and a share of the rest. Either may be negative."""
    return costs.allocate(attributed_cost, total_cost, attributed_total, meav_share)


@rule("£/year", "DCP 095", (COST, SPLIT_LEVEL))
def level_cost_split(level_cost: Table, meav_services_fraction: Table, costs: Costs) -> Table:
    """The same, with services apart from mains."""
    return split(level_cost, costs.by_key(meav_services_fraction, 1))


@rule("£/year")
def expensed_cost(level_cost_split: Table, capitalised: Table) -> Table:
    """Only uncapitalised cost is paid from the operating allowance. Negative cells stay in."""
    return (level_cost_split * (1 - capitalised)).sum(COST)


@rule("fraction")
def expensed_share(expensed_cost: Table) -> Table:
    """The driver for the operating allowance."""
    return expensed_cost / expensed_cost.sum()


@rule("£/year")
def floored_cost(level_cost: Table) -> Table:
    """Customer contributions can exceed spend. The floor keeps the direct share between 0 and 1."""
    return maximum(0, level_cost)


@rule("£/year")
def direct_cost(floored_cost: Table, direct: Table) -> Table:
    """The cost of work on the assets themselves."""
    return (floored_cost * direct).sum(COST)


@rule("£/year")
def all_cost(floored_cost: Table) -> Table:
    """Direct and indirect together."""
    return floored_cost.sum(COST)


@rule("fraction")
def direct_share(direct_cost: Table, all_cost: Table) -> Table:
    """At the boundary level, the host keeps only direct costs."""
    return direct_cost / all_cost
