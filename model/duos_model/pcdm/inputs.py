"""The input tables that every edition of the PCDM has."""

from functools import partial

from duos_model.algebra import ANY, NOT_NEGATIVE, Axis, Input, InputTable
from duos_model.identification import identification

from .axes import ASSET, CAPEX_LEVEL, CDCM_LEVEL, LEVEL, SUPPLY

complete_table = partial(InputTable, gaps="refuse")
required = partial(Input, required=True)


def tables(costs: Axis) -> tuple[InputTable, ...]:
    return (
        identification(1300),
        complete_table(
            1301, "DNO LV mains usage", (required("lv_mains_usage", "fraction", NOT_NEGATIVE, usual_high=1),)
        ),
        complete_table(
            1302, "DNO HV mains usage", (required("hv_mains_usage", "fraction", NOT_NEGATIVE, usual_high=1),)
        ),
        complete_table(
            1310,
            "DPCR4 aggregate allowances (£)",
            (
                required("allowed_return", "£", NOT_NEGATIVE, column="Aggregate return"),
                required("allowed_depreciation", "£", NOT_NEGATIVE, column="Aggregate depreciation"),
                required("allowed_opex", "£", NOT_NEGATIVE, column="Aggregate operating"),
            ),
        ),
        complete_table(
            1315,
            "Analysis of allowed revenue for 2007/2008 (£/year)",
            (
                required("total_revenue", "£/year", NOT_NEGATIVE, column="Total revenue"),
                required("incentive_revenue", "£/year", ANY, column="Net incentive revenue"),
            ),
        ),
        complete_table(1321, "Units distributed (GWh)", (required("distributed", "GWh/year", NOT_NEGATIVE),), SUPPLY),
        complete_table(1322, "Losses (GWh)", (required("losses", "GWh/year", NOT_NEGATIVE),)),
        complete_table(
            1330, "Allocated costs (£/year)", (Input("reported_level_cost", "£/year", column=LEVEL),), costs
        ),
        complete_table(1331, "Assets in CDCM model (£)", (Input("cdcm_assets", "£", NOT_NEGATIVE, column=CDCM_LEVEL),)),
        complete_table(1332, "All notional assets in EDCM (£)", (required("edcm_assets", "£", NOT_NEGATIVE),)),
        complete_table(1335, "Total costs (£/year)", (Input("reported_total_cost", "£/year"),), costs),
        complete_table(
            1355,
            "MEAV data",
            (
                Input("asset_quantity", "km or number", NOT_NEGATIVE, column="Asset quantity"),
                Input("asset_unit_value", "£ per unit", NOT_NEGATIVE, column="Unit MEAV (£)"),
            ),
            ASSET,
        ),
        complete_table(
            1369, "Net capex analysis pre-DCP 118 (£)", (required("net_capex", "£", NOT_NEGATIVE),), CAPEX_LEVEL
        ),
        complete_table(
            1380,
            "Net capex: ratio of LV services to LV total",
            (required("capex_services_fraction", "fraction", NOT_NEGATIVE, "LV services", "LV", usual_high=1),),
        ),
    )
