"""A forecast, as Python programs see it."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from duos.calculation.accepting import CodedWarning, leading
from duos.calculation.calculation import Calculation
from duos.files.opening import FilePath

from .forecasting import Forecaster

if TYPE_CHECKING:
    import pandas as pd


class Forecast:
    """Made by `Study.forecast`."""

    def __init__(self, base: Calculation, assume: FilePath) -> None:
        self._forecaster = Forecaster(base, assume)

    @property
    def result(self) -> pd.DataFrame:
        """The main result, whose first label is the year."""
        return self._forecaster.results.frame()

    @property
    def bills(self) -> pd.DataFrame:
        """Typical customers' bills, with years across. Empty for a model with no tariffs."""
        return self._forecaster.bills.frame()

    @property
    def coded_warnings(self) -> dict[str, tuple[CodedWarning, ...]]:
        return {year: own.warnings for year, own in self._forecaster.years.items()}

    @property
    def warnings(self) -> tuple[str, ...]:
        return tuple(f"{year}: {own.message}" for year, found in self.coded_warnings.items() for own in leading(found))

    def build(self, path: FilePath) -> Path:
        """Write the assumptions, results, revenue and bills, with charts."""
        from .forecast_workbook import write_forecast

        return write_forecast(self._forecaster, path)
