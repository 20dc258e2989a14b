"""What an EDCM's figures usually are. Site data is confidential, so the ranges are our judgement."""

from duos_model.algebra import Axis, Measure, Table, Usual, div, maximum, stack
from duos_model.measuring import always_between, between, measure, measures_in

from .axes import LEVEL, UPPER_LEVEL

COST = Axis("cost", ("Transmission exit", "Direct cost", "Indirect cost", "Network rates"))
ASSETS_PER_KW = {
    **dict.fromkeys(LEVEL, Usual(0.3, 3000)),
    **dict.fromkeys(("EHV circuits", "EHV/HV"), Usual(5, 3000, needed=True)),
    **dict.fromkeys(("HV circuits", "HV/LV", "LV circuits", "LV customer"), Usual(15, 6000, needed=True)),
    "HV customer": Usual(0.5, 300, needed=True),
}
ALLOWANCES = {
    **dict.fromkeys(LEVEL, Usual(0.005, 1)),
    "EHV circuits": Usual(0.005, 1, True),
    "EHV/HV": Usual(0.005, 1, True),
}
LOADS = {
    **dict.fromkeys(LEVEL, Usual(0.002, 1.2)),
    "EHV circuits": Usual(0.2, 1.2, True),
    "EHV/HV": Usual(0.2, 1.2, True),
}

INPUTS = (
    Measure("export_om_rate", "the generation O&M rate in £/kW/year", always_between(0.05, 2)),
    Measure("super_red_hours", "the number of super-red hours", always_between(50, 1000)),
    Measure("diversity", "the diversity allowance", ALLOWANCES, (0,)),
    Measure("level_loss", "the loss adjustment factor", always_between(0.99, 1.25)),
    Measure("use_cap", "the maximum network use factor", always_between(1, 6)),
    Measure("use_collar", "the minimum network use factor", always_between(0.05, 1)),
    Measure("asset_rate_override", "the 132kV/HV asset rate in £/kW", between(10, 1500)),
    Measure("use_factor", "a network use factor", between(0.01, 20)),
    Measure("kw_per_kva", "super-red kW for each kVA", between(0.0005, 2)),
    Measure("agreed_import", "an import capacity in kVA", between(0.5, 600_000)),
    Measure("agreed_late", "an export capacity in kVA", between(50, 600_000)),
    Measure("exposure", "the indirect cost exposure", between(0.5, 1)),
)


@measure("a running cost over use of system revenue", always_between(0.003, 0.9), "direct_cost")
def cost_share(
    exit_charges: Table, direct_cost: Table, indirect_cost: Table, network_rates: Table, allowed_revenue: Table
) -> Table:
    """Table 1101."""
    return div(stack(COST, dict(zip(COST, (exit_charges, direct_cost, indirect_cost, network_rates)))), allowed_revenue)


@measure("the size of pass-through costs over revenue", between(0, 0.5), "last_resort_cost")
def pass_through_share(last_resort_cost: Table, bad_debt_cost: Table, allowed_revenue: Table) -> Table:
    """Table 1101."""
    return div(abs(last_resort_cost) + abs(bad_debt_cost), allowed_revenue)


@measure("revenue in £ for each kW of the CDCM's load", always_between(20, 2000), "allowed_revenue")
def revenue_per_kw(allowed_revenue: Table, cdcm_load: Table) -> Table:
    """At the GSP."""
    return div(allowed_revenue, cdcm_load["GSP"])


@measure("a level's CDCM load over that at the GSP", LOADS, "cdcm_load", (0,))
def load_share(cdcm_load: Table) -> Table:
    """Table 1122."""
    return div(cdcm_load.on(LEVEL), cdcm_load[UPPER_LEVEL.labels[0]])


@measure("the CDCM's assets in £ for each kW at the GSP", ASSETS_PER_KW, "cdcm_assets", (0,))
def assets_per_kw(cdcm_assets: Table, cdcm_load: Table) -> Table:
    """Table 1131."""
    return div(cdcm_assets, cdcm_load["GSP"])


@measure("sole use assets in £ for each kVA", between(1, 30_000), "sole_use_assets")
def sole_use_per_kva(sole_use_assets: Table, agreed_import: Table, agreed_export: Table, agreed_exempt: Table) -> Table:
    """Of all the site's capacity."""
    return div(sole_use_assets, agreed_import + agreed_export + agreed_exempt)


def _is_banded(site_band: Table) -> Table:
    """The site has a residual band."""
    return site_band > 0


@measure("final consumption in kWh for each kVA", always_between(100, 12_000), "final_consumption", when=_is_banded)
def consumption_per_kva(final_consumption: Table, agreed_import: Table) -> Table:
    """Of import capacity."""
    return div(final_consumption, agreed_import)


@measure("super-red export over the most that capacity allows", between(0, 1.5), "exported_units")
def export_load_factor(
    exported_units: Table, agreed_export: Table, agreed_exempt: Table, super_red_hours: Table
) -> Table:
    """Table 935."""
    return div(exported_units, (agreed_export + agreed_exempt) * super_red_hours)


@measure("the size of a group's charge 1 in £/kVA/year", between(0.02, 150), "charge_1")
def group_charge_size(charge_1: Table) -> Table:
    """Whatever its sign."""
    return abs(charge_1)


@measure("the size of a node's charge 1 in £/kVA/year", between(0.005, 150), "local_charge")
def node_charge_size(local_charge: Table, remote_charge: Table) -> Table:
    """The larger of the two, whatever its sign."""
    return maximum(abs(local_charge), abs(remote_charge))


@measure("the size of a group's flow in kVA", between(50, 5_000_000), "load_kw")
def group_size(group_kva: Table) -> Table:
    """Table 911."""
    return group_kva


@measure("the size of a node's flow in kVA", between(1, 1_000_000), "node_kw")
def node_size(node_kva: Table) -> Table:
    """Table 913."""
    return node_kva


@measure("an import capacity charge in p/kVA/day", between(0, 60), "", is_result=True)
def capacity_price(floored_capacity: Table) -> Table:
    """Before rounding."""
    return floored_capacity


MEASURES = measures_in(globals())
