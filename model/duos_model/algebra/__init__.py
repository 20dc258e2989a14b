"""The table algebra, and the vocabulary that rules are written in. It knows no electricity."""

from .axes import Axis, ModelError
from .changes import Change, Correction
from .edition import Billing, Chart, Customer, Edition, Headline, Link, Methodology, Report, Step
from .functions import (
    among,
    constant,
    div,
    first_of,
    fixed,
    fixed_grid,
    fixed_words,
    given,
    labels,
    least,
    maximum,
    minimum,
    outside,
    rounded,
    rounded_up,
    row_numbers,
    scan_upwards,
    stack,
    total,
    where,
    year_in,
)
from .inputs import ANY, FLAG, FRACTION, NOT_NEGATIVE, POSITIVE, YES_NO, Input, InputTable, Range
from .rules import Rule, check, rule, rules_in
from .table import Table
from .usual import Measure, Usual

__all__ = [
    "ANY", "FLAG", "FRACTION", "NOT_NEGATIVE", "POSITIVE", "YES_NO", "Axis", "Billing", "Change", "Chart",
    "Correction", "Customer", "Edition", "Headline", "Input", "InputTable", "Link", "Measure", "Methodology",
    "ModelError", "Range", "Report", "Rule", "Step", "Table", "Usual", "among", "check", "constant", "div",
    "first_of", "fixed", "fixed_grid", "fixed_words", "given", "labels", "least", "maximum", "minimum", "outside",
    "rounded", "rounded_up", "row_numbers", "rule", "rules_in", "scan_upwards", "stack", "total", "where", "year_in",
]  # fmt: skip
