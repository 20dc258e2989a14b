"""The vocabulary for change proposals. See docs/analysis.md."""

from duos_model.algebra import Table, check, div, given, maximum, minimum, rounded, rule, where

__all__ = ["Table", "check", "div", "given", "maximum", "minimum", "rounded", "rule", "where"]
