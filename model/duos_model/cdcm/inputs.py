"""The CDCM's input tables. Target revenue is in `target_revenue`, and a change brings the tables it adds."""

from __future__ import annotations

from functools import partial

from duos_model.algebra import FRACTION, NOT_NEGATIVE, POSITIVE, Axis, Input, InputTable, Range, fixed_grid
from duos_model.identification import identification

from . import axes
from .axes import ASSET_LEVEL, BAND, CORE_LEVEL, HV_SERVICE_MODEL, LEVEL, LV_SERVICE_MODEL, SPECIAL_BAND
from .schedule import SCHEDULE_HEADINGS, schedule_names
from .tariffs import Tariffs

# Real data breaks several of the stated ranges, so they only warn.
advisory_table = partial(InputTable, advisory=True)

GENERAL = (
    identification(1000),
    advisory_table(
        1010,
        "Financial and general assumptions",
        (
            Input("rate_of_return", "fraction", Range(0, 4), column="Rate of return", usual_high=1),
            Input("annuity_years", "years", POSITIVE, column="Annualisation period (years)", divisor=True),
            Input(
                "annuity_proportion", "fraction", FRACTION, column="Annuity proportion for customer-contributed assets"
            ),
            Input(
                "power_factor",
                "ratio",
                Range(0.001, 1),
                column="Power factor",
                default=0.95,
                divisor=True,
                note="The standard design power factor of paragraph 79.",
            ),
            Input("days", "days", POSITIVE, column="Days in the charging year", divisor=True),
        ),
    ),
    advisory_table(
        1017,
        "Diversity allowance between top and bottom of network level",
        (Input("level_diversity", "fraction", Range(0, 4), usual_high=2),),
        rows=CORE_LEVEL,
    ),
    advisory_table(
        1018,
        "Proportion of relevant load going through 132kV/HV direct transformation",
        (Input("direct_share", "fraction", FRACTION, "EHV/HV", "132kV/HV"),),
    ),
    advisory_table(1019, "Network model GSP peak demand (MW)", (Input("model_peak", "MW", POSITIVE, divisor=True),)),
    advisory_table(
        1020,
        "Gross asset cost by network level (£)",
        (Input("gross_assets", "£", NOT_NEGATIVE, column="Gross assets £"),),
        rows=ASSET_LEVEL,
    ),
    InputTable(
        1021,
        "Gross asset scaling factor",
        (Input("asset_scaling", "ratio", FRACTION, default=1),),
        optional=True,
        note="Our reading of DCP 450: one factor on every level, for when a surplus is too large to match.",
    ),
    advisory_table(
        1022, "LV service model asset cost (£)", (Input("lv_service_cost", "£", NOT_NEGATIVE, column=LV_SERVICE_MODEL),)
    ),
    advisory_table(
        1023, "HV service model asset cost (£)", (Input("hv_service_cost", "£", NOT_NEGATIVE, column=HV_SERVICE_MODEL),)
    ),
    advisory_table(
        1032,
        "Loss adjustment factors to transmission",
        (Input("loss_input", "ratio", POSITIVE, column=axes.LOSS_LEVEL, divisor=True, usual_high=2, usual_low=1),),
        rows="Loss adjustment factor",
    ),
    advisory_table(
        1037,
        "Embedded network (LDNO) discount percentages",
        (Input("ldno_discount_input", "fraction", FRACTION, "LDNO discount", axes.DISCOUNT),),
    ),
    advisory_table(
        1055, "Transmission exit charges (£/year)", (Input("exit_charges", "£/year", POSITIVE),), columns=axes.EXIT
    ),
    advisory_table(
        1059,
        "Other expenditure",
        (
            Input("direct_cost", "£/year", NOT_NEGATIVE, column="Direct cost (£/year)"),
            Input("indirect_cost", "£/year", NOT_NEGATIVE, column="Indirect cost (£/year)"),
            Input("indirect_proportion", "fraction", FRACTION, column="Indirect cost proportion"),
            Input("network_rates", "£/year", NOT_NEGATIVE, column="Network rates (£/year)"),
        ),
    ),
    advisory_table(
        1060,
        "Customer contributions under current connection charging policy",
        (
            Input(
                "contribution_input",
                "fraction",
                FRACTION,
                column=ASSET_LEVEL,
                captions={level: f"Assets {level}" for level in ASSET_LEVEL},
            ),
        ),
        rows=axes.SUPPLY,
    ),
    advisory_table(
        1068,
        "Typical annual hours by distribution time band",
        (Input("hours_input", "hours", NOT_NEGATIVE, "Annual hours", BAND),),
        remarks=True,
    ),
    advisory_table(
        1092, "Average kVAr by kVA, by network level", (Input("kvar_per_kva", "ratio", FRACTION, column=LEVEL),)
    ),
)

SPECIAL_HOURS = advisory_table(
    1066,
    "Typical annual hours by special distribution time band",
    (Input("special_hours_input", "hours", NOT_NEGATIVE, "Annual hours", SPECIAL_BAND),),
    remarks=True,
)
PEAKING = advisory_table(
    1069,
    "Peaking probabilities by network level",
    (
        Input("peaking_input", "probability", FRACTION, column=BAND),
        Input("black_input", "probability", FRACTION, column="Black peaking probabilities"),
    ),
    rows=LEVEL,
)


def unmetered_services(rows: str | Axis) -> InputTable:
    use = Input("unmetered_service_use", "models per MWh/year", NOT_NEGATIVE, column=LV_SERVICE_MODEL)
    return advisory_table(1026, "Matrix of applicability of LV service models to unmetered tariffs", (use,), rows)


def tariff_tables(tariffs: Tariffs, service_use: Range) -> tuple[InputTable, ...]:
    """The tables that have a row for each tariff, in every edition."""
    services = (
        advisory_table(
            number,
            f"Matrix of applicability of {voltage} service models to tariffs with fixed charges",
            (Input(f"{voltage.lower()}_service_use", "models per MPAN", service_use, column=models),),
            rows=tariffs.axis.subset(
                t.name for t in tariffs.members if "F" in t.components and t.supply.startswith(voltage)
            ),
        )
        for number, voltage, models in ((1025, "LV", LV_SERVICE_MODEL), (1028, "HV", HV_SERVICE_MODEL))
    )
    profiles = (
        Input("coincidence_factor", "fraction", FRACTION, column="Coincidence factor"),
        Input("load_factor", "fraction", Range(0, 1, above=True), column="Load factor", divisor=True),
    )
    llfcs = (
        Input("open_llfcs", column="Open LLFCs", text=True),
        Input("closed_llfcs", column="Closed LLFCs", text=True),
    )
    results = ("PCs", *axes.COMPONENT_CODES.values(), "Line checksum 5", "Table checksum 7")
    return (
        *services,
        advisory_table(1041, "Load profile data for demand users", profiles, tariffs.not_generation, remarks=True),
        _volumes(tariffs),
        InputTable(
            3701,
            "Tariffs",
            llfcs,
            tariffs.published,
            optional=True,
            gaps="allow",
            skipped_columns=(*results, *SCHEDULE_HEADINGS),
            aliases=schedule_names(tariffs),
            compiled_columns=("Open LLFCs", "...", "Closed LLFCs"),
        ),
    )


def _volumes(tariffs: Tariffs) -> InputTable:
    rows = tariffs.forecast_rows.names
    assert rows is not None
    codes = {version.label(version.tariff.forecast_as): version.tariff.components for version in tariffs.versions}
    # MPANs are counted even for tariffs with no fixed charge.
    charged = {row: {axes.CHARGED_ON[axes.COMPONENT_CODES[code]] for code in codes[row] + "F"} for row in rows}
    applies = fixed_grid(rows, tariffs.volume, [[v in charged[row] for v in tariffs.volume] for row in rows])
    name = "forecast_volume" if rows == tariffs.any else "unbanded_volume"
    volumes = Input(name, "as headed", NOT_NEGATIVE, column=tariffs.volume, applies=applies)
    return advisory_table(1053, "Volume forecasts for the charging year", (volumes,), rows, remarks=True)


def split_tables(tariffs: Tariffs) -> tuple[InputTable, ...]:
    """How the units on each rate fall into time bands, for the tariffs that are not charged by band."""
    metered = [t for t in tariffs.members if t.banding != "direct" and t.kind == "demand"]
    wanted = (
        (1061, "rate 1 units by", "rate_1_split", BAND, [t for t in metered if t.banding != "flat" or t.group]),
        (1062, "rate 2 units by", "rate_2_split", BAND, [t for t in metered if "2" in t.components]),
        (
            1064,
            "rate 1 units by special",
            "unmetered_split",
            SPECIAL_BAND,
            [t for t in tariffs.members if t.kind == "unmetered" and t.banding == "profiled"],
        ),
    )
    return tuple(
        advisory_table(
            number,
            f"Average split of {what} distribution time band",
            (Input(name, "fraction", FRACTION, column=bands),),
            rows=tariffs.axis.subset(tariff.name for tariff in members),
        )
        for number, what, name, bands, members in wanted
        if members
    )
