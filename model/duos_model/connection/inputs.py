"""The facts of a job. A blank cell, or an absent row, column or table, takes its default."""

from functools import partial

from duos_model.algebra import NOT_NEGATIVE, POSITIVE, YES_NO, Axis, Input, InputTable, Range

from .axes import ASSET, BUILDER, EARLIER, FLOW, ITEM, OTHER_COST, PREVIOUS, SECTION

SUBSTATION = Axis("substation", ("hv/lv", "ehv/hv", "132/hv", "132/ehv"))
CHARGED_COSTS = ("transmission", "land", "design", "disconnection", "removal", "curtailment")
UNCHARGED_COSTS = ("supplier-disconnection", "recovered-equipment", "deferred-renewal", "adoption")
INDICATORS = {
    "load_unknown": "Load details unknown",
    "timing_unclear": "Phase timing unclear",
    "future_expansion": "Capacity for future expansion",
    "later_phases": "Capacity for speculative later phases",
    "infrastructure_only": "Infrastructure only",
}

table = partial(InputTable, optional=True, gaps="allow")
no = partial(Input, words=YES_NO, default="no")
yes = partial(Input, words=YES_NO, default="yes")
amount = partial(Input, valid=NOT_NEGATIVE)


def words(*choices: str) -> Axis:
    return Axis("choice", choices)


TABLES = (
    InputTable(
        6001,
        "Job",
        (
            Input("edition", row="Edition", words=words("pre-2023", "from-2023"), default="pre-2023"),
            Input("region", row="Region", words=words("england-wales", "scotland"), default="england-wales"),
            Input("purpose", row="Purpose", words=words("demand", "generation", "storage"), default="demand"),
            Input("poc_voltage", "kV", POSITIVE, "POC voltage (kV)", required=True, note="Of the existing network."),
            no("direct_transformation", row="Direct 132kV to HV transformation"),
            amount("entry_points", "number", row="Entry and exit points", default=1),
            Input("power_factor", "ratio", Range(0, 1, above=True), "Power factor", default=1),
            amount("years_required", "years", row="Years required", note="Blank for a permanent connection."),
            no("reinforcement_kept", row="Reinforcement kept for permanent connection"),
            Input(
                "ldno_request",
                row="LDNO request",
                words=words("none", "extension", "existing-customer", "load-growth"),
                default="none",
            ),
            Input("ldno_voltage", "kV", POSITIVE, "LDNO network voltage (kV)"),
            Input("contestable_by", row="Contestable work by", words=BUILDER, default="dno"),
            amount("cic_charges", "£", row="CIC charges (£)"),
            Input("rounding", row="Rounding", words=words("exact", "pounds", "caf-and-pounds"), default="exact"),
        ),
        columns="Value",
        gaps="allow",
    ),
    table(
        6002,
        "Rates",
        (
            amount("om_rate", "fraction", row="O&M rate", default=0.2, usual_high=1, note="Each DNO has its own."),
            amount("speculative_om_rate", "fraction", row="Speculative O&M rate", usual_high=1),
            amount("generation_threshold", "£/kW", row="Generation threshold (£/kW)", default=200),
            amount("demand_threshold", "£/kVA", row="Demand threshold (£/kVA)", default=1720),
            amount("smallest_rebate", "£", row="Smallest rebate (£)", default=300),
        ),
        columns="Value",
    ),
    table(
        6003,
        "Capacity",
        (
            amount("requested", "kVA", row="Requested (kVA)", note="The total wanted afterwards."),
            amount("agreed_today", "kVA", row="Agreed today (kVA)"),
            amount("phases", "number", row="Phases"),
            amount("phase_voltage", "kV", row="Phase-neutral voltage (kV)", default=0.23),
            amount("fuse_rating", "A", row="Fuse rating (A)"),
            amount("service_rating", "kVA", row="Service equipment rating (kVA)", note="Blank for no limit."),
        ),
        columns=FLOW,
    ),
    table(
        6004,
        "Earlier increases",
        (
            amount("increase_years_ago", "years", column="Years ago", required=True),
            yes("related", column="Related"),
            amount("earlier_increase", "kVA", column=FLOW, captions={flow: f"{flow} (kVA)" for flow in FLOW}),
            amount("earlier_fault_level", "MVA", column="Fault level (MVA)"),
        ),
        EARLIER,
    ),
    table(
        6005,
        "Speculative indicators",
        (
            *(no(name, row=row) for name, row in INDICATORS.items()),
            no("speculative_waived", row="Distributor waives speculative treatment"),
        ),
        columns="Value",
    ),
    table(
        6006,
        "Network sections",
        (
            Input("secure", column="Secure", words=YES_NO, note="Needed for a security CAF."),
            Input(
                "driving_flow",
                column="Driving flow",
                words=words("import", "export", "both"),
                note="Blank is import for demand, otherwise export.",
            ),
            Input("upstream_limit", "kVA", POSITIVE, column="Upstream limit (kVA)"),
            amount("fault_after", "MVA", column="Fault contribution (MVA)"),
            amount("fault_today", "MVA", column="Fault contribution today (MVA)"),
            Input("new_fault_rating", "MVA", POSITIVE, column="New fault rating (MVA)"),
            Input("local_fault_limit", "MVA", POSITIVE, column="Local fault limit (MVA)"),
            no("downstream", column="Downstream of POC"),
            yes("use_expected", column="Use expected within five years"),
        ),
        SECTION,
    ),
    table(
        6007,
        "Section assets",
        (
            Input("asset_section", column="Section", words=SECTION, required=True),
            Input("asset_kind", column="Kind", words=words("feeder", "transformer", "other"), required=True),
            Input("state", column="State", words=words("new", "existing", "replaced"), required=True),
            amount("rating", "kVA", column="Rating (kVA)", required=True),
            Input("limit", "kVA", POSITIVE, column="Limit (kVA)"),
            Input("would_supply", column="Would supply", words=words("yes", "no", "unclear"), default="yes"),
        ),
        ASSET,
    ),
    table(
        6008,
        "Works",
        (
            Input(
                "work",
                column="Work",
                words=words("extension", "upgrade", "link", "reconfiguration", "alteration", "diversion"),
                required=True,
            ),
            Input(
                "item_asset",
                column="Asset",
                words=words("cable", "line", "joint", "transformer", "substation", "switchgear", "metering", "other"),
                required=True,
            ),
            Input(
                "item_voltage",
                "kV",
                POSITIVE,
                column="Voltage (kV)",
                required=True,
                note="A transformer's higher side.",
            ),
            Input("substation", column="Substation", words=SUBSTATION),
            amount("minimum_cost", "£", column="Minimum scheme cost (£)"),
            amount("built_cost_input", "£", column="Built cost (£)", note="Blank is the minimum; 0 is not built."),
            Input("asked_by", column="Change asked by", words=words("customer", "dno")),
            yes("needed_to_connect", column="Needed to connect"),
            Input("need", column="Need", words=words("thermal", "voltage", "fault", "none"), default="thermal"),
            Input("item_section", column="Section", words=SECTION),
            Input("minimum_section", column="Minimum scheme section", words=SECTION),
            no("within_site", column="Within site"),
            Input("contestable", column="Contestable", words=YES_NO, required=True),
        ),
        ITEM,
    ),
    table(
        6009,
        "Previous works",
        (
            amount("original_cost", "£", column="Original cost (£)", required=True),
            Input("previous_capacity", "kVA", POSITIVE, column="Capacity (kVA)", required=True),
            amount("works_years_ago", "years", column="Years ago", required=True),
            Input(
                "first_paid", column="First customer paid", words=words("full", "apportioned", "nothing"), required=True
            ),
            Input("built_by", column="Built by", words=BUILDER, default="dno"),
            no("from_april_2017", column="First connected from 6 April 2017"),
            Input(
                "reinforcement_voltage",
                "kV",
                POSITIVE,
                column="Reinforcement voltage (kV)",
                note="Blank for extension assets.",
            ),
            amount("administration", "£", column="Administration (£)"),
        ),
        PREVIOUS,
    ),
    table(
        6010,
        "Other costs",
        (
            Input("cost_kind", column="Kind", words=words(*CHARGED_COSTS, *UNCHARGED_COSTS), required=True),
            amount("other_cost", "£", column="Cost (£)", required=True),
            no("billed_separately", column="Billed separately"),
        ),
        OTHER_COST,
    ),
)
