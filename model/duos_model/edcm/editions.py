"""Which tables and changes make up each year's EDCM, in either variant."""

from __future__ import annotations

from collections.abc import Container
from functools import cache

from duos_model.algebra import Change, Chart, Edition, Headline, Methodology, Report, Step, rules_in
from duos_model.algebra.changes import History, tables_after
from duos_model.algebra.yearly import Yearly
from duos_model.identification import IDENTITY, TITLE, span_label

from . import assets, exports, fcp, imports, inputs, lric, plausibility, residual, results, sites
from .axes import LOCATION, OTHER_LOCATION, PLACES, SITE
from .changes import before_2015, before_2021, demand_scaling

# Each change to the rules of 2022/23, with its first and last years.
HISTORY = History(
    (demand_scaling.CHANGE, 2013, 2021),
    (before_2021.CHANGE, 2013, 2020),
    (before_2015.CHANGE, 2013, 2014),
    start=2013,
)
VARIANTS = {"fcp": inputs.FCP, "lric": inputs.LRIC}
UNCONFIRMED = (
    "The EDCM has been checked only on invented sites, against an independent model. No real DNO's site tariffs have "
    "been reproduced, and we have not seen the legal text."
)


def edition(year: int | None, present: Container[int]) -> Edition:
    first_year, last_year = HISTORY.edition_years(year or HISTORY.years[-1])
    variants = tuple(name for name, number in VARIANTS.items() if number in present)
    return _edition(span_label(first_year, last_year), HISTORY.in_force(first_year, ()), variants or ("fcp",))


@cache
def _edition(years: str, changes: tuple[Change, ...], variants: tuple[str, ...]) -> Edition:
    """Both variants together serve only to list the tables."""
    locations = [{"fcp": inputs.GROUPS, "lric": inputs.NODES}[name] for name in variants]
    tariffs = {"": "site_price", "Line checksum 5": "line_checksum", "Table checksum 7": "table_checksum"}
    revenue = tuple(own for own in rules_in(results) if own not in results.CHECKSUMS)
    tables = tables_after((*inputs.TABLES, *locations), changes, {})
    return Edition(
        model="edcm",
        title="EHV Distribution Charging Methodology",
        name=f"{variants[0].upper()}, {years}",
        tables=tuple(sorted(tables, key=lambda table: table.number < 1000)),
        steps=(
            Step("EHV sites", "Part years and capacities.", rules_in(sites)),
            Step(
                "Charge 1", "The cost of reinforcement at each site.", rules_in({"fcp": fcp, "lric": lric}[variants[0]])
            ),
            Step(
                "EHV assets",
                "The assets that each site uses, and the rates at which they bear costs.",
                rules_in(assets),
            ),
            Step("EHV export", "Export tariffs.", rules_in(exports)),
            Step("EHV residual", "What import must raise, and the residual.", rules_in(residual)),
            Step("EHV import", "Import tariffs.", rules_in(imports)),
            Step("EHV checksums", "The checksums' workings.", results.CHECKSUMS),
            Step(
                "EHV tariffs",
                "Each site's tariffs.",
                (),
                (Report("EHV tariffs", (SITE,), tariffs, places=PLACES),),
                "results",
            ),
            Step("EHV revenue", "What each site pays, and the reconciliation.", revenue, role="results"),
        ),
        result=Report("EHV tariffs", (SITE,), {"": "site_price"}, places=PLACES),
        facts={"sites": SITE, "locations": LOCATION, "other_locations": OTHER_LOCATION},
        changes=changes,
        measures=plausibility.MEASURES,
        identity=IDENTITY,
        headlines=(
            Headline("EDCM checksum", "model_checksum"),
            Headline("EDCM revenue (£/year)", "total_revenue"),
            Headline("EDCM residual (£/year)", "residual"),
            Headline("EDCM assets (£)", "edcm_assets"),
        ),
        charts=(Chart("Where EHV import revenue comes from", "import_revenue_by_term", horizontal=True),),
        notes=(UNCONFIRMED,),
    )


YEARLY = Yearly(
    causes={
        "Revenue and costs": (1101, 1118, 1170),
        "Sites": (935,),
        "Charge 1": (911, 913),
        "The rest of the network": (1105, 1122, 1131, 1132, 1135),
        "Caps and collars": (1133, 1134),
        "Days and hours": (1110,),
    },
    changing=("allowed_revenue", "cdcm_load", "kw_per_kva", "charge_1", "local_charge"),
    remembered={"previous_import": "import_revenue", "previous_export": "export_revenue"},
)
METHODOLOGY = Methodology(
    "edcm",
    edition,
    HISTORY.years,
    (1100, TITLE, "Year"),
    days_cell=(1110, "Calendar and timeband information", "Days in year"),
    yearly=YEARLY,
    variants=VARIANTS,
)
