"""Typical customers' yearly bills."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from duos.calculation.calculation import Calculation
from duos.results.listings import Value, main_listing
from duos_model.algebra import Billing, Customer

Figures = Mapping[tuple[str, ...], Value]


class Bill(NamedTuple):
    customer: Customer
    prices: dict[str, float]
    days: float
    daily: tuple[str, ...]

    @property
    def pounds(self) -> float:
        return sum(weight(self.customer, own, self.daily, self.days) * price for own, price in self.prices.items())


def weight(customer: Customer, component: str, daily: tuple[str, ...], days: float) -> float:
    """The pounds in a year for each penny of a price."""
    return customer.use.get(component, 0) * (days if component in daily else 1) / 100


def days_of(calculation: Calculation, billing: Billing) -> float:
    return float(calculation[calculation.find(billing.days)])


def bills(calculation: Calculation, figures: Figures | None = None) -> dict[str, Bill]:
    """By customer, at the calculation's own prices or at others. Only a model of tariffs has any."""
    billing = calculation.main.billing
    if billing is None:
        return {}
    prices = dict(main_listing(calculation).figures()) if figures is None else figures
    return {
        customer.name: Bill(
            customer,
            {own: float(prices.get((customer.row, own)) or 0) for own in billing.use_headings},
            days_of(calculation, billing),
            billing.daily,
        )
        for customer in billing.customers
    }


def in_words(old: float, new: float) -> str:
    share = f", {new / old - 1:+.1%}" if old > 0 else ""
    return f"£{old:,.2f} to £{new:,.2f}{share}"
