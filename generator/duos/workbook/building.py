"""From a calculation to the bytes of its workbook."""

from duos.calculation import Calculation

from .plan import Plan
from .writer import to_bytes


def workbook_bytes(calculation: Calculation) -> bytes:
    return to_bytes(Plan(calculation).sheets, calculation.main.title)
