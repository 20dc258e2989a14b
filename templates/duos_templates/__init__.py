"""Example inputs for every model and edition. Every figure in them is invented or illustrative."""

from pathlib import Path

FOLDER = Path(__file__).parent


def example_path(model: str, year: int | None = None, variant: str | None = None) -> Path:
    """A model with editions has one file for each, named with that edition's first year."""
    stem = f"{model}-lric" if variant == "lric" else model  # The EDCM's plain example is FCP.
    dated = sorted(FOLDER.glob(f"{stem}-????.csv"))
    begun = [path for path in dated if year is None or int(path.stem[-4:]) <= year]
    return (begun[-1:] or dated[:1] or [FOLDER / f"{model}.csv"])[0]
