"""Part years and capacities."""

from duos_model.algebra import Table, check, div, given, rule


@rule("days", places=0)
def days_connected(days: Table, days_absent: Table) -> Table:
    """The days on which the site is a customer."""
    return days - days_absent


@rule("hours")
def hours_connected(super_red_hours: Table, hours_absent: Table) -> Table:
    """The super-red hours in which it is."""
    return super_red_hours - hours_absent


@rule("fraction")
def year_share(days_connected: Table, days: Table) -> Table:
    """Its share of the year."""
    return days_connected / days


@rule("flag")
def has_import(agreed_import: Table) -> Table:
    """An import capacity is given, even if it is 0."""
    return given(agreed_import)


@rule("flag")
def has_export(agreed_early: Table, agreed_middle: Table, agreed_late: Table) -> Table:
    """Exempt capacity alone gives no export tariff."""
    return given(agreed_early) | given(agreed_middle) | given(agreed_late)


@rule("kVA")
def agreed_export(agreed_early: Table, agreed_middle: Table, agreed_late: Table) -> Table:
    """Chargeable export capacity."""
    return agreed_early + agreed_middle + agreed_late


@rule("kVA")
def import_capacity(agreed_import: Table, year_share: Table) -> Table:
    """Averaged over the year."""
    return agreed_import * year_share


@rule("kVA")
def export_capacity(agreed_export: Table, year_share: Table) -> Table:
    """Averaged over the year."""
    return agreed_export * year_share


@rule("kW/kVA")
def coincidence(kw_per_kva: Table, hours_connected: Table, super_red_hours: Table, year_share: Table) -> Table:
    """Peak load for each kVA of that import capacity. It is large for a site that joins just before winter."""
    return kw_per_kva * hours_connected / super_red_hours / year_share


@rule("kWh/year")
def super_red_units(agreed_import: Table, kw_per_kva: Table, hours_connected: Table) -> Table:
    """Import in the super-red time band."""
    return agreed_import * kw_per_kva * hours_connected


@rule("fraction")
def firm_share(dsm_capacity: Table, agreed_import: Table) -> Table:
    """Capacity that the DNO may interrupt pays no charge 1."""
    return 1 - div(dsm_capacity, agreed_import)


@rule("£")
def import_sole_use(sole_use_assets: Table, agreed_import: Table, agreed_export: Table, agreed_exempt: Table) -> Table:
    """Sole use assets are divided by capacity."""
    return sole_use_assets * div(agreed_import, agreed_import + agreed_export + agreed_exempt)


@rule("£")
def export_sole_use(sole_use_assets: Table, agreed_import: Table, agreed_export: Table, agreed_exempt: Table) -> Table:
    """Nobody pays for the exempt part."""
    return sole_use_assets * div(agreed_export, agreed_import + agreed_export + agreed_exempt)


@check("error", "days_absent")
def never_connected(days_connected: Table) -> Table:
    """The site is not a customer on any day. Reduce these days, or remove the site."""
    return days_connected <= 0


@check("error", "hours_absent")
def too_many_hours_absent(hours_connected: Table) -> Table:
    """This is more than all the super-red hours of table 1110. Reduce it."""
    return hours_connected < 0


@check("error", "dsm_capacity")
def too_much_dsm(dsm_capacity: Table, agreed_import: Table) -> Table:
    """This is more than the site's import capacity. Reduce it."""
    return dsm_capacity > agreed_import


@check("warning", "exposure")
def no_exposure(has_import: Table, exposure: Table) -> Table:
    """A site with import bears no indirect costs. Enter 1, or 0.5 for an LDNO."""
    return has_import & exposure.is_(0)
