"""How the EDCM and the CDCM feed each other, and the cycle that the PCDM closes."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from duos_model.algebra import Axis, Change, Edition, Link, Rule, Table, among, check, fixed_words, rule
from duos_model.cdcm.target_revenue import EDCM_REVENUE, RevenueLayout
from duos_model.links import copy
from duos_model.pcdm.axes import CDCM_LEVEL

from .axes import UPPER_LEVEL

CDCM_NAMES = {"GSP": "GSPs", "132kV circuits": "132kV", "EHV circuits": "EHV", "HV circuits": "HV"}
SAME_NAMES = ("direct_cost", "indirect_cost", "network_rates", "exit_charges", "last_resort_cost", "bad_debt_cost")
SETTLED = 1e-4  # As a share of the figure. The discounts then move by about a millionth.


def _at_our_levels(table: Table, levels: Axis) -> Table:
    known = table.axes[0]
    names = [name if (name := CDCM_NAMES.get(label, label)) in known else "" for label in levels]
    return table.at(fixed_words(levels, names, "the CDCM's name for the level", known))


def _by_level(name: str, source: str, unit: str) -> Rule:
    def copied(table: Table) -> Table:
        """Taken from the CDCM."""
        return _at_our_levels(table, UPPER_LEVEL)

    return rule(unit)(copied).named(name, table=source)


@rule("£", reads={"network_assets": "cdcm.network_assets", "customer_assets": "cdcm.customer_assets"})
def cdcm_assets(network_assets: Table, customer_assets: Table) -> Table:
    """The CDCM's notional network and services."""
    return _at_our_levels(network_assets, CDCM_LEVEL) + customer_assets.on(CDCM_LEVEL)


def _allowed_revenue(cdcm: Edition, row: str) -> Rule:
    """Added up from the other rows, and not from the target, so that nothing is circular."""
    layout = cdcm.facts["revenue_layout"]
    assert isinstance(layout, RevenueLayout)

    def from_subtotal(total: Table, items: Table) -> Table:
        """Table 1001 of the CDCM, without the EDCM's row."""
        return total + items.total_of(layout.other) - items.total_of([own for own in layout.outside if own != row])

    def from_items(items: Table) -> Table:
        """Table 1001 of the CDCM, without the EDCM's row."""
        return items.total_of([own for own in items.axes[0] if own != row], "all but the EDCM's row")

    if row in layout.outside:
        reads = {"total": "cdcm.total_allowed_revenue", "items": "cdcm.revenue_item"}
        return rule("£/year")(from_subtotal).named("allowed_revenue", **reads)
    return rule("£/year")(from_items).named("allowed_revenue", items="cdcm.item_revenue")


def _with_edcm_revenue(cdcm: Edition, row: str) -> Edition:
    @rule(reads={"outside_revenue": "edcm.outside_revenue"})
    def target_revenue(target_revenue: Table, outside_revenue: Table) -> Table:
        """What the tariffs must raise. The linked EDCM gives its own row of table 1001."""
        return target_revenue - outside_revenue

    tables = []
    for table in cdcm.tables:
        if table.number == 1001:
            assert isinstance(table.rows, Axis)
            declared = (replace(table.declared[0], applies=~among(table.rows, row)),)
            table = replace(table, declared=declared, note=f"{table.note} The linked EDCM gives its own row.")
        tables.append(table)
    measures = tuple(
        replace(own, ranges={label: usual for label, usual in own.ranges.items() if label != row})
        for own in cdcm.measures
    )
    changed = cdcm.changed(Change("EDCM revenue from the linked model", (target_revenue,)))
    return replace(changed, tables=tuple(tables), measures=measures)


def _has_moved(typed: Table, linked: Table) -> Table:
    return abs(typed - linked) > SETTLED * linked + 1


@check("warning", "edcm_assets")
def unsettled(cdcm_assets: Table, linked_cdcm_assets: Table, edcm_assets: Table, linked_edcm_assets: Table) -> Table:
    """Tables 1331 and 1332 do not agree with the linked CDCM and EDCM. Build again with --settle."""
    return (_has_moved(cdcm_assets, linked_cdcm_assets).sum() > 0) | _has_moved(edcm_assets, linked_edcm_assets)


CYCLE = Change(
    "Tables 1331 and 1332 compared with the linked models",
    (
        cdcm_assets.named("linked_cdcm_assets"),
        copy("linked_edcm_assets", "edcm.edcm_assets", "£"),
        unsettled,
    ),
)


def links(editions: Mapping[str, Edition]) -> list[Link]:
    cdcm, edcm = editions["cdcm"], editions["edcm"]
    row = next(
        row for table in cdcm.tables if table.number == 1001 for row in table.row_headings if EDCM_REVENUE in row
    )
    typed = {own.name for table in edcm.tables for own in table.inputs}
    rules = (
        copy("days", "cdcm.days", "days"),
        *(copy(name, f"cdcm.{name}", "£/year") for name in SAME_NAMES if name in typed),
        _allowed_revenue(cdcm, row),
        _by_level("diversity", "cdcm.diversity", "fraction"),
        _by_level("level_loss", "cdcm.level_loss", "ratio"),
        _by_level("cdcm_load", "cdcm.simultaneous_load", "kW"),
        cdcm_assets,
    )
    found = [
        Link("cdcm", "edcm", rules),
        Link("edcm", "cdcm", (), cell=(1001, row, "Value"), adapt=lambda edition: _with_edcm_revenue(edition, row)),
    ]
    return found + [Link("edcm", "pcdm", (), adapt=lambda edition: edition.changed(CYCLE))] * ("pcdm" in editions)
