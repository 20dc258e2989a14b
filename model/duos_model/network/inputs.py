"""The network model's input tables."""

from duos_model.algebra import FLAG, FRACTION, NOT_NEGATIVE, POSITIVE, Input, InputTable, Range, among

from .axes import (
    ASSET,
    ASSET_CLASS,
    CIRCUIT,
    CIRCUIT_LEVEL,
    DRIVER,
    ITEM,
    LEVEL,
    POINT,
    SPAN,
    SUBSTATION,
    TRANSFORMATION_LEVEL,
    TYPE,
)

ALLOWANCE = Range(0, 4)
COUNT = Range(1, whole=True)
UTILISATION = Range(0, 1, above=True)
MEASURED = "Sum of maximum demands (MW)"
ADDED_BACK = "Generation added back (MW)"

TABLES = (
    InputTable(
        5001,
        "Identification",
        (
            Input("company", row="Company", text=True),
            Input("year", row="Charging year", text=True),
            Input("version", row="Data version", text=True),
            Input("note", row="Note", text=True),
        ),
        columns="Value",
        optional=True,
        gaps="allow",
    ),
    InputTable(
        5002,
        "Options and general assumptions",
        (
            Input("model_mw", "MW", POSITIVE, "GSP peak demand (MW)", default=500),
            Input("has_132kv", "flag", FLAG, "Network has 132kV levels", default=1, note="0 in Scotland."),
            Input("whole_units", "flag", FLAG, "Whole units"),
            Input("size_to_benchmark", "flag", FLAG, "Size HV circuit type 1 to benchmark"),
            Input("benchmark", "customers", POSITIVE, "Benchmark customers interrupted per fault"),
            Input("rate_of_return", "fraction", FRACTION, "Rate of return", required=True),
            Input("annuity_years", "years", POSITIVE, "Annualisation period (years)", required=True),
            Input("days", "days", Range(1, 999), "Days in the charging year", default=365),
            Input("price_index", "index", POSITIVE, "Price index for the charging year"),
            Input("on_cost", "fraction", Range(0, 2), "On-cost", note="Design and project management."),
        ),
        columns="Value",
        gaps="allow",
    ),
    InputTable(
        5003,
        "Network level data",
        (
            Input(
                "laf_input", "ratio", Range(1, 1.5), column="Loss adjustment factor", applies=~among(LEVEL, "132kV/HV")
            ),
            Input("power_factor", "ratio", Range(0.5, 1), column="Power factor", note="At peak."),
            Input(
                "circuit_diversity_input",
                "fraction",
                ALLOWANCE,
                column="Circuit diversity allowance",
                applies=among(LEVEL, *CIRCUIT_LEVEL),
                usual_high=2,
                note="Circuits' own peaks over those of the substations that feed them, less 1.",
            ),
        ),
        rows=LEVEL,
    ),
    InputTable(
        5004,
        "Measured maximum demands",
        (
            Input("measured_demand", "MW", NOT_NEGATIVE, column=MEASURED),
            Input("generation_addback", "MW", NOT_NEGATIVE, column=ADDED_BACK),
        ),
        rows=POINT,
        optional=True,
        note="For the whole licence area. GSP Group is the system peak; other rows add up their sites' own peaks.",
    ),
    InputTable(
        5005,
        "Figures entered directly",
        (
            Input(
                "diversity_input",
                "fraction",
                ALLOWANCE,
                SPAN,
                captions={span: f"{span} diversity allowance" for span in SPAN},
                usual_high=2,
            ),
            Input("direct_share_input", "fraction", FRACTION, "132kV/HV share"),
        ),
        columns="Value",
        optional=True,
        gaps="allow",
        note="A blank means that the measured figure is used. 0 is a value.",
    ),
    InputTable(
        5010,
        "Substation types",
        (
            Input("substation_level", column="Network level", words=TRANSFORMATION_LEVEL, required=True),
            Input("transformers", "number", COUNT, column="Transformers", required=True),
            Input("transformer_rating", "MVA", POSITIVE, column="Transformer rating (MVA)", required=True),
            Input("rating_factor", "ratio", Range(0.5, 2), column="Rating factor", default=1),
            Input("transformers_out", "number", Range(0, whole=True), column="Transformers out", required=True),
            Input("transfer_capacity", "MVA", NOT_NEGATIVE, column="Transfer capacity (MVA)"),
            Input("substation_utilisation", "fraction", UTILISATION, column="Utilisation", required=True),
            Input("substation_share", "fraction", FRACTION, column="Share of demand"),
        ),
        rows=SUBSTATION,
    ),
    InputTable(
        5020,
        "Circuit types",
        (
            Input("circuit_level", column="Network level", words=CIRCUIT_LEVEL, required=True),
            Input("tied_to", column="Substation type", words=SUBSTATION, note="Blank for a free type."),
            Input("circuit_share", "fraction", FRACTION, column="Share of demand"),
            Input("circuits_per_substation", "number", NOT_NEGATIVE, column="Circuits per substation"),
            Input("circuit_rating", "MVA", POSITIVE, column="Rating (MVA)", required=True),
            Input("circuit_utilisation", "fraction", UTILISATION, column="Utilisation", required=True),
            Input("circuit_length", "km", NOT_NEGATIVE, column="Length per circuit (km)", required=True),
            Input("underground_share", "fraction", FRACTION, column="Proportion underground", required=True),
            Input("zones", "number", COUNT, column="Protection zones", default=1),
            Input("auto_restoration", "fraction", FRACTION, column="Automatic restoration"),
            Input("customers_per_mw", "customers/MW", NOT_NEGATIVE, column="Customers per MW"),
            Input("is_type_1", "flag", FLAG, column="HV circuit type 1"),
        ),
        rows=CIRCUIT,
        note="A tied type's share is of that type's substations; a free type's is of the level's demand. "
        "The last four columns are for HV only.",
    ),
    InputTable(
        5030,
        "Unit costs",
        (
            Input("class_of", column="Asset class", words=ASSET_CLASS, default="Other"),
            Input("unit", column="Unit", text=True, note="Only displayed."),
            Input("unit_cost", "£ per unit", NOT_NEGATIVE, column="Unit cost (£)", required=True),
            Input("cost_index", "index", POSITIVE, column="Price index at cost date", note="Blank if current."),
        ),
        rows=ASSET,
    ),
    InputTable(
        5040,
        "Equipment schedule",
        (
            Input("fitted_to", column="Fitted to", words=TYPE, required=True),
            Input("asset_of", column="Asset", words=ASSET, required=True),
            Input("item_rate", "asset units", NOT_NEGATIVE, column=DRIVER),
        ),
        rows=ITEM,
    ),
)
