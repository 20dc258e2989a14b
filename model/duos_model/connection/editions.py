"""The connection model. Table 6001 names the edition, so both are live in one workbook."""

from duos_model.algebra import Chart, Edition, Headline, Methodology, Report, Step, rules_in
from duos_model.algebra.yearly import Yearly

from . import apportionment, extras, inputs, job, plausibility, quotation, schemes, sections, treatment, voltage_rule
from .axes import ASSET, BUILDER, FLOW, ITEM, OTHER_ASSET, OTHER_COST, PREVIOUS, SCHEME, SECTION
from .corrections import CORRECTIONS

QUOTATION = Report(
    "Quotation",
    (ITEM,),
    {
        "Cost (£)": "quoted_cost",
        "Treatment": "quoted_treatment",
        "Paragraph": "quoted_paragraph",
        "CAF": "quoted_caf",
        "Share paid": "share_paid",
        "Contribution (£)": "contribution",
        "Extra asked for (£)": "customer_extra",
        "Later rebate possible": "rebate_eligible",
    },
)
PARTS = Report("Parts of the charge (£)", (quotation.LINE,), {"": "charge_part"})
TOTAL = Report(
    "Total before VAT, by who builds the contestable work",
    (BUILDER,),
    {"Total (£)": "total"},
    row_captions=dict(zip(BUILDER, quotation.BUILT_BY)),
)

EDITION = Edition(
    model="connection",
    title="Common Connection Charging Methodology",
    name="As named in table 6001",
    tables=inputs.TABLES,
    steps=(
        Step("Job", "Tests on the whole job, and the capacity that it needs.", rules_in(job, plausibility)),
        Step("Sections", "New network capacity and cost apportionment factors.", rules_in(sections)),
        Step("Schemes", "The minimum and enhanced schemes.", rules_in(schemes)),
        Step("Voltage rule", "What the one-voltage rule leaves to the DNO.", rules_in(voltage_rule)),
        Step("Treatment", "How each item is treated in each scheme.", rules_in(treatment)),
        Step("Apportionment", "The high-cost threshold and each item's charge.", rules_in(apportionment)),
        Step("Extras", "Previous works, rebates and other costs.", rules_in(extras)),
        Step(
            "Quotation",
            "What the customer pays, item by item.",
            rules_in(quotation),
            (QUOTATION, PARTS, TOTAL),
            "results",
        ),
    ),
    result=Report("Total before VAT", (BUILDER,), {"total": "total"}),
    printed=(
        Report("Capacity", (FLOW,), {"Increase (kVA)": "increase", "Required (kVA)": "required_capacity"}),
        Report(
            "Assets", (ASSET,), {"Section": "asset_section", "Rating (kVA)": "effective_rating", "Member": "is_member"}
        ),
        Report(
            "Sections",
            (SECTION,),
            {
                "Members": "members",
                "New network capacity (kVA)": "new_network_capacity",
                "Security CAF": "security_caf",
                "Fault level CAF": "fault_caf",
            },
        ),
        Report(
            "Schemes",
            (SCHEME,),
            {"Item charges (£)": "scheme_total", "Over the threshold (£)": "excess_over_threshold"},
        ),
        QUOTATION,
        Report(
            "Previous works",
            (PREVIOUS,),
            {"Payment (£)": "payment", "Rebate (£)": "rebate", "Nothing due because": "exemption"},
        ),
        Report(
            "Other costs", (OTHER_COST,), {"Kind": "cost_kind", "Cost (£)": "other_cost", "Charged (£)": "other_charge"}
        ),
        PARTS,
        TOTAL,
    ),
    measures=plausibility.MEASURES,
    facts={"sections": SECTION, "assets": ASSET, "other_assets": OTHER_ASSET},
    identity={"Edition of the rules": "edition", "Region": "region", "Purpose": "purpose"},
    headlines=(
        Headline("Connection charge before VAT (£)", "headline_total"),
        Headline("Contestable work by", "contestable_by"),
        Headline("Based on", "scheme_applied"),
        Headline("High-cost threshold (£)", "threshold"),
        Headline("DNO's share (£)", "dno_share"),
    ),
    charts=(Chart("Parts of the charge", "charge_part", horizontal=True),),
    notes=(
        "The pre-2023 edition follows a draft of DCUSA Schedule 22, and paragraph numbers are that draft's. Our "
        "reading settles the order of treatments, which assets form a section, how an excess over the threshold "
        "is shared, payments for previous works and the total with an ICP.",
        "The from-2023 edition rests on public summaries, not on the legal text. Its boundary between levels, "
        "threshold test, exceptions, test for speculative work and second-comer payments are not confirmed.",
    ),
)

YEARLY = Yearly(
    causes={
        "The job": (6001, 6005),
        "Rates": (6002,),
        "Capacity": (6003, 6004),
        "Works and network": (6006, 6007, 6008),
        "Previous works": (6009,),
        "Other costs": (6010,),
    },
)
METHODOLOGY = Methodology(
    "connection",
    lambda _year, _present: EDITION,
    yearly=YEARLY,
    corrections=CORRECTIONS,
    edition_cell=(6001, "Edition", "Value"),
)
