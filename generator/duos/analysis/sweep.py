"""What `Study.sweep` gives."""

from __future__ import annotations

from collections.abc import Sequence
from concurrent.futures import Executor
from pathlib import Path
from typing import TYPE_CHECKING

from duos.calculation.calculation import Calculation
from duos.files.opening import FilePath

from .sweeping import Sweeper

if TYPE_CHECKING:
    import pandas as pd


class Sweep:
    """Made by `Study.sweep`."""

    def __init__(self, sweeper: Sweeper) -> None:
        self._sweeper = sweeper

    @property
    def result(self) -> pd.DataFrame:
        """For each figure: its base value, mean and percentiles, and the input that moves it most."""
        return self._sweeper.summary.frame()

    @property
    def bills(self) -> pd.DataFrame:
        """The same for typical customers' yearly bills. Empty for a model with no tariffs."""
        return self._sweeper.bills.frame()

    @property
    def sensitivities(self) -> pd.DataFrame:
        """How far each input alone moves each figure."""
        return self._sweeper.sensitivities.frame()

    @property
    def inputs(self) -> pd.DataFrame:
        """What each scenario gave each varied input."""
        import pandas as pd

        sweeper = self._sweeper
        return pd.DataFrame(
            {lever.name: draw for lever, draw in zip(sweeper.levers, sweeper.draws)}, index=self._numbers
        )

    @property
    def scenarios(self) -> pd.DataFrame:
        """Every scenario's figures. Those of an invalid one are NaN."""
        import pandas as pd

        columns = pd.MultiIndex.from_tuples(self._sweeper.keys, names=self._sweeper.names)
        return pd.DataFrame(self._sweeper.results.T, index=self._numbers, columns=columns, copy=False)

    @property
    def invalid(self) -> dict[str, int]:
        """How many scenarios were left out, by reason."""
        return self._sweeper.invalid

    @property
    def warnings(self) -> dict[str, int]:
        """How many valid scenarios raised each warning."""
        return dict(self._sweeper.warnings)

    def build(self, path: FilePath) -> Path:
        """Write the percentiles and sensitivities, with tornado charts."""
        from .sweep_workbook import write_sweep

        return write_sweep(self._sweeper, path)

    @property
    def _numbers(self) -> pd.RangeIndex:
        import pandas as pd

        return pd.RangeIndex(1, self._sweeper.count + 1, name="scenario")


def sweep(
    calculation: Calculation,
    specs: Sequence[str],
    count: int | None,
    seed: int,
    table: str | None,
    executor: Executor | None,
    chunk_size: int | None,
) -> Sweep:
    sweeper = Sweeper(calculation, specs, count, seed, table)
    sweeper.run(executor, chunk_size, lambda _done: None)
    return Sweep(sweeper)
