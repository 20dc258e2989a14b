"""How DNOs treated connections income in 2016/17 and 2017/18: grossed up, and split at LV by revenue weight."""

from duos_model.algebra import Change, Table, among, check, rule, rules_in, where

from ..axes import MAINS, SERVICES, SPLIT_LEVEL
from ..inputs import complete_table, required

TABLE = complete_table(
    1316, "EHV connected customers component of revenue (£/year)", (required("ehv_customer_revenue", "£/year"),)
)


@rule()
def income(additional_income: Table, ehv_customer_revenue: Table, total_revenue: Table) -> Table:
    """That income grossed up, which acts like taking EHV customers' part out of all other revenue."""
    return additional_income / (1 - ehv_customer_revenue / total_revenue)


@rule()
def income_share(expensed_share: Table, revenue_weight: Table) -> Table:
    """The income follows operating costs, but its LV part is divided by revenue weight."""
    lv = (SERVICES, MAINS)
    by_weight = expensed_share.total_of(lv) * revenue_weight / revenue_weight.total_of(lv)
    return where(among(SPLIT_LEVEL, *lv), by_weight, expensed_share)


@check("error", "ehv_customer_revenue")
def ehv_revenue_too_high(ehv_customer_revenue: Table, total_revenue: Table) -> Table:
    """EHV customers' revenue must be below the total revenue in table 1315."""
    return ehv_customer_revenue >= total_revenue


CHANGE = Change(
    "Income grossed up, and split at LV by revenue weight", rules_in(__name__), tables=lambda _facts: [TABLE]
)
