"""The annuity that the CDCM and the network model share."""

from duos_model.algebra import Table, rule, where


@rule("1/year", places=6)
def annuity_rate(rate_of_return: Table, annuity_years: Table, days: Table) -> Table:
    """Turns a capital cost into a level yearly charge, scaled down or up if the year is a part year."""
    level_payment = rate_of_return / (1 - (1 + rate_of_return) ** -annuity_years)
    whole_year = where(rate_of_return.is_(0), 1 / annuity_years, level_payment)
    return whole_year * where((days < 365) | (days > 366), days / 365.25, 1)
