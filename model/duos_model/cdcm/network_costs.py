"""The cost of the notional network, per kW of load at system peak."""

from duos_model.algebra import Table, div, fixed, rule, where

from .axes import CORE_LEVEL, DEPTH, LEVEL

# 132kV/HV takes the allowance of 132kV/EHV, although it takes the loss factor of EHV/HV.
DIVERSITY_DEPTH = fixed(LEVEL, (0, 1, 2, 3, 4, 2, 5, 6, 7), "depth of the level")


@rule("fraction", axes=(LEVEL,))
def model_diversity(level_diversity: Table) -> Table:
    """By how much the separate peaks at a level exceed its load at system peak."""
    above = DEPTH.on(CORE_LEVEL) <= DIVERSITY_DEPTH
    return where(above, 1 + level_diversity, 1).product(CORE_LEVEL) - 1


@rule("MW")
def model_load(model_peak: Table, level_diversity: Table, level_loss: Table, route_share: Table) -> Table:
    """The notional network's load at system peak, where it leaves each level."""
    return model_peak / (1 + level_diversity["GSPs"]) / level_loss * route_share


@rule("£/kW")
def assets_per_kw(gross_assets: Table, asset_scaling: Table, model_load: Table) -> Table:
    """Capital cost for each kW of load at system peak."""
    return div(gross_assets.on(LEVEL) * asset_scaling, 1000 * model_load)


@rule("£/kW/year", "Schedule 16, paragraph 17")
def asset_rate(assets_per_kw: Table, annuity_rate: Table) -> Table:
    """Amortisation and return on the network model's assets."""
    return assets_per_kw * annuity_rate
