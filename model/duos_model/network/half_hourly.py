"""Table 5004 from half-hourly demand. This runs in Python, and only its results enter a workbook."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from duos_model.algebra import FRACTION, POSITIVE, Axis, Input, InputTable, Range
from duos_model.algebra.axes import Array
from duos_model.algebra.edition import Cell, Grid, Preparation, Refusal

from .axes import GSP_GROUP, POINT
from .inputs import ADDED_BACK, MEASURED

OPTIONS, SITES, DEMAND, GENERATION = 5050, 5051, 5052, 5053
COVERAGE, UNIT = "Minimum coverage", "Unit of readings"
TABLES = (
    InputTable(
        OPTIONS,
        "Half-hourly options",
        (
            Input("peak_rank", "number", Range(1, whole=True), "Peak rank", default=1, note="Sheds spikes."),
            Input("min_coverage", "fraction", FRACTION, COVERAGE, default=0.9),
            Input(
                "reading_unit",
                row=UNIT,
                words=Axis("unit", ("MW", "kW", "MWh", "kWh")),
                note="Unless a heading names one. Energy is for each half hour.",
            ),
        ),
        columns="Value",
        optional=True,
        gaps="allow",
    ),
    InputTable(
        SITES,
        "Sites",
        (
            Input("point_of", column="Point", words=POINT.without(GSP_GROUP), required=True),
            Input("site_weight", "number", POSITIVE, column="Weight", default=1, note="Sites that it stands for."),
        ),
        rows=Axis("site", listed=True),
        optional=True,
    ),
)


def measure(grids: Mapping[int, Grid]) -> dict[tuple[int, str, str], Cell]:
    """The cells of table 5004 for each point that has sites."""
    sites = grids[SITES]
    rank, coverage = (float(value or 0) for value in grids[OPTIONS].columns["Value"][:2])
    gross = _gross_series(grids)
    peaks: dict[str, float] = {}
    at_gsps = []
    for site, point, weight in zip(sites.rows, sites.columns["Point"], sites.columns["Weight"]):
        assert isinstance(point, str) and isinstance(weight, float)
        if point == "GSPs":
            if weight != 1:
                raise Refusal("A GSP cannot stand for other sites. Make its weight 1.", SITES, site, "Weight")
            at_gsps.append(gross[site])
        peaks[point] = peaks.get(point, 0) + weight * _peak(gross[site], int(rank), coverage, site)
    if at_gsps:
        # A gap at any GSP is a gap for the group, so that it cannot pass for low demand.
        peaks[GSP_GROUP] = _peak(np.sum(at_gsps, axis=0), int(rank), coverage, "")
    return {
        (5004, point, column): value
        for point, peak in peaks.items()
        for column, value in ((MEASURED, peak), (ADDED_BACK, 0.0))
    }


def _gross_series(grids: Mapping[int, Grid]) -> dict[str, Array]:
    demand, generation = grids[DEMAND], grids[GENERATION]
    gross = {site: np.array(cells, dtype=float) for site, cells in demand.columns.items()}
    for site in grids[SITES].rows:
        if site not in gross:
            raise Refusal(
                f"This site has no readings in table {DEMAND}. Add them, or check its spelling there.",
                SITES,
                site,
                "Point",
            )
    places = {half_hour: place for place, half_hour in enumerate(demand.rows)}
    for half_hour in generation.rows:
        if half_hour not in places:
            raise Refusal(f"This half hour is not in table {DEMAND}. Add it there.", GENERATION, half_hour)
    rows = np.array([places[half_hour] for half_hour in generation.rows], dtype=int)
    for column, cells in generation.columns.items():
        output = np.nan_to_num(np.array(cells, dtype=float))
        if (output < 0).any():
            half_hour = generation.rows[int(np.argmax(output < 0))]
            raise Refusal("Generation is negative. Enter it as 0 or more.", GENERATION, half_hour, column)
        gross[column][rows] += output
    return gross


def _peak(series: Array, rank: int, coverage: float, site: str) -> float:
    readings = series[~np.isnan(series)]
    if len(readings) < rank or len(readings) < coverage * len(series) - 1e-9:
        subject = "The site has readings" if site else "The GSPs all have readings together"
        message = (
            f"{subject} for {len(readings)} of {len(series)} half hours, which is too few for a peak rank of "
            f"{rank} and a coverage of {coverage:g}. Fill the gaps, or change table {OPTIONS}."
        )
        raise Refusal(message, DEMAND, column=site)
    return max(0.0, float(np.partition(readings, -rank)[-rank]))


PREPARATION = Preparation(
    TABLES, {DEMAND: "Half-hourly net demand (MW)", GENERATION: "Half-hourly embedded generation (MW)"}, measure
)
