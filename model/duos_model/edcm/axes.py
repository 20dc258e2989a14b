"""The EDCM's axes, and the figures that the methodology fixes."""

from duos_model.algebra import Axis
from duos_model.pcdm.axes import CDCM_EHV_LEVELS, CDCM_LEVEL

SITE = Axis("site", listed=True)
LOCATION = Axis("location", listed=True)
OTHER_LOCATION = Axis("other location", joins=(LOCATION,))
LEVEL = CDCM_LEVEL.subset(CDCM_EHV_LEVELS)
UPPER_LEVEL = CDCM_LEVEL.subset(("GSP", *CDCM_EHV_LEVELS))
BAND = Axis("band", (f"Band {number}" for number in range(1, 5)))
COMPONENT = Axis(
    "component",
    (
        f"{flow} {charge}"
        for flow in ("Import", "Export")
        for charge in (
            "super-red rate p/kWh",
            "fixed charge p/day",
            "capacity charge p/kVA/day",
            "exceeded capacity charge p/kVA/day",
        )
    ),
    across=True,
)
PLACES = {component: 3 if component.endswith("kWh") else 2 for component in COMPONENT}
# For each level: C where sole use assets meet the network, and P for the levels above that.
CATEGORIES = {
    "0000": "-----", "1000": "C----", "0100": "-C---", "1100": "PC---", "0010": "--C--", "0110": "-PC--",
    "1110": "PPC--", "0001": "----C", "1001": "P---C", "0002": "---C-", "0011": "--PC-", "0101": "-P-C-",
    "1101": "PP-C-", "0111": "-PPC-", "1111": "PPPC-",
}  # fmt: skip
CATEGORY = Axis("category", (f"Category {code}" for code in CATEGORIES))

POWER_FACTOR = 0.95  # That of the 500MW model. It does not follow the CDCM's input.
EHV_INTENSITY = 0.68  # What a pound of EHV assets costs to run, beside a pound of HV or LV assets.
CAPACITY_WEIGHT = 0.5  # The weight of capacity beside peak load.
FLAT_SHARE = 0.2  # The part of the residual on which an LDNO gets relief.
SOURCE = "DCUSA Schedules 17 and 18"
