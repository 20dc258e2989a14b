"""The CDCM's axes, and the fixed keys between them."""

from duos_model.algebra import Axis, fixed, fixed_words

LEVEL = Axis(
    "level", ("GSPs", "132kV", "132kV/EHV", "EHV", "EHV/HV", "132kV/HV", "HV", "HV/LV", "LV circuits"), across=True
)
CORE_LEVEL = LEVEL.without("132kV/HV")
ASSET_LEVEL = LEVEL.without("GSPs")
LOSS_LEVEL = LEVEL.without("GSPs", "132kV/HV")
# Direct transformation bypasses three levels, so it is as deep as the last of them.
DEPTH = fixed(LEVEL, (0, 1, 2, 3, 4, 4, 5, 6, 7), "depth")

SUPPLY = Axis("supply", ("LV network", "LV substation", "HV network", "HV substation"))
CONNECTION_LEVEL = dict(zip(SUPPLY, ("LV circuits", "HV/LV", "HV", "EHV/HV")))
CUSTOMER = Axis("customer", ("LV customer", "HV customer"), across=True)

EXIT = "Transmission exit"
ELEMENT = Axis(
    "charging level",
    (
        *(f"Assets {label}" for label in (*ASSET_LEVEL, *CUSTOMER)),
        EXIT,
        *(f"Operating {label}" for label in (*ASSET_LEVEL, *CUSTOMER)),
    ),
    across=True,
)
CHARGING_LEVEL = ELEMENT.subset(label for label in ELEMENT if not label.endswith("customer"))


def _after(prefix: str, axis: Axis, within: Axis) -> list[str]:
    endings = (label.removeprefix(prefix) if label.startswith(prefix) else "" for label in axis)
    return [ending if ending in within else "" for ending in endings]


_assets = _after("Assets ", CHARGING_LEVEL, LEVEL)
_operating = _after("Operating ", CHARGING_LEVEL, LEVEL)
_operating[CHARGING_LEVEL.position(EXIT)] = "GSPs"
ASSETS_AT = fixed_words(CHARGING_LEVEL, _assets, "level of the assets", LEVEL)
OPERATING_AT = fixed_words(CHARGING_LEVEL, _operating, "level of the expenditure", LEVEL)
LEVEL_OF = fixed_words(CHARGING_LEVEL, [a or b for a, b in zip(_assets, _operating)], "level", LEVEL)
CUSTOMER_ASSETS_AT = fixed_words(ELEMENT, _after("Assets ", ELEMENT, CUSTOMER), "customer assets", CUSTOMER)
CUSTOMER_OPERATING_AT = fixed_words(ELEMENT, _after("Operating ", ELEMENT, CUSTOMER), "customer expenditure", CUSTOMER)

BAND = Axis("band", ("Red", "Amber", "Green"), across=True)
SPECIAL_BAND = Axis("special band", ("Black", "Yellow", "Green"), across=True)
AS_SPECIAL = fixed_words(BAND, SPECIAL_BAND.labels, "special band", SPECIAL_BAND)

RATE = Axis("rate", ("Unit rate 1 p/kWh", "Unit rate 2 p/kWh", "Unit rate 3 p/kWh"), across=True)
RATE_OF_BAND = fixed_words(BAND, RATE.labels, "rate for the band", RATE)
FIXED = "Fixed charge p/MPAN/day"
CAPACITY = "Capacity charge p/kVA/day"
EXCEEDED = "Exceeded capacity charge p/kVA/day"
REACTIVE = "Reactive power charge p/kVArh"
COMPONENT_CODES = dict(zip("123FCXR", (*RATE, FIXED, CAPACITY, EXCEEDED, REACTIVE)))
DAILY = (FIXED, CAPACITY, EXCEEDED)
MPANS = "MPANs"
CHARGED_ON = {
    **{rate: f"Rate {number} units (MWh)" for number, rate in enumerate(RATE, 1)},
    FIXED: MPANS,
    CAPACITY: "Import capacity (kVA)",
    EXCEEDED: "Exceeded capacity (kVA)",
    REACTIVE: "Reactive power units (MVArh)",
}

NO_DISCOUNT = "No discount"
DISCOUNT = Axis(
    "discount",
    (NO_DISCOUNT, "LDNO LV: LV user", "LDNO HV: LV user", "LDNO HV: LV Sub user", "LDNO HV: HV user"),
    across=True,
)
LV_SERVICE_MODEL = Axis("service model", (f"LV service model {n}" for n in range(1, 9)), across=True)
HV_SERVICE_MODEL = Axis("service model", (f"HV service model {n}" for n in range(1, 6)), across=True)

# These take their labels from the edition's tariff list.
TARIFF = Axis("tariff")  # End-user tariffs.
ANY_TARIFF = Axis("tariff")  # Those and their LDNO versions, grouped by parent.
PUBLISHED = Axis("tariff")  # The rows of table 3701.
COMPONENT = Axis("component", across=True)
VOLUME = Axis("volume", across=True)
