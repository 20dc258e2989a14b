"""DCP 306: Ofgem's licence fees have a row of their own, and count as LV services."""

from duos_model.algebra import Change

from ..categories import Cost
from ..costs import Costs
from . import dcp117_connections_income

LICENCE_FEES = Cost("Non activity costs and reconciling amounts - Ofgem licence fees", "services", 0, 0)
CATEGORIES = (*dcp117_connections_income.CATEGORIES, LICENCE_FEES)
CHANGE = Change("DCP 306: licence fees", facts={"costs": Costs(CATEGORIES)})
