"""The PCDM's axes."""

from duos_model.algebra import Axis, Table, among, fixed_words, where

from .categories import ASSETS

TOP = "EHV&132"
LEVEL = Axis("level", ("LV", "HV/LV", "HV", TOP), across=True)
SERVICES, MAINS = "LV services", "LV mains"
SPLIT_LEVEL = Axis("level", (SERVICES, MAINS, *LEVEL.without("LV")), across=True)
UNSPLIT = fixed_words(SPLIT_LEVEL, ("LV", *LEVEL), "level", LEVEL)
COST = Axis("cost")  # Its labels depend on the edition.
ASSET = Axis("asset", (asset.label for asset in ASSETS))
EHV_SUPPLY = "EHV (Includes 132kV)"
SUPPLY = Axis("supply", (EHV_SUPPLY, "HV", "LV"))
CAPEX_LEVEL = Axis("level", ("LV", "LV/HV", "HV", "EHV", "132kV"))
CDCM_EHV_LEVELS = ("132kV circuits", "132kV/EHV", "EHV circuits", "EHV/HV", "132kV/HV")
CDCM_LEVEL = Axis(
    "level", ("GSP", *CDCM_EHV_LEVELS, "HV circuits", "HV/LV", "LV circuits", "LV customer", "HV customer"), across=True
)
TOP_LEVEL = Axis("level", ("EHV/HV", "EHV", "132kV/EHV", "132kV"), across=True)
FULL_LEVEL = Axis("level", (*LEVEL.without(TOP), *TOP_LEVEL), across=True)
BOUNDARY = Axis("boundary", (f"Boundary {name}" for name in ("0000", "132kV", "132kV/EHV", "EHV", "HVplus")))
USER = Axis(
    "user",
    ("LV demand", "LV Sub demand or LV generation", "HV demand or LV Sub generation", "HV generation"),
    across=True,
)
DISCOUNT = Axis("discount", ("LDNO LV: LV user", "LDNO HV: LV user", "LDNO HV: LV Sub user", "LDNO HV: HV user"))


def split(by_level: Table, services_fraction: Table) -> Table:
    """Divide the LV figure between services and mains."""
    share = where(
        among(SPLIT_LEVEL, SERVICES), services_fraction, where(among(SPLIT_LEVEL, MAINS), 1 - services_fraction, 1)
    )
    return by_level.at(UNSPLIT) * share
