"""The two routes from 132kV to HV, which the CDCM and the network model treat alike."""

from duos_model.algebra import Axis, Table, among, first_of


def route_shares(level: Axis, direct_share: Table) -> Table:
    """The share of load that passes through each level."""
    return first_of(
        (among(level, "132kV/EHV", "EHV", "EHV/HV"), 1 - direct_share),
        (among(level, "132kV/HV"), direct_share),
        otherwise=1,
    )
