"""Rounding, LDNO tariffs and checksums."""

from duos_model.algebra import Table, fixed_words, rounded, rule, scan_upwards
from duos_model.checksums import line_fold, table_fold

from .axes import COMPONENT, PUBLISHED, TARIFF
from .tariffs import Tariffs


@rule("as headed", axes=(TARIFF, COMPONENT), places=3, exact=True)
def end_user_price(matched_price: Table, tariffs: Tariffs) -> Table:
    """Rounded prices. Revenue is not matched again afterwards."""
    return rounded(matched_price, tariffs.decimals)


@rule()
def published_parent(tariffs: Tariffs) -> Table:
    """The end-user tariff whose prices each row of table 3701 starts from."""
    return tariffs.published_parent


def discounted(price: Table, discount: Table, tariffs: Tariffs) -> Table:
    """The parent's price less the discount, for each row of table 3701."""
    return price.at(tariffs.published_parent) * (1 - discount.on(tariffs.published))


def as_published(price: Table, tariffs: Tariffs) -> Table:
    return price.blank_unless(tariffs.has_component.at(tariffs.published_parent))


@rule("as headed", axes=(PUBLISHED, COMPONENT), places=3, exact=True)
def published_price(end_user_price: Table, discount: Table, tariffs: Tariffs) -> Table:
    """The tariffs. An LDNO's discount applies to the rounded price, and the result is rounded again."""
    return as_published(rounded(discounted(end_user_price, discount, tariffs), tariffs.decimals), tariffs)


@rule()
def profile_classes(tariffs: Tariffs) -> Table:
    """Settlement profile classes."""
    classes = [version.tariff.profile_classes for version in tariffs.published_versions]
    return fixed_words(tariffs.published, classes, "profile classes")


@rule("integer", axes=(PUBLISHED, COMPONENT), exact=True)
def price_integer(published_price: Table, tariffs: Tariffs) -> Table:
    """Each price in units of its last decimal place, for the checksums."""
    return rounded(published_price * 10**tariffs.decimals, 0)


@rule("checksum", exact=True)
def line_checksum(price_integer: Table) -> Table:
    """A checksum of one row's prices."""
    return line_fold(price_integer)


@rule("checksum", exact=True)
def table_checksum(price_integer: Table, tariffs: Tariffs) -> Table:
    """A checksum of this row and all those below it."""
    return scan_upwards(tariffs.published, lambda below: table_fold(below, price_integer))


@rule("model checksum", exact=True)
def model_checksum(table_checksum: Table, tariffs: Tariffs) -> Table:
    """One number for the whole table. It cannot tell a blank from a zero, and covers no names or LLFCs."""
    return table_checksum[tariffs.published.labels[0]]
