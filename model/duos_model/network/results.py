"""Gross assets and £/kW/year, the tables that the CDCM takes, and figures to judge them by."""

from duos_model.algebra import Axis, Rule, Table, among, check, div, fixed, rule

from .axes import LEVEL, SPAN

CONSULTATION = "DCP 133 consultation, as transcribed at github.com/f20/power-models"
CDCM_LEVEL = Axis("level", ("GSPs", *LEVEL.without("132kV/HV")))


@rule("£", title="Gross assets (CDCM table 1020)")
def gross_assets(
    type_cost: Table, substation_level: Table, circuit_level: Table, substations: Axis, circuits: Axis
) -> Table:
    """The cost of the types at each level."""
    of_substations = type_cost.on(substations).total_by(substation_level, LEVEL)
    return of_substations + type_cost.on(circuits).total_by(circuit_level, LEVEL)


@rule("MW", title="Simultaneous maximum load")
def sml(model_mw: Table, diversity: Table, route_share: Table, laf: Table) -> Table:
    """The load that leaves the level at system peak. Diversity lower down cancels out."""
    return model_mw / (1 + diversity["GSPs"]) * route_share / laf


@rule("£/kW/year", "DCP 133 legal text, paragraph 17", title="Annuity per kW")
def annuity_per_kw(gross_assets: Table, annuity_rate: Table, sml: Table) -> Table:
    """Amortisation and return on capital, on simultaneous maximum load."""
    return div(gross_assets * annuity_rate, 1000 * sml)


@rule("£")
def total_gross_assets(gross_assets: Table) -> Table:
    """The cost of the whole notional network."""
    return gross_assets.sum()


@rule("fraction", title="Diversity allowances (CDCM table 1017)")
def diversity_for_cdcm(diversity: Table) -> Table:
    """Laid out as the CDCM takes them."""
    return diversity.on(CDCM_LEVEL).blank_unless(among(CDCM_LEVEL, *SPAN))


@rule("fraction", title="132kV/HV share (CDCM table 1018)")
def direct_share_for_cdcm(direct_share: Table) -> Table:
    """The proportion of load that goes through direct transformation."""
    return direct_share


@rule("MW", title="GSP peak demand (CDCM table 1019)")
def peak_for_cdcm(model_mw: Table) -> Table:
    """The increment that the network is built for."""
    return model_mw


@rule("km", title="Circuit length")
def level_km(underground_km: Table, overhead_km: Table, circuit_level: Table) -> Table:
    """For information."""
    return (underground_km + overhead_km).total_by(circuit_level)


@rule("fraction", title="Share underground")
def level_underground_share(underground_km: Table, level_km: Table, circuit_level: Table) -> Table:
    """For information."""
    return div(underground_km.total_by(circuit_level), level_km)


@rule("MVA", title="Installed transformer capacity", places=0)
def installed_mva(
    substation_count: Table, transformers: Table, transformer_rating: Table, substation_level: Table
) -> Table:
    """For information."""
    return (substation_count * transformers * transformer_rating).total_by(substation_level)


@rule("number", title="HV feeders", places=1)
def hv_feeders(circuit_count: Table, circuit_level: Table) -> Table:
    """For information."""
    return (circuit_count * circuit_level.is_("HV")).sum()


@rule("number", title="HV feeders per primary", places=1)
def feeders_per_primary(hv_feeders: Table, substation_count: Table, substation_level: Table) -> Table:
    """For information."""
    return div(hv_feeders, (substation_count * substation_level.is_("EHV/HV", "132kV/HV")).sum())


@rule("number", title="HV/LV substations per HV feeder", places=1)
def substations_per_feeder(hv_feeders: Table, substation_count: Table, substation_level: Table) -> Table:
    """For information."""
    return div((substation_count * substation_level.is_("HV/LV")).sum(), hv_feeders)


@rule("£ million", title="This model, per 500MW")
def assets_per_500mw(gross_assets: Table, model_mw: Table) -> Table:
    """To compare with what the 14 DNOs got from the common model, at about 2014 prices. Differing is no fault."""
    return gross_assets * 500 / model_mw / 1e6


def _consultation(name: str, unit: str, axis: Axis, figures: tuple[float, ...]) -> Rule:
    def figure() -> Table:
        """Among the DNOs' non-zero figures."""
        return fixed(axis, figures)

    return rule(unit, CONSULTATION)(figure).named(name)


ASSET_RANGE = (
    _consultation("lowest_assets", "£ million", LEVEL, (43.3, 5.7, 15.4, 5.1, 2.1, 67.9, 19.2, 58.3)),
    _consultation("median_assets", "£ million", LEVEL, (90.2, 17.5, 88.0, 25.7, 4.7, 116.4, 41.9, 94.0)),
    _consultation("highest_assets", "£ million", LEVEL, (132.6, 30.8, 183.5, 45.9, 36.2, 252.0, 75.8, 193.6)),
)
COMPARED_SPAN = SPAN.without("GSPs")


@rule("fraction", title="This model's diversity")
def diversity_compared(diversity: Table) -> Table:
    """To compare in the same way."""
    return diversity.on(COMPARED_SPAN)


DIVERSITY_RANGE = (
    _consultation("lowest_diversity", "fraction", COMPARED_SPAN, (0.011, 0.017, 0.180)),
    _consultation("highest_diversity", "fraction", COMPARED_SPAN, (0.143, 0.310, 0.987)),
)


@check("error")
def level_not_priced(design_mw: Table, gross_assets: Table) -> Table:
    """A level carries demand but has no assets. List its equipment in table 5040, with costs in table 5030."""
    return (design_mw > 0) & gross_assets.is_(0)


@check("warning")
def totals_differ(
    asset_quantity: Table, indexed_unit_cost: Table, class_cost: Table, total_gross_assets: Table
) -> Table:
    """The totals by asset or by class are more than £1 from the total by level."""
    by_asset = (asset_quantity * indexed_unit_cost).sum()
    return (abs(by_asset - total_gross_assets) > 1) | (abs(class_cost.sum() - total_gross_assets) > 1)
