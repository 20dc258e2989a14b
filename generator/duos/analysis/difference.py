"""What `duos.diff` gives."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from duos.calculation.calculation import Calculation
from duos.files.opening import FilePath

from .comparing import Comparison
from .stages import METHOD

if TYPE_CHECKING:
    import pandas as pd


class Difference:
    """Made by `duos.diff`."""

    method = METHOD

    def __init__(self, old: Calculation, new: Calculation, by: str | None = None) -> None:
        self._comparison = Comparison(old, new, by or "table")
        self._for_people = self._comparison if by else Comparison(old, new, "cause")
        self.method = self._comparison.method

    @property
    def revenue_lines(self) -> pd.DataFrame:
        """How far each line of table 1001 moves the target. Empty unless both sides have the same lines."""
        return self._comparison.revenue_lines.frame()

    @property
    def result(self) -> pd.DataFrame:
        """Each figure that moved: old, new, change, and a column for each cause. The causes add up to the change."""
        return self._comparison.results.frame()

    @property
    def inputs(self) -> pd.DataFrame:
        """Each input cell that changed."""
        return self._comparison.inputs.frame()

    @property
    def unpaired(self) -> pd.DataFrame:
        """The figures that only one side has."""
        return self._comparison.unpaired.frame()

    def build(self, path: FilePath) -> Path:
        """Write these with waterfall charts and, for tariffs, typical customers' bills."""
        from .comparison_workbook import write_comparison

        return write_comparison(self._for_people, path)
