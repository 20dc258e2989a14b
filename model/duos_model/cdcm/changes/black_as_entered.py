"""From 2018/19 (no DCP known): the Black peaking probability is used as entered, and a blank means 0."""

from duos_model.algebra import Change, Table, check, rule, rules_in

from ..time_bands import with_yellow


@rule()
def special_peaking_probability(peaking_probability: Table, black_input: Table) -> Table:
    """The same for the special bands: Black as entered, and Yellow the rest of Red and Amber."""
    yellow = peaking_probability["Red"] + peaking_probability["Amber"] - black_input
    return with_yellow(yellow, peaking_probability)


@check("warning", "black_input")
def negative_yellow(special_peaking_probability: Table) -> Table:
    """The Black peaking probability exceeds Red and Amber together, so Yellow is negative."""
    return special_peaking_probability["Yellow"] < -1e-9


CHANGE = Change("Black peaking probability as entered", rules_in(__name__), drops=("no_amber_hours",))
