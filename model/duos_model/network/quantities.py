"""The bill of quantities, priced."""

from duos_model.algebra import Axis, Table, among, check, fixed, given, rule, stack, where

from .axes import (
    DRIVER,
    EACH,
    ITEM,
    PER_KM_OVERHEAD,
    PER_KM_UNDERGROUND,
    PER_SECTIONALISING_POINT,
    PER_TRANSFORMER,
    TYPE,
)


@rule("number or km", axes=(TYPE, DRIVER), places=2)
def driver_quantity(
    substation_count: Table,
    transformers: Table,
    circuit_count: Table,
    underground_km: Table,
    overhead_km: Table,
    zones: Table,
    types: Axis,
) -> Table:
    """What equipment scales with."""
    return stack(
        DRIVER,
        {
            EACH: substation_count.on(types) + circuit_count.on(types),
            PER_TRANSFORMER: (substation_count * transformers).on(types),
            PER_KM_UNDERGROUND: underground_km.on(types),
            PER_KM_OVERHEAD: overhead_km.on(types),
            PER_SECTIONALISING_POINT: (circuit_count * (zones - 1)).on(types),
        },
    )


@rule("£ per unit")
def indexed_unit_cost(unit_cost: Table, price_index: Table, cost_index: Table, on_cost: Table) -> Table:
    """Unit costs at one price base, the charging year's."""
    return unit_cost * where(given(cost_index), price_index / cost_index, 1) * (1 + on_cost)


@rule("number or km", axes=(ITEM, DRIVER), places=2)
def item_driver_quantity(driver_quantity: Table, fitted_to: Table) -> Table:
    """The same for the type that each item is fitted to."""
    return driver_quantity.at(fitted_to)


@rule("asset units", places=2)
def item_quantity(item_rate: Table, item_driver_quantity: Table) -> Table:
    """The bill of quantities. It is never rounded."""
    return (item_rate * item_driver_quantity).sum(DRIVER)


@rule("£")
def item_cost(item_quantity: Table, indexed_unit_cost: Table, asset_of: Table) -> Table:
    """The priced bill."""
    return item_quantity * indexed_unit_cost.at(asset_of)


@rule("asset units", places=2)
def asset_quantity(item_quantity: Table, asset_of: Table) -> Table:
    """Totals to compare with the asset register."""
    return item_quantity.total_by(asset_of)


@rule("£")
def type_cost(item_cost: Table, fitted_to: Table) -> Table:
    """The cost of each design."""
    return item_cost.total_by(fitted_to)


@rule("£", title="Cost of the items")
def asset_cost(item_cost: Table, asset_of: Table) -> Table:
    """The cost of all items that use the asset."""
    return item_cost.total_by(asset_of)


@rule("£", title="Cost by asset class")
def class_cost(asset_cost: Table, class_of: Table) -> Table:
    """Where the money goes."""
    return asset_cost.total_by(class_of)


@check("error", "price_index")
def no_price_index(price_index: Table, cost_index: Table) -> Table:
    """Some unit costs have a price index, so the charging year needs one too. Enter it."""
    return (cost_index.sum() > 0) & ~given(price_index)


@check("error", "item_rate")
def rate_does_not_apply(item_rate: Table, fitted_to: Table, substations: Axis) -> Table:
    """Per transformer is for substations only; the last three columns are for circuits only. Clear the cell."""
    at_substation = fixed(substations, [1] * len(substations), "count").at(fitted_to)
    misplaced = where(among(DRIVER, PER_TRANSFORMER), at_substation.is_(0), at_substation > 0)
    return (given(item_rate) & misplaced).only(~among(DRIVER, EACH))


@check("warning")
def type_not_priced(driver_quantity: Table, type_cost: Table, item_rate: Table, fitted_to: Table) -> Table:
    """A type that is built has no cost, or has transformers, cable or line that no item in table 5040 prices."""
    no_item = (driver_quantity > 0) & item_rate.total_by(fitted_to).is_(0)
    unpriced = no_item.total_of((PER_TRANSFORMER, PER_KM_UNDERGROUND, PER_KM_OVERHEAD))
    return ((driver_quantity[EACH] > 0) & type_cost.is_(0)) | (unpriced > 0)
