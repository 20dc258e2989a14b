"""The network model's axes."""

from duos_model.algebra import Axis

LEVEL = Axis("level", ("132kV", "132kV/EHV", "EHV", "EHV/HV", "132kV/HV", "HV", "HV/LV", "LV circuits"))
LEVELS_AT_132KV = ("132kV", "132kV/EHV", "132kV/HV")
CIRCUIT_LEVEL = LEVEL.subset(("132kV", "EHV", "HV", "LV circuits"))
TRANSFORMATION_LEVEL = LEVEL.without(*CIRCUIT_LEVEL)
SPAN = Axis("span", ("GSPs", "132kV", "EHV", "HV"))
GSP_GROUP = "GSP Group"
POINT = Axis(
    "point",
    (
        GSP_GROUP,
        "GSPs",
        "132kV customers",
        "132kV/EHV substations",
        "132kV/HV substations",
        "EHV customers",
        "EHV/HV substations",
        "HV customers",
        "HV/LV substations",
    ),
)
ASSET_CLASS = Axis(
    "class",
    (
        "Transformers",
        "Switchgear",
        "Protection and control",
        "Civil works",
        "Underground cable",
        "Overhead line",
        "Other",
    ),
)
EACH, PER_TRANSFORMER, PER_KM_UNDERGROUND, PER_KM_OVERHEAD, PER_SECTIONALISING_POINT = DRIVER = Axis(
    "driver",
    (
        "Per substation or circuit",
        "Per transformer",
        "Per km underground",
        "Per km overhead",
        "Per sectionalising point",
    ),
    across=True,
)

SUBSTATION = Axis("substation", listed=True)
CIRCUIT = Axis("circuit", listed=True)
TYPE = Axis("type", joins=(SUBSTATION, CIRCUIT))
ASSET = Axis("asset", listed=True)
ITEM = Axis("item", listed=True)
