"""DCP 361: non-domestic related MPANs are forecast without bands, and shared among them."""

from duos_model.algebra import FRACTION, Axis, Change, Input, InputTable, Table, among, check, rule, rules_in, where

from ..axes import ANY_TARIFF, CHARGED_ON, MPANS, RATE, VOLUME
from ..inputs import advisory_table
from ..tariffs import Tariffs

SHARED_VOLUME = Axis("volume", (*(CHARGED_ON[rate] for rate in RATE), MPANS), across=True)


def related_shares(tariffs: Tariffs) -> InputTable:
    versions = [version for version in tariffs.versions if version.tariff.forecast_as]
    versions.sort(key=lambda version: ("", "LV", "HV").index(version.boundary))
    return advisory_table(
        1072,
        "Volume allocation by band for related MPAN tariffs",
        (Input("related_share", "fraction", FRACTION, column=SHARED_VOLUME),),
        rows=tariffs.any.subset(version.label() for version in versions),
    )


@rule("as headed", "DCP 361", (ANY_TARIFF, VOLUME), places=0)
def forecast_volume(unbanded_volume: Table, related_share: Table, tariffs: Tariffs) -> Table:
    """The forecast, with non-domestic related MPANs shared among their bands."""
    shared = among(tariffs.any, *related_share.axes[0], described="a row of table 1072")
    share = where(shared, related_share.on(tariffs.any).on(tariffs.volume), 1)
    return share * unbanded_volume.at(tariffs.forecast_rows)


@check("warning", "related_share")
def related_shares_off(related_share: Table, unbanded_volume: Table, tariffs: Tariffs) -> Table:
    """The five shares in table 1072 do not add up to 1, so some related MPAN volume is lost or gained."""
    rows = tariffs.forecast_rows
    unbanded = Axis(
        "tariff", dict.fromkeys(v.label(v.tariff.forecast_as) for v in tariffs.versions if v.tariff.forecast_as)
    )
    shares = related_share.total_by(rows.on(related_share.axes[0]), unbanded)
    return (abs(shares - 1) > 1e-6) & unbanded_volume.on(unbanded).on(SHARED_VOLUME).is_not(0)


CHANGE = Change(
    "DCP 361: related MPAN volumes by band", rules_in(__name__), tables=lambda facts: [related_shares(facts["tariffs"])]
)
