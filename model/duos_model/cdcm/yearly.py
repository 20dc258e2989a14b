"""Why a CDCM's prices move, and how its inputs carry over to another edition."""

import re
from collections.abc import Callable

from duos_model.algebra import InputTable
from duos_model.algebra.changes import Facts
from duos_model.algebra.yearly import Figures, RevenueLines, Yearly

from .changes import dcp332_pass_through, dcp421_revenue_layout
from .last_year import BILLS, PRICES
from .target_revenue import EDCM_REVENUE, RevenueLayout

BAND = re.compile(r" (?:No Residual|Band \d)$")
REVENUE = "Allowed revenue"


def _restate(last_year: Callable[[str], float], typed: Figures, table: InputTable, facts: Facts) -> Figures:
    """The first line takes all of the target that has no line of its own."""
    rows = table.row_headings
    outside = sum(value for (row, _), value in typed.items() if EDCM_REVENUE in row) + last_year("edcm.outside_revenue")
    layout = facts["revenue_layout"]
    assert isinstance(layout, RevenueLayout)
    is_2026 = dcp421_revenue_layout.PRICE_INDEX in rows
    index, scale = (dcp421_revenue_layout.PRICE_INDEX, 1e-6) if is_2026 else (layout.price_index, 1)
    names = dcp421_revenue_layout if is_2026 else dcp332_pass_through
    own_lines = {names.LAST_RESORT: last_year("cdcm.last_resort_cost"), names.BAD_DEBT: last_year("cdcm.bad_debt_cost")}
    lines = {row: value for row, value in own_lines.items() if row in rows}
    lines[rows[0]] = last_year("cdcm.target_revenue") + outside - sum(lines.values())
    figures = {row: value * scale for row, value in lines.items()}
    figures |= {index: 1.0, next(row for row in rows if EDCM_REVENUE in row): outside}
    return {(row, "Value"): value for row, value in figures.items()}


YEARLY = Yearly(
    causes={
        REVENUE: (1001, 1076, 1097, 1098, 1099),
        "Volumes": (1053, 1071, 1072),
        "Load shapes": (1041, 1061, 1062, 1064, 1066, 1068, 1069, 1092),
        "Network costs": (*range(1017, 1022), 1032, 1060, *range(5000, 6000)),
        "Service costs": range(1022, 1029),
        "Running costs": (1055, 1059),
        "Rate of return and days": (1010,),
        "LDNO discounts": (1037, *range(1300, 1400)),
        "EHV sites": (*range(900, 1000), *range(1100, 1200)),
    },
    changing=(
        "revenue_item",
        "rate_of_return",
        "forecast_volume",
        "unbanded_volume",
        "exit_charges",
        "direct_cost",
        "indirect_cost",
    ),
    one_off=(1021, 1097, 1098, 1099, PRICES, BILLS),
    parent=lambda row: BAND.sub("", row),
    divided=(1053,),
    revenue=RevenueLines(REVENUE, "revenue_item", "target_revenue", 1001, _restate),
    results_table=PRICES,
    bills_table=BILLS,
)
