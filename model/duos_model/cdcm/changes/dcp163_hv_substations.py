"""DCP 163: the HV substation tariffs are withdrawn."""

from duos_model.algebra import Change

from ..tariff_lists import HV_SUB, LIST_2013
from ..tariffs import Tariffs

TARIFFS = tuple(tariff for tariff in LIST_2013 if tariff.supply != HV_SUB)
CHANGE = Change("DCP 163: no HV substation tariffs", facts={"tariffs": Tariffs(TARIFFS)})
