"""From a calculation to the bytes of its workbook."""

from pathlib import Path

from duos.calculation.calculation import Calculation
from duos.files.opening import FilePath
from duos.files.saving import check_output, save

from .plan import Plan
from .writer import to_bytes


def workbook_bytes(calculation: Calculation) -> bytes:
    return to_bytes(Plan(calculation).sheets, calculation.main.title)


def write_workbook(calculation: Calculation, path: FilePath) -> Path:
    target = check_output(path, calculation.dataset.request.sources, (".xlsx",))
    save({target: workbook_bytes(calculation)})
    return target
