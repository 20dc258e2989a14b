"""The network model's one edition."""

from duos_model import annuity
from duos_model.algebra import Chart, Edition, Headline, Methodology, Report, Step, rules_in
from duos_model.algebra.yearly import Yearly

from . import (
    cascade,
    circuit_checks,
    circuits,
    diversity,
    half_hourly,
    inputs,
    plausibility,
    quantities,
    results,
    substations,
)
from .axes import CIRCUIT, LEVEL, SUBSTATION, TYPE

EDITION = Edition(
    model="network",
    title="Common 500MW Network Model",
    name="Our design, within the DCP 133 frame",
    tables=inputs.TABLES,
    steps=(
        Step("Diversity", "Diversity allowances and the 132kV/HV share.", rules_in(diversity)),
        Step("Cascade", "What each level must carry.", rules_in(cascade)),
        Step("Substations", "How many substations are needed.", rules_in(substations)),
        Step("Circuits", "How many circuits are needed.", rules_in(circuits, circuit_checks)),
        Step("Quantities", "The bill of quantities, priced.", rules_in(quantities, annuity)),
        Step("Network costs", "Gross assets and £/kW/year by level.", rules_in(results), role="results"),
    ),
    result=Report("Network costs", (LEVEL,), {"gross_assets": "gross_assets", "annuity_per_kw": "annuity_per_kw"}),
    printed=(Report("Network costs", (LEVEL,), {"Gross assets (£)": "gross_assets", "£/kW/year": "annuity_per_kw"}),),
    measures=plausibility.MEASURES,
    facts={"substations": SUBSTATION, "circuits": CIRCUIT, "types": TYPE},
    identity={"Company": "company", "Charging year": "year", "Data version": "version", "Note": "note"},
    headlines=(
        Headline("Gross assets (£)", "total_gross_assets"),
        Headline("HV annuity (£/kW/year)", "annuity_per_kw", ("HV",)),
    ),
    page_charts=(Chart("The model's demand as it cascades down the levels", "design_mw"),),
    charts=(
        Chart("Annuity by network level", "annuity_per_kw"),
        Chart("Gross assets by asset class", "class_cost", horizontal=True),
    ),
    notes=(
        "The network model's engineering detail is our design, not the DCUSA Panel's. It keeps to the frame of "
        "DCP 133, which appears never to have taken effect.",
    ),
)

YEARLY = Yearly(
    causes={
        "General assumptions": (5002,),
        "Demand and diversity": (5003, 5004, 5005),
        "Substations": (5010,),
        "Circuits": (5020,),
        "Unit costs": (5030,),
        "Equipment": (5040,),
    },
    changing=("price_index", "measured_demand"),
)
METHODOLOGY = Methodology(
    "network",
    lambda _year, _present: EDITION,
    year_cell=(5001, "Charging year", "Value"),
    yearly=YEARLY,
    days_cell=(5002, "Days in the charging year", "Value"),
    preparation=half_hourly.PREPARATION,
)
