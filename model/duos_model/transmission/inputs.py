"""The transmission model's input tables. A blank cell, or an absent row, column or table, takes its default."""

from functools import partial

from duos_model.algebra import NOT_NEGATIVE, POSITIVE, YES_NO, Axis, Input, InputTable, Range

from .axes import AREA, AVERAGE, BASIS, CIRCUIT, GENERATOR, NODE, OPTION, SUBSTATION_TARIFF, TARIFF_VOLTAGE, TYPE, ZONE

METHOD = Axis("method", ("status-quo", "spur", "hub", "deep", "adopted"))

table = partial(InputTable, gaps="allow")
amount = partial(Input, valid=NOT_NEGATIVE)
no = partial(Input, words=YES_NO, default="no")


def choice(name: str, column: str, *words: str) -> Input:
    """A choice whose first word is the default."""
    return Input(name, column=column, words=Axis("choice", words), default=words[0])


TABLES = (
    table(
        7001,
        "Parameters",
        (
            amount("expansion_constant", "£/MWkm", row="Expansion constant (£/MWkm)", required=True),
            amount("security_factor", "ratio", row="Locational security factor", default=1.8),
            Input("residual", "£/kW", row="Residual (£/kW)", note="It must suit the reference node."),
            Input(
                "reference_node", row="Reference node", words=NODE, note="Blank is the first with the largest demand."
            ),
            amount("annuity_factor", "1/year", row="Annuity factor", usual_high=1),
            amount("overhead_factor", "1/year", row="Overhead factor", usual_high=1),
            amount("rating_band", "MVA", row="Rating band (MVA)", default=200),
            Input("mits_circuits", "number", Range(1, whole=True), "Circuits that make a MITS node", default=5),
            amount("large_substation", "MW", row="Large substation (MW)", default=1320),
        ),
        columns="Value",
    ),
    table(
        7002,
        "Zones",
        (
            Input("region", column="Region", text=True, is_matched=True),
            Input("published_tariff", "£/kW", column="Published tariff (£/kW)", note="Blank is calculated."),
        ),
        ZONE,
    ),
    table(
        7003,
        "Nodes",
        (
            Input("node_zone", column="Zone", words=ZONE, required=True),
            Input("node_voltage", "kV", POSITIVE, column="Voltage (kV)", required=True),
            Input("demand", "MW", column="Demand (MW)", note="Negative where the node exports."),
            no("redundancy", column="Substation redundancy"),
            no("main_system", column="Main system"),
            Input("given_km", "km", column=BASIS, note="Read only when there are no circuits."),
        ),
        NODE,
    ),
    table(
        7004,
        "Circuit types",
        (
            Input("type_voltage", "kV", POSITIVE, column="Voltage (kV)", required=True),
            Input("construction", column="Construction", text=True, is_matched=True),
            amount("type_rating", "MVA", column="Rating (MVA)"),
            amount("wider_factor", "ratio", column="Wider factor", required=True),
            amount("local_factor", "ratio", column="Local factor", required=True),
            amount("capital_cost", "£/km", column="Capital cost (£/km)"),
        ),
        TYPE,
        optional=True,
    ),
    table(
        7005,
        "Circuits",
        (
            Input("from_node", column="From", words=NODE, required=True),
            Input("to_node", column="To", words=NODE, required=True),
            Input("circuit_type", column="Type", words=TYPE, required=True),
            amount("length", "km", column="Length (km)", required=True),
            amount("reactance", "any common base", column="Reactance", required=True, note="0 joins the two nodes."),
        ),
        CIRCUIT,
        optional=True,
        note="A double circuit is two rows, and a transformer is a row of length 0.",
    ),
    table(
        7006,
        "Generators",
        (
            Input("generator_node", column="Node", words=NODE, required=True),
            Input("tec", "MW", POSITIVE, column="TEC (MW)", required=True),
            Input("cec_input", "MW", POSITIVE, column="CEC (MW)", note="Blank is the TEC."),
            amount("fault_contribution", "MVA", column="Fault contribution (MVA)"),
            amount("substation_cost", "£", column="Substation cost (£)"),
            no("single_circuit", column="Single circuit", note="Read only when there are no circuits."),
        ),
        GENERATOR,
    ),
    table(
        7007,
        "Published averages",
        (
            Input(
                "average_area", column="Area", text=True, is_matched=True, required=True, note="A zone, a region or gb."
            ),
            Input("average_voltage", "kV", POSITIVE, column="Voltage (kV)", note="Blank is any."),
            amount("average_local_factor", "ratio", column="Local factor"),
            amount("average_wider_factor", "ratio", column="Wider factor"),
            amount("average_substation", "£/kW", column="Substation (£/kW)"),
        ),
        AVERAGE,
        optional=True,
    ),
    table(
        7008,
        "Local substation tariffs",
        (
            Input("tariff_size", column="Size", words=Axis("size", ("small", "large")), required=True),
            Input("tariff_redundancy", column="Redundancy", words=YES_NO, required=True),
            amount("substation_tariff", "£/kW", column=TARIFF_VOLTAGE),
        ),
        SUBSTATION_TARIFF,
        optional=True,
    ),
    table(
        7009,
        "Options",
        (
            Input("method", column="Method", words=METHOD, required=True),
            choice("local_assets", "Local assets", "generator-only", "marginal"),
            choice("voltages", "Voltages", "all", "132kv"),
            Input(
                "expansion_input",
                column="Expansion factor",
                words=Axis("choice", ("circuit", *AREA, "last-circuit", "connection-average")),
                note="Blank is circuit for spur and zone for hub.",
            ),
            choice("split_by", "Split by", "voltage", "construction", "rating"),
            choice("security_input", "Security", "simplified", "secured", "global"),
            choice("hub", "Hub", "lowest", "generation", "demand"),
            choice("capacity_input", "Capacity", "tec", "cec", "fault"),
            choice("substation_area", "Substation", "none", *AREA),
        ),
        OPTION,
        optional=True,
        if_absent={method: {"Method": method} for method in METHOD},
    ),
)
