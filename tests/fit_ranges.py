"""Draw the usual ranges of the CDCM and the PCDM from real filings: python3 tasks.py ranges.

A range runs from the least figure that is not zero to the greatest, with a margin each way, rounded outwards. A figure
is needed if every filing has one. The ranges of prices take in published prices too.
"""

import math
from collections import defaultdict
from importlib import import_module

import numpy as np

import duos
from duos.study import calculation_of
from duos_model.algebra import Usual
from duos_model.algebra.axes import labels_at, spread
from support import REFERENCE, ROOT, read_records

MARGIN = 4
FEWEST_FIGURES = 4  # Any fewer say too little, so nothing is tested.
# What any company has less of than this, another may have none of, or several times this.
SMALL = {
    "share_of_demand": 0.002,
    "share_on_rate": 0.06,
    "part_share": 0.002,
    "asset_size": 0.5,
    "capex_size": 0.02,
    "total_cost_share": 0.02,
    "level_cost_share": 0.01,
}
# The margins below and above, where they are not the usual one. Money has twice as much above, for inflation.
MARGINS = {
    **dict.fromkeys(("asset_cost", "service_cost", "unmetered_cost"), (4, 8)),
    "revenue_per_mwh": (2.5, 6),
    "price": (math.inf, 3),
    "discount": (2, 1.5),
    "ldno_discount_input": (3, 2),
    "residual_group": (1, 1),
    "hours_input": (2.5, 2.5),
    "special_hours_input": (2.5, 2.5),
    "share_of_demand": (12, 20),
    "line_share": (100, 6),
    "part_share": (100, 6),
    "share_on_rate": (20, 4),
    "kwh_per_mpan": (8, 8),
    "exceeded_per_kva": (math.inf, 8),
    "kvarh_per_kwh": (math.inf, 8),
}
PUBLISHED = {"rate1": 0, "rate2": 1, "rate3": 2, "fixed": 3, "capacity": 4, "exceeded": 5, "reactive": 6}
HEAD = '''"""Usual ranges, written by `tasks.py ranges` from {count} real filings. docs/warnings.md gives the method."""

from duos_model.algebra import Usual

FITTED: dict[str, dict[str, Usual]] = {{
'''


def fitted_ranges(model):
    return import_module(f"duos_model.{model}.usual_ranges").FITTED


def filings(model):
    """Those of 2026 are 2022's with an invented table."""
    return [path for path in sorted(REFERENCE.glob(f"{model}/20*/*.inputs.csv")) if path.parent.name != "2026"]


def company_of(path):
    return path.name.split(".")[0]


def observe(model, path):
    """Each fitted measure's figures, by its name and then their labels."""
    calculation = calculation_of(duos.load(path))
    found = defaultdict(list)
    for measure in calculation.main.measures:
        quantities = calculation.model.quantities
        if measure.ranges is fitted_ranges(model).get(measure.name) and f"{model}.unusual_{measure.name}" in quantities:
            figure, when = quantities[f"{model}.{measure.figure}"], quantities.get(f"{model}.tests_{measure.name}")
            tested = calculation.structure[figure] & (
                when is None or spread(calculation[when], when.axes, figure.axes) != 0
            )
            for index in map(tuple, np.argwhere(tested).tolist()):
                labels = labels_at(figure.axes, index)
                key = " | ".join(labels[place] for place in measure.keyed)
                found[measure.name, key].append(float(calculation[figure][index]))
    return found


def published_prices():
    from duos_model.cdcm.axes import COMPONENT_CODES

    rows, components = read_records(REFERENCE / "prices" / "annex-1.csv"), list(COMPONENT_CODES.values())
    return {("price", components[n]): [abs(float(row[name] or 0)) for row in rows] for name, n in PUBLISHED.items()}


def outwards(value, direction):
    """To two significant figures."""
    scale = 10.0 ** (math.floor(math.log10(value)) - 1) if value else 1
    return float(f"{direction(round(value / scale, 9)) * scale:.2g}")


def usual_range(name, figures):
    sizes = [figure for figure in figures if figure > 1e-9]
    if len(sizes) < FEWEST_FIGURES:
        return None
    below, above = MARGINS.get(name, (MARGIN, MARGIN))
    if min(figures) < SMALL.get(name, 0):
        below, sizes = math.inf, [*sizes, SMALL[name]]
    return Usual(
        outwards(min(sizes) / below, math.floor),
        outwards(max(sizes) * above, math.ceil),
        len(sizes) == len(figures) and below < math.inf,
    )


def fit(model, observations):
    figures = defaultdict(list)
    for found in (*observations, published_prices() if model == "cdcm" else {}):
        for key, own in found.items():
            figures[key] += own
    ranges = {name: {} for name in fitted_ranges(model)}
    for (name, label), own in figures.items():
        if usual := usual_range(name, own):
            ranges[name][label] = usual
    return ranges


def main():
    for model in ("cdcm", "pcdm"):
        paths = filings(model)
        lines = [HEAD.format(count=len(paths))]
        for name, ranges in sorted(fit(model, [observe(model, path) for path in paths]).items()):
            rows = (
                f'        "{label}": Usual({low:g}, {high:g}{", True" * needed}),\n'
                for label, (low, high, needed) in ranges.items()
            )
            lines += (f'    "{name}": {{\n', *rows, "    },\n")
        target = ROOT / "model" / "duos_model" / model / "usual_ranges.py"
        target.write_text("".join(lines) + "}\n", encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
