"""A tariff list as the axes, flags and keys that rules use."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property

from duos_model.algebra import Axis, Table, among, fixed, fixed_grid, fixed_words, where

from . import axes
from .tariff_lists import Tariff


@dataclass(frozen=True)
class Version:
    """A tariff as charged to end users, or at an LDNO's boundary."""

    tariff: Tariff
    boundary: str = ""

    def label(self, name: str = "") -> str:
        return (f"LDNO {self.boundary}: " if self.boundary else "") + (name or self.tariff.name)

    @property
    def is_published(self) -> bool:
        return self.tariff.published_as in ("", self.tariff.name)


@dataclass(frozen=True)
class Prices:
    """Some of the prices, as one list."""

    axis: Axis
    tariff: Table
    component: Table
    includes: Table  # Flags over tariffs and components.

    def of(self, table: Table) -> Table:
        return table.at(self.tariff).at(self.component)


class Tariffs:
    def __init__(self, members: tuple[Tariff, ...]) -> None:
        self.members = members
        self.axis = axes.TARIFF.of(tariff.name for tariff in members)
        self.versions = tuple(
            Version(tariff, boundary) for tariff in members for boundary in ("", *tariff.boundaries.split())
        )
        self.any = axes.ANY_TARIFF.of(version.label() for version in self.versions)
        in_order = sorted(self.versions, key=lambda version: ("", "LV", "HV").index(version.boundary))
        self.published_versions = tuple(version for version in in_order if version.is_published)
        self.published = axes.PUBLISHED.of(version.label() for version in self.published_versions)
        self._codes = [code for code in axes.COMPONENT_CODES if any(code in t.components for t in members)]
        self.component = axes.COMPONENT.of(axes.COMPONENT_CODES[code] for code in self._codes)
        self.volume = axes.VOLUME.of(axes.CHARGED_ON[component] for component in self.component)

        self.kind = self._attribute("kind")
        self.banding = self._attribute("banding")
        self.capacity_basis = self._attribute("capacity_basis")
        self.supply = self._attribute("supply", axes.SUPPLY)
        self.is_generation = self.kind.is_("generation")
        self.is_unmetered = self.kind.is_("unmetered")
        self.not_generation = self.subset(lambda tariff: tariff.kind != "generation")
        levels = [axes.CONNECTION_LEVEL[tariff.supply] for tariff in members]
        self.connection_level = fixed_words(self.axis, levels, "connection level", axes.LEVEL)
        self.parent = fixed_words(self.any, [v.tariff.name for v in self.versions], "parent", self.axis)
        self.published_parent = self.parent.on(self.published)
        self.charged_on = fixed_words(self.component, self.volume.labels, "volume charged", self.volume)
        self.charged_by = fixed_words(self.volume, self.component.labels, "component", self.component)
        self.is_daily = among(self.component, *(name for name in axes.DAILY if name in self.component))
        self.decimals = fixed(self.component, [2 if c in axes.DAILY else 3 for c in self.component], "decimals")
        flags = [[code in tariff.components for code in self._codes] for tariff in members]
        self.has_component = fixed_grid(self.axis, self.component, flags, "the tariff has the component")
        self.has_rate = self.has_component.on(axes.RATE)

    def subset(self, wanted: Callable[[Tariff], object]) -> Axis:
        return self.axis.subset(tariff.name for tariff in self.members if wanted(tariff))

    def as_component(self, component: str, table: Table) -> Table:
        """A table placed under one component."""
        return table.only(among(self.component, component))

    def revenue_factor(self, days: Table) -> Table:
        """£ a year for each penny of price and unit of volume."""
        return where(self.is_daily, days / 100, 10)

    def prices(self, codes: Iterable[str]) -> Prices:
        """The given components of every tariff but generation."""
        pairs = [
            (tariff.name, axes.COMPONENT_CODES[code])
            for code in codes
            for tariff in self.members
            if code in tariff.components and tariff.kind != "generation"
        ]
        axis = Axis("price", (f"{tariff}, {component.rsplit(' ', 1)[0].lower()}" for tariff, component in pairs))
        tariffs, components = zip(*pairs)
        return Prices(
            axis,
            fixed_words(axis, tariffs, "tariff", self.axis),
            fixed_words(axis, components, "component", self.component),
            self.has_component & ~self.is_generation & among(self.component, *dict.fromkeys(components)),
        )

    @cached_property
    def group(self) -> Table:
        """The key to each tariff's parity or correction group."""
        groups = Axis("group", dict.fromkeys(tariff.group for tariff in self.members if tariff.group))
        return self._attribute("group", groups)

    @cached_property
    def forecast_rows(self) -> Table:
        """The key to the row of table 1053 that each version takes its volume from."""
        rows = [version.label(version.tariff.forecast_as) for version in self.versions]
        axis = self.any if tuple(rows) == self.any.labels else Axis("tariff", dict.fromkeys(rows))
        return fixed_words(self.any, rows, "row of table 1053", axis)

    @cached_property
    def published_rows(self) -> Table:
        """The key to the row of table 3701 that holds each version's prices."""
        rows = [version.label(version.tariff.published_as) for version in self.versions]
        return fixed_words(self.any, rows, "row of table 3701", self.published)

    def _attribute(self, name: str, names: Axis | None = None) -> Table:
        words = [getattr(tariff, name) for tariff in self.members]
        return fixed_words(self.axis, words, name.replace("_", " "), names)
