"""The transmission model's one edition."""

from duos_model.algebra import Chart, Edition, Methodology, Report, Step, rules_in
from duos_model.algebra.yearly import Yearly

from . import averages, axes, gaps, inputs, lookups, methods, options, plausibility, results, substations, transport
from .axes import GENERATOR, OPTION
from .corrections import CORRECTIONS

PARTS = ("wider", "adjustment", "local", "substation", "total", "change")
WORKINGS = tuple(rule for rule in rules_in(results) if rule.name in results.WORKINGS)
RESULTS = tuple(rule for rule in rules_in(results) if rule not in WORKINGS)

EDITION = Edition(
    model="transmission",
    title="Transmission local asset charges",
    name="The options of February 2008, and the adopted scheme",
    tables=inputs.TABLES,
    steps=(
        Step(
            "Load flow values",
            "Values, not formulas: worked out in Python. Build again if the Checks sheet says that they are stale.",
            rules_in(transport),
            role="values",
        ),
        Step("Nodal costs", "Areas, expansion factors and nodal km.", rules_in(lookups, plausibility)),
        Step("Options", "Each option's choices and local circuits.", rules_in(options)),
        Step("Averages", "Average expansion factors.", rules_in(averages)),
        Step("Methods", "The wider tariff and the local charges.", rules_in(methods)),
        Step("Substations", "Substation charges.", rules_in(substations)),
        Step("Parts", "Each option's parts, and what any of them lacks.", (*WORKINGS, *rules_in(gaps))),
        Step("Charges", "Each option's charge for each generator.", RESULTS, role="results"),
    ),
    result=Report("Charges (£/kW/year)", (GENERATOR, OPTION), {part: part for part in PARTS}),
    printed=(
        Report("Total (£/kW/year)", (OPTION,), {"": "total"}),
        Report("Change from the status quo (£/kW/year)", (OPTION,), {"": "change"}),
        Report("Not priced", (GENERATOR, OPTION), {"Reason": "reason"}),
    ),
    measures=plausibility.MEASURES,
    facts={
        "zones": axes.ZONE,
        "other_zones": axes.OTHER_ZONE,
        "nodes": axes.NODE,
        "other_types": axes.OTHER_TYPE,
        "circuits": axes.CIRCUIT,
        "generators": axes.GENERATOR,
        "other_generators": axes.OTHER_GENERATOR,
        "averages": axes.AVERAGE,
        "substation_tariffs": axes.SUBSTATION_TARIFF,
    },
    charts=(Chart("Change from the status quo, by option and generator", "change", horizontal=True),),
    layouts=((OPTION, GENERATOR), (OPTION, axes.ZONE)),
    notes=(
        "The slides of February 2008 give formulas only for the spur and hub options. The load flow, the local "
        "sets, the averages, the security factors and the deep and substation charges are our reading.",
        "The adopted scheme is our reading and is not confirmed: we have not seen CUSC section 14 or GB ECM-11. "
        "That covers its start in April 2009, the MITS node test, the security test and the substation classes.",
    ),
)

YEARLY = Yearly(
    causes={
        "Parameters": (7001,),
        "The network": (7002, 7003, 7005),
        "Circuit costs": (7004, 7007),
        "Generators": (7006,),
        "Substation tariffs": (7008,),
        "Options": (7009,),
    },
    changing=("expansion_constant",),
)
METHODOLOGY = Methodology("transmission", lambda _year, _present: EDITION, yearly=YEARLY, corrections=CORRECTIONS)
