"""What a calculation's own checks find, traced to the cells that the user typed."""

from __future__ import annotations

import string
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from duos.files.problems import Caution, Log, Place, Problem, quoted
from duos_model.algebra.axes import Array, labels_at, spread
from duos_model.algebra.evaluation import Values
from duos_model.algebra.input_checks import OUT_OF_RANGE, TYPED, VALID_INPUTS
from duos_model.algebra.quantity import Quantity
from duos_model.algebra.rules import Alarm

from .accepting import CodedWarning, OpenWarningsError, about_the_files, coded, leading
from .calculation import Calculation
from .diagnosis import behind_placeholders, diagnose
from .linked_figures import report_set_aside
from .measures import against_range, measure_of
from .memory import check_memory

if TYPE_CHECKING:
    from duos.expressions.substitution import CellKey, Index

MOST_FOR_ONE_CHECK = 20


class Checked(NamedTuple):
    """A calculation that is fit for use, and what its user should know."""

    calculation: Calculation
    warnings: tuple[CodedWarning, ...]
    notes: tuple[str, ...]

    @property
    def messages(self) -> tuple[str, ...]:
        return tuple(own.message for own in leading(self.warnings))


def checked(calculation: Calculation) -> Checked:
    """Raises InputError if the results would be unfit for use, and OpenWarningsError if asked to be strict."""
    refuse_errors(calculation)
    dataset, log = calculation.dataset, Log()
    report_set_aside(calculation, log)
    warnings = coded(behind_placeholders([*_warnings(calculation), *about_the_files(calculation)]), dataset.accepted)
    if dataset.request.strict and leading(warnings):
        raise OpenWarningsError(*warnings)
    unused = [code for code in dataset.accepted if all(own.code != code for own in warnings)]
    notes = [
        f"Table 9002 accepts {quoted(code)}, but no warning has that code."
        for code in unused
        if not code.startswith("schedule.")
    ]
    return Checked(calculation, warnings, (*map(str, (*dataset.log.notes, *log.notes)), *notes, *calculation.caveats))


def refuse_errors(calculation: Calculation) -> None:
    """Work out every quantity, and stop if the results would be unfit for use."""
    check_memory(calculation)
    log = Log()
    quantities = calculation.model.quantities.values()
    undefined = {own: cells for own in quantities if (cells := _cells_without_value(calculation, own))}
    # A check that reads an undefined figure would only point away from the cause.
    unreliable = set(calculation.dependants(undefined)) if undefined else set()
    for check in model_checks(quantities):
        if alarm_of(check).severity == "error" and check not in unreliable:
            log.errors += (problem for _, problem in _report(calculation, check))
    if undefined and not log.errors:
        first = next(iter(undefined))
        _report_no_value(calculation, first, undefined[first][0], log)
    log.stop_on_errors()


def _warnings(calculation: Calculation) -> list[Caution]:
    quantities = calculation.model.quantities
    faults = {
        (check, index): Caution(*problem, check.key)
        for check in model_checks(quantities.values())
        if alarm_of(check).severity == "warning"
        for index, problem in _report(calculation, check)
    }
    return diagnose(calculation, faults, [own for own in calculation.dataset.log.warnings if own.code in quantities])


def model_checks(quantities: Iterable[Quantity]) -> list[Quantity]:
    """Without those on single input cells, which Python checks one by one, with better messages."""
    return [own for own in quantities if own.kind == "check" and not own.name.startswith((VALID_INPUTS, OUT_OF_RANGE))]


def alarm_of(check: Quantity) -> Alarm:
    assert check.rule is not None and check.rule.alarm is not None
    return check.rule.alarm


def missing_flags(values: Values, quantity: Quantity) -> Array:
    """Non-zero where the quantity is meant to have no value."""
    if quantity.node is None or quantity.missing_as is None:
        return spread(np.zeros(1), (), quantity.axes)
    missing = quantity.node.parts[1]
    return spread(values.of(missing), missing.axes, quantity.axes)


def _cells_without_value(calculation: Calculation, quantity: Quantity) -> list[Index]:
    if quantity.is_text or (has_value := np.isfinite(calculation[quantity])).all():
        return []
    faults = ~has_value & (missing_flags(calculation.values, quantity)[..., 0] == 0)
    return list(map(tuple, np.argwhere(faults).tolist()))


def _report(calculation: Calculation, check: Quantity) -> Iterator[tuple[Index, Problem]]:
    flags = calculation[check]
    if not flags.any():
        return
    assert check.rule is not None
    faults = [tuple(index) for index in np.argwhere(flags).tolist()]
    for count, index in enumerate(faults[:MOST_FOR_ONE_CHECK], 1):
        labels = labels_at(check.axes, index)
        place = _blame(calculation, check, index)
        unnamed = [label for label in labels if label not in place.row and label not in place.column]
        parts = [f"For {', '.join(map(quoted, unnamed))}:" if unnamed else "", check.rule.description]
        if measure_of(check):
            parts = [against_range(calculation, check, index, (place.row, place.column))]
        parts.append(_detail(calculation, check, labels))
        if count == min(len(faults), MOST_FOR_ONE_CHECK):
            parts.append(f"The same holds in {len(faults) - count} more places." * (len(faults) > count))
            parts.append(_advice(calculation, check))
        yield index, Problem(place, " ".join(filter(None, parts)))


def _index_in(quantity: Quantity, labels: Sequence[str]) -> Index:
    """The cell with those labels, or the first on any axis that has none of them."""
    spare = list(labels)
    index = []
    for axis in quantity.axes:
        label = next((label for label in spare if label in axis), None)
        index.append(0 if label is None else axis.position(spare.pop(spare.index(label))))
    return tuple(index)


def _blame(calculation: Calculation, check: Quantity, index: Index) -> Place:
    name = alarm_of(check).blame
    if name is None:
        return Place(calculation.files)
    quantities = calculation.model.quantities
    blamed = quantities.get(f"{check.model}.{name}{TYPED}") or quantities[f"{check.model}.{name}"]
    cell = _index_in(blamed, labels_at(check.axes, index))
    if not check.axes and not blamed.is_text and alarm_of(check).severity == "warning" and calculation[blamed].any():
        cell = tuple(np.argwhere(calculation[blamed])[0].tolist())
    return _traced_place(calculation, [(blamed, cell)])


def _traced_place(calculation: Calculation, cells: list[CellKey]) -> Place:
    from duos.expressions.substitution import Substitution, trace_to_input

    substitution = Substitution(calculation.structure, calculation.values, keep_zeros=True)
    cause = trace_to_input(substitution, calculation.values, cells)
    return Place(calculation.files) if cause is None else calculation.place(*cause)


def _detail(calculation: Calculation, check: Quantity, labels: Sequence[str]) -> str:
    template = alarm_of(check).detail
    names = [name for _, name, _, _ in string.Formatter().parse(template) if name]
    quoted_quantities = {name: calculation.model.quantities[f"{check.model}.{name}"] for name in names}
    return template.format(**{name: calculation[q][_index_in(q, labels)] for name, q in quoted_quantities.items()})


def _advice(calculation: Calculation, check: Quantity) -> str:
    """Search a fraction downwards, to four decimal places, for the highest value that clears the check."""
    alarm = alarm_of(check)
    if alarm.lower is None:
        return ""
    lever, best = calculation.model.inputs[f"{check.model}.{alarm.lower}"], 0.0
    for step in (0.01, 0.0001):
        trials = np.round(best + step * np.arange(101), 4)
        flags = calculation.with_inputs({lever: trials})[check]
        clear = np.broadcast_to(~flags.reshape(-1, flags.shape[-1]).any(axis=0), trials.shape) & (trials <= 1)
        if not clear.any():
            return alarm.advice[1]
        best = float(trials[clear].max())
    return alarm.advice[0].format(value=f"{best:.4f}")


def _report_no_value(calculation: Calculation, quantity: Quantity, index: Index, log: Log) -> None:
    from duos.expressions.substitution import Substitution

    working = Substitution(calculation.structure, calculation.values, keep_zeros=True).work(quantity, index)
    subject = quantity.name + "".join(f"[{label}]" for label in labels_at(quantity.axes, index))
    if working.zero_divisor is None:
        message = f"{subject} cannot be calculated: it is too large, or undefined. Check the figures that lead to it."
    else:
        made_of = ", ".join(dict.fromkeys(read.name for read, _ in working.zero_divisor))
        message = (
            f"{subject} cannot be calculated, because its divisor ({made_of}) comes to zero. "
            "Enter figures that make it non-zero, starting with this cell."
        )
    log.error(_traced_place(calculation, working.zero_divisor or working.reads), message)
