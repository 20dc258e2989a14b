"""The EDCM's input tables."""

from functools import partial

from duos_model.algebra import FRACTION, NOT_NEGATIVE, POSITIVE, Axis, Input, InputTable, Range
from duos_model.identification import identification
from duos_model.pcdm.axes import CDCM_LEVEL

from .axes import CATEGORIES, LEVEL, LOCATION, SITE, UPPER_LEVEL

amount = partial(Input, valid=NOT_NEGATIVE)
capacity = partial(Input, unit="kVA", valid=NOT_NEGATIVE, may_be_void=True)
FCP, LRIC, SITES = 911, 913, 935
FLOWS = "Flows are negative for demand and positive for generation."

FINANCE = InputTable(
    1101,
    "Financial information",
    (
        amount("export_om_rate", "£/kW/year", column="Generation O&M charging rate (£/kW/year)"),
        amount("direct_cost", "£/year", column="Direct cost (£/year)"),
        amount("indirect_cost", "£/year", column="Indirect cost (£/year)"),
        amount("network_rates", "£/year", column="Network rates (£/year)"),
        Input(
            "allowed_revenue",
            "£/year",
            POSITIVE,
            column="Use of system revenue (£/year)",
            required=True,
            note="For the CDCM and the EDCM together, with exit charges.",
        ),
        amount("exit_charges", "£/year", column="Transmission exit charges (£/year)"),
        Input("last_resort_cost", "£/year", column="Supplier of last resort costs (£/year)"),
        Input("bad_debt_cost", "£/year", column="Bad debt costs (£/year)"),
    ),
)
SITE_TABLE = InputTable(
    SITES,
    "Tariff data",
    (
        capacity("agreed_import", column="Maximum import capacity (kVA)"),
        capacity("agreed_exempt", column="Exempt export capacity (kVA)"),
        capacity("agreed_early", column="Pre-2005 export capacity (kVA)"),
        capacity("agreed_middle", column="2005-2010 export capacity (kVA)"),
        capacity("agreed_late", column="Post-2010 export capacity (kVA)"),
        amount("sole_use_assets", "£", column="Sole use asset MEAV (£)"),
        Input("prepaid_share", "fraction", FRACTION, column="Share with capitalised O&M"),
        Input("site_location", column="Location", words=LOCATION, note="Blank for no charge 1."),
        Input("category", "code", Range(choices=tuple(map(float, CATEGORIES))), column="Customer category"),
        amount("use_factor", "ratio", column=LEVEL, note="Network use factors."),
        amount("kw_per_kva", "ratio", column="Super-red kW per kVA"),
        Input("kvar_per_kva", "ratio", column="Super-red kVAr per kVA"),
        Input("exposure", "fraction", FRACTION, column="Indirect cost exposure", note="1, or 0.5 for an LDNO."),
        amount("dsm_capacity", "kVA", column="Capacity subject to DSM (kVA)"),
        amount("exported_units", "kWh/year", column="Super-red units exported (kWh)"),
        amount("gsp_support", "kW", column="Capacity eligible for GSP credits (kW)"),
        Input("credit_share", "fraction", FRACTION, column="Share eligible for charge 1 credits"),
        Input("exempt_share", "fraction", FRACTION, column="Share exempt from residual", note="1 for storage."),
        Input("site_band", "integer", Range(0, 4, whole=True), column="Residual band", note="0 if not final demand."),
        amount("days_absent", "days", column="Days not a customer"),
        amount("hours_absent", "hours", column="Super-red hours not a customer"),
        Input("previous_import", "£/year", column="Previous import charge (£/year)"),
        Input("previous_export", "£/year", column="Previous export charge (£/year)"),
        Input("import_llfc", column="LLFC import", text=True),
        Input("export_llfc", column="LLFC export", text=True),
        amount("final_consumption", "kWh/year", column="Final consumption (kWh/year)"),
    ),
    SITE,
    needs_every_column=True,
    note="A blank capacity, or VOID in an input file, means no such tariff. A capacity of 0 is priced.",
)
GROUPS = InputTable(
    FCP,
    "FCP power flow modelling data",
    (
        Input("link", column="Parent location", words=LOCATION),
        Input("charge_1", "£/kVA/year", column="Charge 1 (£/kVA/year)"),
        Input("load_kw", "kW", column="Load kW"),
        Input("load_kvar", "kVAr", column="Load kVAr"),
        Input("generation_kw", "kW", column="Generation kW"),
        Input("generation_kvar", "kVAr", column="Generation kVAr"),
    ),
    LOCATION,
    compiled_columns=(
        "",
        "Parent location",
        "Charge 1 (£/kVA/year)",
        "",
        "Load kW",
        "Load kVAr",
        "Generation kW",
        "Generation kVAr",
    ),
    needs_every_column=True,
    note=f"For the FCP variant. {FLOWS}",
)
NODES = InputTable(
    LRIC,
    "LRIC power flow modelling data",
    (
        Input("link", column="Linked location", words=LOCATION),
        Input("local_charge", "£/kVA/year", column="Local charge 1 (£/kVA/year)"),
        Input("remote_charge", "£/kVA/year", column="Remote charge 1 (£/kVA/year)"),
        Input("node_kw", "kW", column="Maximum demand kW"),
        Input("node_kvar", "kVAr", column="Maximum demand kVAr"),
    ),
    LOCATION,
    compiled_columns=(
        "", "Linked location", "Local charge 1 (£/kVA/year)", "Remote charge 1 (£/kVA/year)", "", "",
        "Maximum demand kW", "Maximum demand kVAr",
    ),
    needs_every_column=True,
    note=f"For the LRIC variant. {FLOWS}",
)  # fmt: skip


TABLES = (
    SITE_TABLE.without({"exempt_share"}),
    identification(1100),
    FINANCE,
    InputTable(
        1105,
        "Diversity allowance between level exit and GSP Group",
        (Input("diversity", "fraction", Range(-1, above=True), column=UPPER_LEVEL),),
    ),
    InputTable(
        1110,
        "Calendar and timeband information",
        (
            Input("days", "days", Range(365, 366, whole=True), column="Days in year", required=True),
            Input("super_red_hours", "hours", POSITIVE, column="Annual hours in super-red", required=True),
        ),
    ),
    InputTable(
        1118,
        "Generation data",
        (
            Input("late_incentive", "£/year", column="Average adjusted GP (£/year)"),
            Input("middle_incentive", "£/year", column="GL term (£/year)"),
            amount("cdcm_middle_capacity", "kVA", column="CDCM generation capacity 2005-2010 (kVA)"),
            amount("cdcm_late_capacity", "kVA", column="CDCM generation capacity post-2010 (kVA)"),
        ),
        optional=True,
    ),
    InputTable(1122, "CDCM simultaneous maximum load (kW)", (amount("cdcm_load", "kW", column=UPPER_LEVEL),)),
    InputTable(1131, "Assets in CDCM model (£)", (amount("cdcm_assets", "£", column=CDCM_LEVEL),)),
    InputTable(
        1132,
        "Override notional asset rate for 132kV/HV (£/kW)",
        (amount("asset_rate_override", "£/kW", column="132kV/HV"),),
        optional=True,
    ),
    InputTable(1133, "Maximum network use factor", (amount("use_cap", "ratio", column=LEVEL, required=True),)),
    InputTable(1134, "Minimum network use factor", (amount("use_collar", "ratio", column=LEVEL, required=True),)),
    InputTable(
        1135,
        "Loss adjustment factor to transmission",
        (Input("level_loss", "ratio", POSITIVE, column=UPPER_LEVEL, required=True),),
    ),
    InputTable(
        1170,
        "Other revenue outside the CDCM (£/year)",
        (Input("other_outside_revenue", "£/year", column="Other revenue (£/year)"),),
        optional=True,
        note="Our own table, for LDNO tariffs above HV and interconnectors. It is added to the sites' revenue.",
    ),
    InputTable(
        1171,
        "Super-red time band",
        (Input("super_red_times", column="Super-red", text=True),),
        Axis("period", listed=True),
        optional=True,
        is_wording=True,
        aliases={"Super Red Time Band": "Super-red"},
        note="Our own table, for the schedule of charges. One row for each period, with times such as '16:00 - 19:00'.",
    ),
)
