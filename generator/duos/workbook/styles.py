"""How cells look, and the number format for each unit."""

from __future__ import annotations

from duos.results.decimal_places import places_of
from duos_model.algebra.assembly import DEFAULTS_STEP
from duos_model.algebra.quantity import Quantity

NAVY, GREY, RULE = "#1F3864", "#595959", "#D9D9D9"
SERIES_COLOURS = (
    "#1F3864", "#E69F00", "#56B4E9", "#009E73", "#CC79A7", "#D55E00", "#7F7F7F", "#0072B2", "#B8B000", "#7030A0",
    "#8C564B", "#17BECF",
)  # fmt: skip
TAB_COLOURS = {
    "about": NAVY, "inputs": "#FFC000", "values": "#7030A0", "workings": "#A6A6A6", "results": "#009E73",
    "checks": "#D55E00",
}  # fmt: skip
_RULED = {"bottom": 1, "bottom_color": RULE, "valign": "top"}
_HEADER = {"bold": True, "font_color": "white", "bg_color": NAVY, "text_wrap": True, "valign": "bottom"}
_INPUT = {
    "border": 1,
    "border_color": RULE,
    "bg_color": "#FFF8DC",
    "font_color": "#0000FF",
    "locked": False,
    "valign": "top",
}
_FILLS = {
    "formula": _RULED,
    "result": {**_RULED, "bg_color": "#E8F5EC"},
    "fixed": {**_RULED, "bg_color": "#E4ECF7"},
    "outside": {**_RULED, "bg_color": "#EFE6F7"},
    "input": _INPUT,
}
LOOKS: dict[str, dict[str, object]] = {
    "sheet title": {"bold": True, "font_size": 15, "font_color": NAVY},
    "table title": {"bold": True, "font_size": 12, "font_color": NAVY},
    "note": {"font_color": GREY, "font_size": 10},
    "remark": {"font_color": GREY, "font_size": 10, "align": "left", "indent": 1, "valign": "top"},
    "words": {"italic": True, "font_size": 10},
    "text": {"valign": "top"},
    "subtitle": {"bold": True, "font_color": NAVY},
    "above heading": {"italic": True, "font_color": GREY, "align": "right"},
    "last year": {**_RULED, "font_color": GREY, "align": "right"},
    "unit": {**_RULED, "font_color": GREY, "font_size": 10, "align": "left", "indent": 1},
    "source": {**_INPUT, "font_color": GREY, "font_size": 10, "align": "left", "indent": 1},
    "status": {"bold": True, "font_color": "#00703C", "align": "left"},
    "link": {"font_color": "#0563C1", "underline": 1, "align": "left", "indent": 1, "valign": "top"},
    "small link": {"font_color": "#0563C1", "underline": 1, "font_size": 10, "valign": "top"},
    "header": {**_HEADER, "align": "right"},
    "header text": {**_HEADER, "align": "left", "indent": 1},
    "input paragraph": {**_INPUT, "align": "left", "indent": 1, "text_wrap": True},
    "header left": _HEADER,
    "label": {**_RULED, "text_wrap": True},
    "plain label": _RULED,
    "group label": {"bold": True, "bg_color": "#EDEDED"},
    "absent": {**_RULED, "bg_color": "#F3F3F3"},
    **{name: {**fill, "align": "right"} for name, fill in _FILLS.items()},
    **{f"{name} text": {**fill, "align": "left", "indent": 1} for name, fill in _FILLS.items()},
}
COLOUR_KEY = (
    ("input", "An input, or your note of its source. These are the only cells that are not locked."),
    ("fixed", "A figure that the methodology fixes."),
    ("formula", "A calculation. A dash is an exact zero."),
    ("result", "A result."),
    ("outside", "A value worked out in Python, which does not follow changes to the inputs."),
    ("absent", "Does not apply, or is zero whatever the inputs are."),
)


def decimals(places: int) -> str:
    return "#,##0" + ("." + "0" * places if places else "")


def number_format(quantity: Quantity, places: int | None = None) -> str:
    if quantity.is_text:
        return "General"
    if quantity.kind == "check":
        return '"FAULT";"FAULT";"ok"'
    if quantity.is_checksum:
        return "000 0000" if quantity.unit == "model checksum" else "0"
    if places is not None:
        return decimals(places) + "#"  # An adjustment can give a published price one more decimal place.
    if quantity.kind == "input" or quantity.step == DEFAULTS_STEP:
        return "General"
    plain = decimals(places_of(quantity))
    return f'{plain};-{plain};"–"'


def input_format(value: float | str | None) -> str:
    """Small figures show as typed, and large ones with separators."""
    if not isinstance(value, float) or abs(value) < 1000:
        return "General"
    return decimals(0 if value.is_integer() else 2)
