"""Typical customers for comparing bills. Their consumption is our own illustration."""

from duos_model.algebra import Billing, Customer

from .axes import CAPACITY, DAILY, EXCEEDED, FIXED, RATE, REACTIVE
from .tariffs import Tariffs

# Name, the tariffs that have served such a customer, kWh a year by band, and kVA.
TYPICAL = (
    ("Home", ("Domestic Unrestricted", "Domestic Aggregated"), (330, 850, 1520), 0),
    (
        "Small business",
        ("Small Non Domestic Unrestricted", "Non-Domestic Aggregated", "Non-Domestic Aggregated Band 3"),
        (2200, 7800, 10000),
        0,
    ),
    ("LV site", ("LV HH Metered", "LV Site Specific", "LV Site Specific Band 2"), (18000, 65000, 82000), 100),
    ("HV site", ("HV HH Metered", "HV Site Specific", "HV Site Specific Band 3"), (3e5, 1e6, 1.6e6), 1400),
)
USE_HEADINGS = {
    **{rate: f"Rate {number} kWh" for number, rate in enumerate(RATE, 1)},
    FIXED: "MPANs",
    CAPACITY: "Agreed kVA",
    EXCEEDED: "Exceeded kVA",
    REACTIVE: "Excess kVArh",
}


def billing(tariffs: Tariffs) -> Billing:
    customers = []
    for name, candidates, by_band, kva in TYPICAL:
        tariff = next(tariff for tariff in tariffs.members if tariff.name in candidates)
        by_rate = by_band if tariff.banding == "direct" else (sum(by_band),)
        customers.append(Customer(name, tariff.name, {**dict(zip(RATE, by_rate)), FIXED: 1, CAPACITY: kva}))
    return Billing(tuple(customers), USE_HEADINGS, DAILY, "days")
