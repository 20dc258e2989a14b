"""Area averages: a published figure from table 7007, or else the mean over the listed circuits."""

from duos_model.algebra import Axis, Rule, Table, div, first_of, given, least, row_numbers, rule, where

from .axes import AREA, AVERAGE, CIRCUIT, GENERATOR, OPTION, OTHER_TYPE, OUR_READING, TYPE, ZONE, slide


@rule("integer", OUR_READING)
def average_rank(average_voltage: Table, averages: Axis) -> Table:
    """The order in which rows are tried: those with a voltage first."""
    return row_numbers(averages) + where(given(average_voltage), 0, len(averages))


@rule(title="Area")
def row_area(average_area: Table) -> Table:
    """The area that each row of table 7007 is for."""
    return average_area


@rule("kV", title="Voltage")
def row_voltage(average_voltage: Table) -> Table:
    """The voltage that it is for."""
    return average_voltage


@rule("flag")
def is_for_any_voltage(average_voltage: Table) -> Table:
    """It names no voltage."""
    return ~given(average_voltage)


def _gives(figure: Table) -> Table:
    """The row has this figure."""
    return given(figure)


GIVES = tuple(
    rule("flag")(_gives).named(f"gives_{name}", figure=f"average_{name}")
    for name in ("local_factor", "wider_factor", "substation")
)


def _best_row(name: str, figure: str, area: str, voltage: str, axes: tuple[Axis, ...]) -> Rule:
    @rule("rank, or 0 for none", OUR_READING, axes, places=0)
    def best(
        gives: Table,
        area: Table,
        voltage: Table,
        row_area: Table,
        row_voltage: Table,
        is_for_any_voltage: Table,
        average_rank: Table,
    ) -> Table:
        """The first row of table 7007 that gives this figure for the area and voltage."""
        return least(
            average_rank, gives & row_area.is_(area) & (row_voltage.is_(voltage) | is_for_any_voltage), AVERAGE
        )

    return best.named(name, gives=f"gives_{figure}", area=area, voltage=voltage)


def published(figure: Table, row: Table, average_rank: Table) -> Table:
    return (average_rank.is_(row) * figure).sum(AVERAGE)


BY_GENERATOR = (GENERATOR, AREA)
ROWS = (
    _best_row("type_local_row", "local_factor", "zone_area", "type_voltage", (ZONE, TYPE, AREA)),
    _best_row("hub_local_row", "local_factor", "generator_area", "generator_voltage", BY_GENERATOR),
    _best_row("hub_wider_row", "wider_factor", "generator_area", "generator_voltage", BY_GENERATOR),
    _best_row("substation_row", "substation", "generator_area", "generator_voltage", BY_GENERATOR),
)


def _touches(area: Table, from_area: Table, to_area: Table) -> Table:
    return from_area.is_(area) | to_area.is_(area)


@rule("km", OUR_READING, (ZONE, TYPE, AREA))
def type_length(length: Table, circuit_type: Table, zone_area: Table, from_area: Table, to_area: Table) -> Table:
    """The length of each type that has at least one end in each of a zone's areas."""
    return (_touches(zone_area, from_area, to_area) * length).total_by(circuit_type)


@rule("km", OUR_READING, (OPTION, TYPE, ZONE))
def averaged_length(type_length: Table, expansion: Table) -> Table:
    """The same, for the area that each option averages over."""
    return type_length.at(expansion, AREA)


@rule("flag", OUR_READING)
def is_in_upper_band(type_rating: Table, rating_band: Table) -> Table:
    """The type's rating is at least the rating band."""
    return type_rating >= rating_band


def _lengths_of_like_types(
    averaged_length: Table, split_by: Table, type_voltage: Table, construction: Table, is_large: Table, others: Axis
) -> Table:
    alike = (
        type_voltage.on(others).is_(type_voltage)
        & (split_by.is_not("construction") | construction.on(others).is_(construction))
        & (split_by.is_not("rating") | is_large.on(others).is_(is_large))
    )
    return alike * averaged_length.on(others)


@rule("km", OUR_READING, (OPTION, TYPE, ZONE))
def like_length(
    averaged_length: Table,
    split_by: Table,
    type_voltage: Table,
    construction: Table,
    is_in_upper_band: Table,
    other_types: Axis,
) -> Table:
    """The length of the types that the option treats as like this one."""
    lengths = _lengths_of_like_types(
        averaged_length, split_by, type_voltage, construction, is_in_upper_band, other_types
    )
    return lengths.sum(OTHER_TYPE)


@rule("km", OUR_READING, (OPTION, TYPE, ZONE))
def like_local_km(
    averaged_length: Table,
    split_by: Table,
    type_voltage: Table,
    construction: Table,
    is_in_upper_band: Table,
    local_factor: Table,
    other_types: Axis,
) -> Table:
    """The same at their local factors."""
    lengths = _lengths_of_like_types(
        averaged_length, split_by, type_voltage, construction, is_in_upper_band, other_types
    )
    return (lengths * local_factor.on(other_types)).sum(OTHER_TYPE)


@rule("ratio", slide("sub-option 3", "the averages"), (OPTION, TYPE, ZONE), title="Local expansion factor")
def spur_factor(
    like_local_km: Table,
    like_length: Table,
    split_by: Table,
    expansion: Table,
    local_factor: Table,
    type_local_row: Table,
    average_local_factor: Table,
    average_rank: Table,
) -> Table:
    """The area's average for circuits like this one, or the type's own factor if there is nothing to average."""
    row, listed = type_local_row.at(expansion, AREA), div(like_local_km, like_length, local_factor)
    return where(split_by.is_("voltage") & (row > 0), published(average_local_factor, row, average_rank), listed)


@rule("km", OUR_READING, BY_GENERATOR)
def area_length(
    length: Table,
    circuit_voltage: Table,
    generator_voltage: Table,
    generator_area: Table,
    from_area: Table,
    to_area: Table,
) -> Table:
    """The circuits at the generator's voltage that have at least one end in each of its areas."""
    return (_touches(generator_area, from_area, to_area) * circuit_voltage.is_(generator_voltage) * length).sum(CIRCUIT)


AREA_KM = tuple(area_length.named(f"area_{name}", length=name) for name in ("local_km", "wider_km"))


@rule("ratio", slide("hub sub-options", "the averages"), BY_GENERATOR)
def area_factor_gap(
    hub_local_row: Table,
    hub_wider_row: Table,
    average_local_factor: Table,
    average_wider_factor: Table,
    average_rank: Table,
    area_local_km: Table,
    area_wider_km: Table,
    area_length: Table,
) -> Table:
    """The area's average local factor less its average wider factor, or 0 if there is nothing to average."""
    local = where(
        hub_local_row > 0, published(average_local_factor, hub_local_row, average_rank), area_local_km / area_length
    )
    wider = where(
        hub_wider_row > 0, published(average_wider_factor, hub_wider_row, average_rank), area_wider_km / area_length
    )
    return where((area_length > 0) | ((hub_local_row > 0) & (hub_wider_row > 0)), local - wider, 0)


@rule("flag", OUR_READING, (CIRCUIT, ZONE))
def connects_zone(marginal_set: Table, zone_weight: Table) -> Table:
    """The circuit is in the marginal set of one of the zone's generators."""
    return (marginal_set * zone_weight).sum(GENERATOR) > 0


def _gap_over(circuits: Table, local_km: Table, wider_km: Table, length: Table) -> Table:
    return div((circuits * (local_km - wider_km)).sum(CIRCUIT), (circuits * length).sum(CIRCUIT))


@rule("ratio", OUR_READING)
def connection_factor_gap(connects_zone: Table, local_km: Table, wider_km: Table, length: Table) -> Table:
    """The same gap, averaged over those circuits."""
    return _gap_over(connects_zone, local_km, wider_km, length)


@rule("ratio", OUR_READING, across=True)
def last_circuit_factor_gap(last_circuit_set: Table, local_km: Table, wider_km: Table, length: Table) -> Table:
    """The same gap, averaged over each generator's last circuits."""
    return _gap_over(last_circuit_set, local_km, wider_km, length)


@rule("ratio", slide("hub sub-options", "the averages"), (OPTION, GENERATOR))
def factor_gap(
    expansion: Table,
    area_factor_gap: Table,
    connection_factor_gap: Table,
    generator_zone: Table,
    last_circuit_factor_gap: Table,
) -> Table:
    """The gap that a hub option uses."""
    return first_of(
        (expansion.is_("last-circuit"), last_circuit_factor_gap),
        (expansion.is_("connection-average"), connection_factor_gap.at(generator_zone)),
        otherwise=area_factor_gap.at(expansion, AREA),
    )
