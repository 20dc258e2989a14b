"""A comparison as a person reads it: the bills first, then the largest movements."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from duos.results.listings import Listing, Value

from .bills import in_words
from .comparing import Comparison

MOST_ROWS = 12


def bill_lines(comparison: Comparison) -> list[str]:
    return [f"{name}: {in_words(runs[0][1].pounds, runs[-1][1].pounds)}" for name, runs in comparison.bills.items()]


def parts(comparison: Comparison, everything: bool) -> Iterator[str | Listing]:
    most = None if everything else MOST_ROWS
    yield comparison.heading
    if comparison.bills:
        yield "\nTypical yearly bills, for our illustrative customers\n" + "".join(
            f"  {own}\n" for own in bill_lines(comparison)
        )
        yield bill_causes(comparison)
    yield _first(comparison.revenue_lines, None if everything else MOST_ROWS // 2)
    yield _first(largest_first(comparison.results), most)
    inputs = comparison.inputs
    if most and len(inputs.rows) > most:
        counts = ", ".join(f"{table} ({count})" for table, count in Counter(row[0] for row in inputs.rows).items())
        yield f"Tables that changed, with how many cells: {counts}.\n"
    else:
        yield inputs
    yield _first(_by_row(comparison.unpaired), None if everything else MOST_ROWS // 2)
    if not comparison.results.rows:
        yield "No result that both sides have changes."
        return
    yield f"Method: {comparison.method}"
    if not everything:
        yield f"For every row give --all. For every share, give -o FILE.xlsx, or --format csv --by {comparison.by}."


def _first(listing: Listing, most: int | None) -> Listing:
    if most is None or len(listing.rows) <= most:
        return listing
    return Listing(
        f"{listing.title} ({most} of {len(listing.rows)})",
        listing.header,
        listing.rows[:most],
        listing.labels,
        listing.places,
    )


def bill_causes(comparison: Comparison) -> Listing:
    movements = [
        [later.pounds - earlier.pounds for (_, earlier), (_, later) in pairwise(runs)]
        for runs in comparison.bills.values()
    ]
    causes = [cause for cause, _ in next(iter(comparison.bills.values()))[1:]]
    rows: list[list[Value]] = [[cause[:50], *own] for cause, *own in zip(causes, *movements)]
    rows.sort(key=lambda row: -abs(float(row[1] or 0)))
    return Listing(
        "Why they moved (£ a year)", ["cause", *comparison.bills], rows, places=dict.fromkeys(comparison.bills, 2)
    )


def largest_first(results: Listing) -> Listing:
    """By their share of the largest figure of their kind, with the cause that did most."""
    start = results.labels
    sizes: dict[Value, float] = {}
    for row in results.rows:
        sizes[row[start - 1]] = max(
            sizes.get(row[start - 1], 1e-12), *(abs(v) for v in (*row[start : start + 2], 0.0) if isinstance(v, float))
        )

    def with_cause(row: list[Value]) -> list[Value]:
        shares = [
            (abs(own), cause)
            for cause, own in zip(results.header[start + 3 :], row[start + 3 :])
            if isinstance(own, float)
        ]
        return [*row[: start + 3], max(shares, default=(0, ""))[1][:24]]

    in_order = sorted(results.rows, key=lambda row: -abs(float(row[start + 2] or 0)) / sizes[row[start - 1]])
    header = [*results.header[: start + 3], "mostly from"]
    return Listing("Results that changed, largest first", header, list(map(with_cause, in_order)), start)


def _by_row(unpaired: Listing) -> Listing:
    labels = unpaired.labels - 1
    figures: dict[tuple[Value, ...], list[str]] = {}
    for row in unpaired.rows:
        figures.setdefault((*row[:labels], "old" if row[-1] is None else "new"), []).append(str(row[labels]))
    rows: list[list[Value]] = [
        [*key, names[0] if len(names) == 1 else f"{len(names)} figures"] for key, names in figures.items()
    ]
    return Listing(unpaired.title, [*unpaired.header[:labels], "only in", "figure"], rows, labels)
