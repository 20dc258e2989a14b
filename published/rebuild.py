"""Publish each example into a folder beside this file."""

from pathlib import Path

import duos

FOLDER = Path(__file__).parent
# The network model, the PCDM and the EDCM are published linked to the CDCM.
EXAMPLES = {
    "tariffs": ("network", "pcdm", "edcm", "cdcm"),
    "connection": ("connection",),
    "transmission": ("transmission",),
}

if __name__ == "__main__":
    for name, models in EXAMPLES.items():
        publication = duos.load(*map(duos.example, models)).publish(FOLDER / name, engines=("formulas", "ironcalc"))
        print(f"{name}: {publication.verifications[0].summary}")
        if not publication.ok:
            raise SystemExit(1)
