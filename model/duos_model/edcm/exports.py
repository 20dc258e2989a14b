"""Export tariffs. They come first, as their revenue reduces what import must raise."""

from duos_model.algebra import Table, div, rounded, rule, where

from .axes import SOURCE


@rule("kVA")
def export_total(export_capacity: Table) -> Table:
    """All chargeable export capacity."""
    return export_capacity.sum()


@rule("kVA")
def middle_total(agreed_middle: Table, year_share: Table) -> Table:
    """That connected from 2005 to 2010."""
    return (agreed_middle * year_share).sum()


@rule("kVA")
def late_total(agreed_late: Table, year_share: Table) -> Table:
    """That connected after 2010."""
    return (agreed_late * year_share).sum()


@rule("£/year")
def incentive_share(
    middle_incentive: Table,
    middle_total: Table,
    cdcm_middle_capacity: Table,
    late_incentive: Table,
    late_total: Table,
    cdcm_late_capacity: Table,
) -> Table:
    """The EDCM's part of the two allowances for generation."""
    middle = middle_incentive * div(middle_total, middle_total + cdcm_middle_capacity)
    return middle + late_incentive * div(late_total, late_total + cdcm_late_capacity)


@rule("p/kVA/day", SOURCE)
def export_rate(
    export_om_rate: Table, incentive_share: Table, middle_total: Table, export_total: Table, days: Table
) -> Table:
    """One rate for all. Capacity from 2005 to 2010 brings its allowance instead of O&M."""
    return 100 / days * (export_om_rate + div(incentive_share - export_om_rate * middle_total, export_total))


@rule("p/kVA/day", SOURCE)
def gsp_credit(exit_rate: Table, gsp_support: Table, agreed_export: Table, days: Table) -> Table:
    """The exit charges that the site saves."""
    return 100 / days * exit_rate * div(gsp_support, agreed_export)


@rule("p/day")
def export_fixed_exact(export_sole_use: Table, direct_rate: Table, rates_rate: Table, days: Table) -> Table:
    """Direct cost and rates on sole use assets."""
    return 100 / days * export_sole_use * (direct_rate + rates_rate)


@rule("p/kWh", SOURCE, places=3, exact=True)
def export_super_red(
    credit_share: Table, credit_base: Table, agreed_export: Table, agreed_exempt: Table, super_red_hours: Table
) -> Table:
    """A credit of charge 1."""
    return rounded(
        -100 / super_red_hours * credit_share * credit_base * div(agreed_export, agreed_export + agreed_exempt), 3
    )


@rule("p/day", SOURCE, places=2, exact=True)
def export_fixed(export_fixed_exact: Table) -> Table:
    """Rounded."""
    return rounded(export_fixed_exact, 2)


@rule("p/kVA/day", SOURCE, places=2, exact=True)
def export_capacity_charge(has_export: Table, export_rate: Table, gsp_credit: Table) -> Table:
    """It can be negative."""
    return rounded(where(has_export, export_rate - gsp_credit, 0), 2)


@rule("p/kVA/day", SOURCE, places=2, exact=True)
def export_exceeded_charge(has_export: Table, export_rate: Table) -> Table:
    """Without the credit."""
    return rounded(where(has_export, export_rate, 0), 2)


@rule("£/year")
def generation_revenue(
    export_super_red: Table,
    exported_units: Table,
    export_capacity_charge: Table,
    export_capacity: Table,
    export_fixed_exact: Table,
    days_connected: Table,
    days: Table,
) -> Table:
    """From two rounded prices and an unrounded one. It is often negative."""
    on_capacity = export_capacity_charge * export_capacity * days
    return (export_super_red * exported_units + on_capacity + export_fixed_exact * days_connected).sum() / 100
