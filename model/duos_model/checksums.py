"""The industry's checksums of a table of prices, each in units of its last decimal place."""

from duos_model.algebra import Table


def _fold(start: Table | float, price_integer: Table, multiplier: int, modulus: int) -> Table:
    first, *rest = (price_integer[component] for component in price_integer.axes[-1])
    folded = multiplier * (start + first) % modulus
    for price in rest:
        folded = multiplier * (folded + price) % modulus
    return folded


def line_fold(price_integer: Table) -> Table:
    return _fold(0, price_integer, 49222, 99991)


def table_fold(below: Table, price_integer: Table) -> Table:
    return _fold(below, price_integer, 4922236, 9999991)
