"""DCP 228: revenue is matched by one amount in p/kWh on every demand and unmetered unit rate."""

from duos_model.algebra import Change, Table, rule, rules_in

from ..solver import solver
from ..tariffs import Prices


@rule("flag", "DCP 228", places=0)
def sensitivity(movable: Prices) -> Table:
    """The prices that move: every unit rate but those of generators."""
    return movable.includes


SOLUTION = solver("scaler", "p/kWh", "shortfall")

CHANGE = Change(
    "DCP 228: unit rate adder", rules_in(__name__), drops=("nothing_to_match_on",), facts={"movable_components": "123"}
)
