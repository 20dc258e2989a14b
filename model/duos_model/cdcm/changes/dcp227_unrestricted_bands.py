"""DCP 227: the unrestricted tariffs follow the time bands."""

from dataclasses import replace

from duos_model.algebra import Change

from ..tariffs import Tariffs
from . import dcp179_settlement_parity

TARIFFS = tuple(
    replace(tariff, banding="profiled") if tariff.name.endswith("Unrestricted") else tariff
    for tariff in dcp179_settlement_parity.TARIFFS
)
CHANGE = Change("DCP 227: unrestricted tariffs by time band", facts={"tariffs": Tariffs(TARIFFS)})
