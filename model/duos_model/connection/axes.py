"""The connection model's axes and voltage bands."""

from duos_model.algebra import Axis, Table, first_of

FLOW = Axis("flow", ("Import", "Export"), across=True)
MINIMUM, ENHANCED = SCHEME = Axis("scheme", ("Minimum scheme", "Enhanced scheme"), across=True)
BUILDER = Axis("builder", ("dno", "icp"))

EARLIER = Axis("increase", listed=True)
SECTION = Axis("section", listed=True)
ASSET = Axis("asset", listed=True)
OTHER_ASSET = Axis("other asset", joins=(ASSET,))
ITEM = Axis("item", listed=True)
PREVIOUS = Axis("previous work", listed=True)
OTHER_COST = Axis("cost", listed=True)

LV, HV, EHV, AT_132KV = 1, 2, 3, 4
BAND_UNIT = "1 LV, 2 HV, 3 EHV, 4 132kV"
OUR_READING = "our reading"


def band(kilovolts: Table) -> Table:
    """The voltage band by number, or 0 for a voltage in none."""
    return first_of(
        (kilovolts <= 1, LV), (kilovolts <= 22, HV), (kilovolts < 72, EHV), (kilovolts.is_(132), AT_132KV), otherwise=0
    )


def paragraph(number: str, caveat: str = "") -> str:
    return f"Schedule 22 draft, {number}" + (f"; {caveat}" if caveat else "")
