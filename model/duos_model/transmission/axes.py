"""The transmission model's axes."""

from duos_model.algebra import Axis

ZONE = Axis("zone", listed=True)
OTHER_ZONE = Axis("other zone", joins=(ZONE,))
NODE = Axis("node", listed=True)
TYPE = Axis("circuit type", listed=True)
OTHER_TYPE = Axis("other type", joins=(TYPE,))
CIRCUIT = Axis("circuit", listed=True)
GENERATOR = Axis("generator", listed=True)
OTHER_GENERATOR = Axis("other generator", joins=(GENERATOR,))
AVERAGE = Axis("published average", listed=True)
SUBSTATION_TARIFF = Axis("substation tariff", listed=True)
OPTION = Axis("option", listed=True)

AREA = Axis("area", ("zone", "region", "gb"), across=True)
UNSECURED, SECURED = BASIS = Axis("basis", ("Unsecured km", "Secured km"), across=True)
TARIFF_VOLTAGE = Axis("voltage", ("132 kV", "275 kV", "400 kV"), across=True)

OUR_READING = "Our reading"


def slide(topic: str, our_reading: str = "") -> str:
    return f"TCMF February 2008, {topic}" + (f"; our reading: {our_reading}" if our_reading else "")
