"""The tariffs, their checksums and what they raise."""

from duos_model.algebra import Axis, Rule, Table, check, fixed, rounded, row_numbers, rule, scan_upwards, stack
from duos_model.checksums import line_fold, table_fold

from .axes import COMPONENT, PLACES, SITE

PRICES = tuple(
    f"{flow}_{name}"
    for flow in ("import", "export")
    for name in ("super_red", "fixed", "capacity_charge", "exceeded_charge")
)
TERM = Axis("term", ("Super-red units", "Fixed charge", "Capacity charge"), across=True)


def _side_by_side(*prices: Table) -> Table:
    """The tariffs. A site with no import or no export tariff has 0 there."""
    return stack(COMPONENT, dict(zip(COMPONENT, prices)))


site_price = Rule("site_price", _side_by_side, "as headed", axes=(SITE, COMPONENT), places=3, exact=True, over=PRICES)


@rule("integer", axes=(SITE, COMPONENT), exact=True)
def price_integer(site_price: Table) -> Table:
    """Each price in units of its last decimal place, for the checksums."""
    return rounded(site_price * 10 ** fixed(COMPONENT, PLACES, "decimal places"), 0)


@rule("checksum", exact=True)
def line_checksum(price_integer: Table) -> Table:
    """A checksum of one site's prices."""
    return line_fold(price_integer)


@rule("checksum", exact=True)
def table_checksum(price_integer: Table, sites: Axis) -> Table:
    """A checksum of this row and all those below it."""
    return scan_upwards(sites, lambda below: table_fold(below, price_integer))


@rule("integer")
def site_number(sites: Axis) -> Table:
    """The site's row in table 935."""
    return row_numbers(sites)


@rule("model checksum", exact=True)
def model_checksum(table_checksum: Table, site_number: Table) -> Table:
    """One number for the whole table."""
    return (table_checksum * site_number.is_(1)).sum()


CHECKSUMS = (site_price, price_integer, line_checksum, table_checksum, site_number, model_checksum)


def _terms(
    rate: Table, units: Table, fixed_charge: Table, days_connected: Table, price: Table, capacity: Table, days: Table
) -> Table:
    """What each price raises. Excess demand is not forecast."""
    return stack(TERM, dict(zip(TERM, (rate * units, fixed_charge * days_connected, price * capacity * days)))) / 100


def _flow(flow: str, units: str) -> tuple[Rule, ...]:
    def revenue(terms: Table) -> Table:
        """What the site pays in the year."""
        return terms.sum(TERM)

    def change(revenue: Table, previous: Table) -> Table:
        """Against the previous charge in table 935."""
        return revenue - previous

    prices = {"rate": f"{flow}_super_red", "fixed_charge": f"{flow}_fixed", "price": f"{flow}_capacity_charge"}
    return (
        rule("£/year", axes=(SITE, TERM))(_terms).named(
            f"{flow}_terms", **prices, units=units, capacity=f"{flow}_capacity"
        ),
        rule("£/year")(revenue).named(f"{flow}_revenue", terms=f"{flow}_terms"),
        rule("£/year")(change).named(f"{flow}_change", revenue=f"{flow}_revenue", previous=f"previous_{flow}"),
    )


BY_SITE = (*_flow("import", "super_red_units"), *_flow("export", "exported_units"))


@rule("£/year")
def total_revenue(import_revenue: Table, export_revenue: Table) -> Table:
    """From all sites."""
    return (import_revenue + export_revenue).sum()


@rule("£/year")
def import_revenue_by_term(import_terms: Table) -> Table:
    """From all sites."""
    return import_terms.sum(SITE)


@rule("£/year")
def deviation(import_revenue: Table, demand_target: Table) -> Table:
    """How far import revenue is from its target, through rounding, floors and anything unallocated."""
    return import_revenue.sum() - demand_target


@rule("£/year")
def allocated(
    charge_1_super_red: Table,
    super_red_units: Table,
    sole_use_fixed: Table,
    residual_fixed: Table,
    days_connected: Table,
    raw_capacity: Table,
    import_capacity: Table,
    days: Table,
) -> Table:
    """What the site's import would raise before floors and rounding."""
    daily = (sole_use_fixed + residual_fixed) * days_connected
    return (charge_1_super_red * super_red_units + daily + raw_capacity * import_capacity * days) / 100


@rule("£/year")
def unallocated(demand_target: Table, allocated: Table) -> Table:
    """Zero, unless a pot has nobody to pay it."""
    return demand_target - allocated.sum()


@rule("£/year")
def outside_revenue(total_revenue: Table, other_outside_revenue: Table) -> Table:
    """For the EDCM's row of table 1001 in the CDCM."""
    return total_revenue + other_outside_revenue


@check("warning", None, "It comes to £{unallocated:,.0f}.")
def revenue_unallocated(unallocated: Table) -> Table:
    """Some of the target has nobody to pay it. Usually no site has both a residual band and some final consumption."""
    return abs(unallocated) > 1
