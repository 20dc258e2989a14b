"""What a PCDM's figures usually are. All but a few are fixed at 2007/2008, so they need no room for inflation."""

from duos_model.algebra import Axis, Measure, Table, div, stack
from duos_model.measuring import always_between, between, measure, measures_in

from .usual_ranges import FITTED

ALLOWANCE = Axis("allowance", ("Aggregate return", "Aggregate depreciation", "Aggregate operating"))
INPUTS = (
    Measure("lv_mains_usage", "the share of LV mains that the DNO provides", always_between(0.003, 1)),
    Measure("hv_mains_usage", "the share of HV mains that the DNO provides", always_between(0.1, 1)),
    Measure("capex_services_fraction", "services' share of LV capital spend", always_between(0.01, 0.9)),
    Measure("index_2007", "the price index for 2007/2008", always_between(50, 500)),
    Measure("index_current", "the current price index", always_between(50, 1000)),
)


@measure("revenue in £ for each MWh", FITTED["revenue_per_mwh"], "total_revenue")
def revenue_per_mwh(total_revenue: Table, distributed: Table) -> Table:
    """In 2007/2008."""
    return div(total_revenue, 1000 * distributed.sum())


@measure("a level's share of units", FITTED["share_of_units"], "distributed", (0,))
def share_of_units(distributed: Table) -> Table:
    """Table 1321."""
    return div(distributed, distributed.sum())


@measure("losses over units", FITTED["loss_share"], "losses")
def loss_share(losses: Table, distributed: Table) -> Table:
    """Table 1322."""
    return div(losses, distributed.sum())


@measure("an allowance over a year's revenue", FITTED["allowance_share"], "allowed_return", (0,))
def allowance_share(
    allowed_return: Table, allowed_depreciation: Table, allowed_opex: Table, total_revenue: Table
) -> Table:
    """Table 1310."""
    return div(
        stack(ALLOWANCE, dict(zip(ALLOWANCE, (allowed_return, allowed_depreciation, allowed_opex)))), total_revenue
    )


@measure("the size of incentive revenue over all revenue", FITTED["incentive_share"], "incentive_revenue")
def incentive_share(incentive_revenue: Table, total_revenue: Table) -> Table:
    """Whatever its sign."""
    return abs(div(incentive_revenue, total_revenue))


@measure("EHV customers' share of revenue", FITTED["ehv_revenue_share"], "ehv_customer_revenue")
def ehv_revenue_share(ehv_customer_revenue: Table, total_revenue: Table) -> Table:
    """Table 1316."""
    return div(ehv_customer_revenue, total_revenue)


@measure("the size of connections income over revenue", FITTED["income_size"], "additional_income")
def income_size(additional_income: Table, total_revenue: Table) -> Table:
    """Table 1328."""
    return abs(div(additional_income, total_revenue))


@measure("smart meter costs over revenue", between(0.001, 0.1), "smart_meter_cost")
def smart_meter_share(smart_meter_cost: Table, total_revenue: Table) -> Table:
    """Table 1336."""
    return div(smart_meter_cost, total_revenue)


@measure("the size of a total cost over revenue", FITTED["total_cost_share"], "reported_total_cost", (0,))
def total_cost_share(reported_total_cost: Table, total_revenue: Table) -> Table:
    """Whatever its sign."""
    return abs(div(reported_total_cost, total_revenue))


@measure("the size of a level's cost over revenue", FITTED["level_cost_share"], "reported_level_cost", (0, 1))
def level_cost_share(attributed_cost: Table, total_revenue: Table) -> Table:
    """Whatever its sign."""
    return abs(div(attributed_cost, total_revenue))


@measure("a level's capital spend over a year's revenue", FITTED["capex_size"], "net_capex", (0,))
def capex_size(net_capex: Table, total_revenue: Table) -> Table:
    """Table 1369."""
    return div(net_capex, total_revenue)


@measure("an asset's value over a year's revenue", FITTED["asset_size"], "asset_quantity", (0,))
def asset_size(asset_value: Table, total_revenue: Table) -> Table:
    """Its quantity times its unit value."""
    return div(asset_value, total_revenue)


@measure("the CDCM's assets over a year's revenue", FITTED["cdcm_asset_size"], "cdcm_assets", (0,))
def cdcm_asset_size(cdcm_assets: Table, total_revenue: Table) -> Table:
    """Table 1331."""
    return div(cdcm_assets, total_revenue)


@measure("the EDCM's assets over the CDCM's at those levels", FITTED["edcm_asset_size"], "edcm_assets")
def edcm_asset_size(edcm_assets: Table, cdcm_ehv_assets: Table) -> Table:
    """Table 1332."""
    return div(edcm_assets, cdcm_ehv_assets)


@measure("an LDNO discount", FITTED["discount"], "", (0,), is_result=True)
def discount(cdcm_discount: Table) -> Table:
    """The four for the CDCM."""
    return cdcm_discount


MEASURES = measures_in(globals())
