"""Going round the cycle of the PCDM, the CDCM and the EDCM, and leaving the EDCM's sites out afterwards."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from duos.files.problems import InputError, Place
from duos.reading.dataset import Request, gather
from duos.reading.selectors import Assignment

from .accepting import leading
from .calculation import Calculation
from .checks import checked, refuse_errors

CYCLE = ("pcdm", "edcm", "cdcm")
COPIED = ("cdcm_assets", "edcm_assets")
AT_REST, MOST_PASSES = 0.01, 20  # In £.


def calculate(request: Request) -> Calculation:
    calculation = Calculation(gather(replace(_with(request, "--without-sites", []), without_sites=False)))
    if request.settle:
        calculation = _settled(calculation)
    return _without_sites(calculation) if request.without_sites else calculation


def _typed(option: str, target: str, labels: tuple[str, ...], value: float) -> Assignment:
    return Assignment(option, target, labels, "=", repr(value))


def _with(request: Request, option: str, typed: list[Assignment]) -> Request:
    return replace(request, overrides=(*(own for own in request.overrides if own.text != option), *typed))


def _settled(calculation: Calculation) -> Calculation:
    if not set(CYCLE) <= calculation.model.editions.keys():
        raise InputError("--settle goes round the PCDM, the CDCM and the EDCM. Give inputs for all three.")
    moves: list[float] = []
    while len(moves) < MOST_PASSES:
        refuse_errors(calculation)
        copies = list(_copies(calculation))
        moves.append(max(move for _, move in copies))
        calculation = Calculation(gather(_with(calculation.dataset.request, "--settle", [own for own, _ in copies])))
        if moves[-1] <= AT_REST:
            passes = f"{len(moves)} pass{'es' * (len(moves) > 1)}"
            calculation.dataset.log.note(Place(), f"Tables 1331 and 1332 settled in {passes}.")
            return calculation
    raise InputError(
        f"Tables 1331 and 1332 did not settle: after {MOST_PASSES} passes they still move by £{moves[-1]:,.2f}. "
        "Run without --settle, and look into any warning first."
    )


def _copies(calculation: Calculation) -> Iterator[tuple[Assignment, float]]:
    """Each linked figure as if it were typed, and how far it is from the one that was."""
    for name in COPIED:
        typed, linked = (calculation.model.quantities[f"pcdm.{own}"] for own in (name, f"linked_{name}"))
        pairs = zip(calculation[typed].ravel().tolist(), calculation[linked].ravel().tolist())
        for cell, (old, new) in zip(calculation.headings(typed), pairs):
            yield _typed("--settle", typed.key, cell, new), abs(new - old)


def _without_sites(whole: Calculation) -> Calculation:
    if not {"edcm", "cdcm"} <= whole.model.editions.keys():
        raise InputError("--without-sites types the EDCM's revenue into the CDCM. Give inputs for both.")
    warnings = leading(checked(whole).warnings)
    revenue = float(whole[whole.model.quantities["edcm.outside_revenue"]])
    cells = [link.cell for link in whole.dataset.links if link.cell]
    typed = [_typed("--without-sites", str(number), (row, column), revenue) for number, row, column in cells]
    calculation = Calculation(
        gather(replace(_with(whole.dataset.request, "--without-sites", typed), without_sites=True))
    )
    log = calculation.dataset.log
    log.notes += [own for own in whole.dataset.log.notes if not any(own.place)]
    # Their messages name sites, so only the codes go into what is published.
    for code in dict.fromkeys(own.code for own in warnings if own.code.startswith(("edcm.", "pcdm.unsettled"))):
        log.warn(Place(), "The models with the EDCM drew this warning. Run without --without-sites to see it.", code)
    return calculation
