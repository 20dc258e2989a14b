"""Change proposals: a Python file of rules that replace or add to a model's own."""

from __future__ import annotations

from types import ModuleType

from duos.files.opening import read_bytes
from duos.files.problems import quoted, refusal, suggestion
from duos.reading.dataset import Dataset
from duos_model.algebra import Change, Edition, rules_in
from duos_model.algebra.assembly import Model


def apply_proposal(path: str, dataset: Dataset) -> tuple[list[Edition], str, tuple[str, ...]]:
    """The editions with the file's rules in them, and the model and names of those rules. This runs the file."""
    module = ModuleType("duos_proposal")
    module.__file__ = path
    exec(compile(read_bytes(path), path, "exec"), vars(module))
    rules = rules_in(module)
    if not rules:
        raise refusal(path, "The file holds no rule. Mark each function with @rule(), from duos.rules.")
    standard = Model(dataset.editions, dataset.lists, dataset.links)
    model = getattr(module, "MODEL", standard.main.model)
    if model not in standard.editions:
        raise refusal(path, f"Its rules are for the {model} model, and there are no inputs for that.")
    known = [quantity.name for quantity in standard.quantities.values() if quantity.model == model]
    read = {own.reads.get(name, name) for own in rules for name in own.parameters if name != own.name}
    for rule in rules:
        # A misspelt name would otherwise change nothing, in silence.
        if rule.name not in known and rule.name not in read and rule.alarm is None:
            message = f"{quoted(rule.name)} replaces no rule of the {model} model, and no other rule reads it."
            raise refusal(path, message + suggestion(rule.name, known))
    names = tuple(rule.name for rule in rules)
    change = Change(f"Change proposal, with its own rules for {', '.join(names)}", rules)
    return (
        [edition.changed(change) if edition.model == model else edition for edition in dataset.editions],
        model,
        names,
    )
