"""The residual bands' thresholds and transmission bands, as DNOs' schedules of charges give them."""

from typing import NamedTuple

REVIEWED = 2026  # The thresholds are set for each transmission price control.
NOT_FINAL_DEMAND = "n/a (Non-Final Demand Site)"
EHV = "Designated EHV Site Specific"
EHV_TARIFFS = (f"{EHV} No Residual", *(f"{EHV} Band {band}" for band in range(1, 5)))
TRANSMISSION_NAMES = {"Non-Domestic": "LV_NoMIC_", "LV": "LV", "HV": "HV", "Designated": "EHV"}


class Kind(NamedTuple):
    name: str
    unit: str
    tariff: str  # One that pays it, without its band. None does at EHV.
    earlier: tuple[int, int, int]  # The upper thresholds of Bands 1 to 3.
    later: tuple[int, int, int]

    def thresholds(self, year: int) -> tuple[int, int, int]:
        return self.later if year >= REVIEWED else self.earlier


AT_LV = "Designated Properties connected at LV, billing with"
KINDS = (
    Kind(f"{AT_LV} no MIC", "kWh", "Non-Domestic Aggregated", (3571, 12_553, 25_279), (3986, 13_677, 27_543)),
    Kind(f"{AT_LV} MIC", "kVA", "LV Site Specific", (80, 150, 231), (90, 150, 250)),
    Kind("Designated Properties connected at HV", "kVA", "HV Site Specific", (422, 1000, 1800), (500, 1100, 2000)),
    Kind("Designated EHV Properties", "kVA", "", (5000, 12_000, 21_500), (3500, 11_000, 20_000)),
)


def transmission_band(tariff: str) -> str:
    """By the tariff's name in the schedule."""
    first = tariff.partition(" ")[0]
    if " Band " in tariff:
        return TRANSMISSION_NAMES[first] + tariff[-1]
    return (
        "Domestic"
        if tariff.endswith("with Residual")
        else "n/a (p/kWh charge)"
        if first == "Unmetered"
        else NOT_FINAL_DEMAND
    )
