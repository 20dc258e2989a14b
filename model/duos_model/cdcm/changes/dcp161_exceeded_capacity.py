"""DCP 161: capacity taken beyond the agreed figure gets no credit for customer contributions."""

from dataclasses import replace

from duos_model.algebra import Change, Table, rule, rules_in

from ..axes import CHARGED_ON, CHARGING_LEVEL, ELEMENT, EXCEEDED, LEVEL_OF, TARIFF
from ..tariff_lists import with_no_reactive_charge
from ..tariffs import Tariffs
from . import dcp227_unrestricted_bands

SOURCE = "DCP 161"


@rule("kVA", SOURCE)
def exceeded_capacity(volume: Table) -> Table:
    """Capacity taken beyond the agreed figure."""
    return volume[CHARGED_ON[EXCEEDED]]


@rule()
def maximum_demand(maximum_demand: Table, exceeded_capacity: Table, power_factor: Table) -> Table:
    """The sum of users' separate peaks: from agreed and exceeded capacity, or else from units."""
    return maximum_demand + exceeded_capacity * power_factor


@rule("p/kVA/day", SOURCE, (TARIFF, CHARGING_LEVEL))
def exceeded_element(
    standing_factor: Table,
    unit_cost: Table,
    loss_adjusted_use: Table,
    days: Table,
    diversity: Table,
    power_factor: Table,
    tariffs: Tariffs,
) -> Table:
    """The capacity element without the contribution proportion."""
    per_kw = 100 * standing_factor.at(LEVEL_OF) * unit_cost * loss_adjusted_use.at(LEVEL_OF)
    return (per_kw / days / (1 + diversity.at(LEVEL_OF)) * power_factor).only(tariffs.has_component[EXCEEDED])


@rule()
def element(element: Table, exceeded_element: Table, tariffs: Tariffs) -> Table:
    """What each charging level adds to each component."""
    return element + tariffs.as_component(EXCEEDED, exceeded_element.on(ELEMENT))


TARIFFS = with_no_reactive_charge(
    tuple(
        replace(tariff, components=tariff.components.replace("C", "CX")) for tariff in dcp227_unrestricted_bands.TARIFFS
    )
)

CHANGE = Change(
    "DCP 161: exceeded capacity charge",
    rules_in(__name__),
    beside={"exceeded_capacity": "import_capacity", "exceeded_element": "capacity_element"},
    facts={"tariffs": Tariffs(TARIFFS)},
)
