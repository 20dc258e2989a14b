"""Area averages: a published figure from table 7007, or else the mean over the listed circuits."""

from duos_model.algebra import Axis, Rule, Table, div, first_of, given, least, row_numbers, rule, where

from .axes import AREA, AVERAGE, CIRCUIT, GENERATOR, OPTION, OTHER_TYPE, OUR_READING, TYPE, ZONE, slide


@rule("integer", OUR_READING)
def average_rank(average_voltage: Table, averages: Axis) -> Table:
    """The order in which rows are tried: those with a voltage first."""
    return row_numbers(averages) + where(given(average_voltage), 0, len(averages))


def _best_row(name: str, figure: str, area: str, voltage: str, axes: tuple[Axis, ...]) -> Rule:
    @rule("rank, or 0 for none", OUR_READING, axes, places=0)
    def best(
        figure: Table, area: Table, voltage: Table, average_area: Table, average_voltage: Table, average_rank: Table
    ) -> Table:
        """The first row of table 7007 that gives this figure for the area and voltage."""
        fits = given(figure) & average_area.is_(area) & (average_voltage.is_(voltage) | ~given(average_voltage))
        return least(average_rank, fits, AVERAGE)

    return best.named(name, figure=figure, area=area, voltage=voltage)


def published(figure: Table, row: Table, average_rank: Table) -> Table:
    return (average_rank.is_(row) * figure).sum(AVERAGE)


BY_GENERATOR = (GENERATOR, AREA)
ROWS = (
    _best_row("type_local_row", "average_local_factor", "zone_area", "type_voltage", (ZONE, TYPE, AREA)),
    _best_row("hub_local_row", "average_local_factor", "generator_area", "generator_voltage", BY_GENERATOR),
    _best_row("hub_wider_row", "average_wider_factor", "generator_area", "generator_voltage", BY_GENERATOR),
    _best_row("substation_row", "average_substation", "generator_area", "generator_voltage", BY_GENERATOR),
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


@rule("ratio", slide("sub-option 3", "the averages"), (OPTION, TYPE, ZONE), title="Local expansion factor")
def spur_factor(
    averaged_length: Table,
    split_by: Table,
    expansion: Table,
    type_voltage: Table,
    construction: Table,
    type_rating: Table,
    rating_band: Table,
    local_factor: Table,
    type_local_row: Table,
    average_local_factor: Table,
    average_rank: Table,
    other_types: Axis,
) -> Table:
    """The area's average for circuits like this one, or the type's own factor if there is nothing to average."""
    large = type_rating >= rating_band
    alike = (
        type_voltage.on(other_types).is_(type_voltage)
        & (split_by.is_not("construction") | construction.on(other_types).is_(construction))
        & (split_by.is_not("rating") | (1 * large.on(other_types)).is_(1 * large))
    )
    lengths = alike * averaged_length.on(other_types)
    listed = div((lengths * local_factor.on(other_types)).sum(OTHER_TYPE), lengths.sum(OTHER_TYPE), local_factor)
    row = type_local_row.at(expansion, AREA)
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


@rule("ratio", slide("hub sub-options", "the averages"), (OPTION, GENERATOR))
def factor_gap(
    expansion: Table,
    area_factor_gap: Table,
    connection_factor_gap: Table,
    generator_area: Table,
    last_circuit_set: Table,
    local_km: Table,
    wider_km: Table,
    length: Table,
) -> Table:
    """The gap that a hub option uses."""
    return first_of(
        (expansion.is_("last-circuit"), _gap_over(last_circuit_set, local_km, wider_km, length)),
        (expansion.is_("connection-average"), connection_factor_gap.at(generator_area["zone"])),
        otherwise=area_factor_gap.at(expansion, AREA),
    )
