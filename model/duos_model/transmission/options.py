"""What each option's choices come to, and which circuits it treats as local."""

from duos_model.algebra import Table, check, first_of, given, rule, where

from .axes import CIRCUIT, GENERATOR, OPTION, OUR_READING, slide

UNCONFIRMED = "CUSC section 14; our reading, not confirmed"
BY_OPTION = (OPTION, GENERATOR)


@rule()
def expansion(method: Table, expansion_input: Table) -> Table:
    """Where the local expansion factor comes from."""
    return first_of(
        (method.is_("spur", "hub") & given(expansion_input), expansion_input),
        (method.is_("hub"), "zone"),
        otherwise="circuit",
    )


@rule(source=UNCONFIRMED)
def security(method: Table, security_input: Table) -> Table:
    """The adopted scheme uses the simplified test."""
    return where(method.is_("adopted"), "simplified", security_input)


@rule("flag")
def removes_local_circuits(method: Table) -> Table:
    """The method takes local circuits out of the wider tariff."""
    return method.is_("spur", "deep", "adopted")


@rule("MW or MVA", axes=BY_OPTION, places=1)
def capacity(method: Table, capacity_input: Table, tec: Table, cec: Table, fault_contribution: Table) -> Table:
    """The measure that the option charges on."""
    return first_of(
        (method.is_("adopted") | capacity_input.is_("tec"), tec),
        (capacity_input.is_("cec"), cec),
        otherwise=fault_contribution,
    )


@rule("flag", slide("generation connections", "the sets"), (OPTION, CIRCUIT, GENERATOR), title="Local circuits")
def is_local(
    method: Table,
    local_assets: Table,
    voltages: Table,
    circuit_voltage: Table,
    generator_only_set: Table,
    marginal_set: Table,
    adopted_set: Table,
) -> Table:
    """Each generator's local circuits under each option."""
    chosen = where(local_assets.is_("marginal"), marginal_set, generator_only_set)
    in_range = voltages.is_("all") | (circuit_voltage <= 132)
    return first_of((method.is_("adopted"), adopted_set), (method.is_("spur", "deep") & in_range, chosen), otherwise=0)


@rule("number", axes=BY_OPTION, places=0)
def cutting_local_circuits(is_local: Table, cut: Table) -> Table:
    """How many of those would, by failing alone, cut the generator off."""
    return (is_local * cut).sum(CIRCUIT)


@rule("ratio", OUR_READING, BY_OPTION, places=2)
def local_security_factor(
    method: Table,
    security: Table,
    cutting_local_circuits: Table,
    cut: Table,
    single_circuit: Table,
    has_circuits: Table,
    security_factor: Table,
) -> Table:
    """1 for secured costs, or under the simplified test if one fault cuts the generator off."""
    cut_off = where(has_circuits, cut.sum(CIRCUIT) > 0, single_circuit.is_("yes"))
    single = where(method.is_("hub"), cut_off, cutting_local_circuits > 0)
    return where(security.is_("secured") | (security.is_("simplified") & single), 1, security_factor)


@check("error", "expansion_input")
def expansion_does_not_fit(method: Table, expansion: Table) -> Table:
    """A spur option takes circuit, zone, region or gb; a hub takes zone, region, last-circuit or connection-average."""
    wrong_for_spur = method.is_("spur") & expansion.is_("last-circuit", "connection-average")
    return wrong_for_spur | (method.is_("hub") & expansion.is_("circuit", "gb"))


@check("error", "capacity_input")
def fault_outside_deep(method: Table, capacity_input: Table) -> Table:
    """Only the deep method can share costs by fault contribution. Choose tec or cec."""
    return capacity_input.is_("fault") & method.is_not("deep")


@check("error", "substation_area")
def substation_charged_twice(method: Table, substation_area: Table) -> Table:
    """The deep and adopted methods have their own substation charges. Leave this cell blank."""
    return method.is_("deep", "adopted") & substation_area.is_not("none")
