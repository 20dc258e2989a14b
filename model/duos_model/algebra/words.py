"""An expression in words, on one line."""

from __future__ import annotations

from .arithmetic import COMPARISONS
from .nodes import Constant, Labels, Match, Node, Nth, Operation, Outside, Reduce, Scan, Take, TextCount
from .quantity import Given, Reference

CHOICE, EITHER, BOTH, COMPARISON, SUM, PRODUCT, SIGN, ATOM = range(8)
INFIX = {
    "+": ("+", SUM),
    "-": ("−", SUM),
    "*": ("×", PRODUCT),
    "/": ("/", PRODUCT),
    "mod": ("mod", PRODUCT),
    "^": ("^", ATOM - 1),
    "and": ("and", BOTH),
    "or": ("or", EITHER),
} | {name: ({"<>": "≠", "<=": "≤", ">=": "≥"}.get(name, name), COMPARISON) for name in COMPARISONS}
Phrase = tuple[str, int]


def in_words(node: Node, home: str = "") -> str:
    """Names that belong to a model other than `home` carry their model's name."""
    return Words(home).phrase(node)[0]


def plain_number(value: float) -> str:
    return f"{value:.15g}"


class Words:
    def __init__(self, home: str) -> None:
        self.home = home

    def within(self, node: Node, rank: int) -> str:
        text, own = self.phrase(node)
        return text if own >= rank else f"({text})"

    def phrase(self, node: Node) -> Phrase:
        match node:
            case Reference():
                return (node.quantity.name if node.quantity.model == self.home else node.quantity.key), ATOM
            case Constant():
                return self._constant(node)
            case Operation():
                return self.operation(node)
            case Take() if node.positions.origin is not None:
                return self._taken(node)
            case Take():
                source = self.within(node.source, ATOM)
                target = node.positions.axes[0]
                is_copy = len(target) == len(node.axis) and target.name != node.axis.name
                return (f"{source}[{target.name}]" if is_copy else source), ATOM
            case Reduce():
                return f"{node.name} over {node.axis.name} of {self.within(node.source, ATOM)}", PRODUCT - 1
            case Match() if node.over == node.axis:
                return f"{self.within(node.source, ATOM)}[{self.phrase(node.key)[0]}]", ATOM
            case Match():
                return f"sum by {self.within(node.key, ATOM)} of {self.within(node.source, ATOM)}", SUM
            case Nth():
                return f"{self.within(node.source, ATOM)} in row {self.within(node.number, ATOM)}", SUM
            case Given():
                return f"{self.phrase(node.source)[0]} is filled in", COMPARISON
            case Labels():
                return node.axis.name, ATOM
            case TextCount():
                return "the count of its number cells that hold text", SUM
            case Scan():
                return self.phrase(node.step)
            case Outside():
                return f"worked out in Python from {', '.join(self.phrase(p)[0] for p in node.parts)}", CHOICE
        return "the row below", ATOM

    def _taken(self, node: Take) -> Phrase:
        label, subject = self._constant(node.positions)[0], f"the {node.axis.name}"
        if isinstance(node.source, Constant) and subject in (text := self.phrase(node.source)[0]):
            # A fixed fact that speaks of "the component" says which one.
            return text.replace(subject, f"the {label}" if node.positions.axes else label), COMPARISON
        return f"{self.within(node.source, ATOM)}[{label}]", ATOM

    def _constant(self, node: Constant) -> Phrase:
        if isinstance(node.origin, Node):
            return self.phrase(node.origin)
        if node.origin is not None:
            return node.origin, COMPARISON if " is " in node.origin or " has " in node.origin else ATOM
        if node.axes:
            return f"figures fixed by {' and '.join(axis.name for axis in node.axes)}", ATOM
        value = node.values.item()
        return (f'"{value}"', ATOM) if node.is_text else (plain_number(value), SIGN if value < 0 else ATOM)

    def operation(self, node: Operation) -> Phrase:
        name, parts = node.name, node.parts
        if name in INFIX:
            sign, rank = INFIX[name]
            right = rank if name in ("+", "and", "or") else rank + 1
            terms = [self.within(parts[0], rank), *(self.within(part, right) for part in parts[1:])]
            return f" {sign} ".join(terms), rank
        match name:
            case "year":
                return f"the year that {self.within(parts[0], ATOM)} starts with", SUM
            case "negate":
                return f"−{self.within(parts[0], ATOM)}", SIGN
            case "not":
                return f"not {self.within(parts[0], ATOM)}", COMPARISON
            case "where":
                chosen, test = self.within(parts[1], EITHER), self.within(parts[0], EITHER)
                return f"{chosen} if {test}, otherwise {self.phrase(parts[2])[0]}", CHOICE
            case "only" | "blank":
                return f"{self.within(parts[0], EITHER)} where {self.within(parts[1], EITHER)}", CHOICE
            case "missing":
                return f"{self.within(parts[0], EITHER)}, unless {self.within(parts[1], EITHER)}", CHOICE
            case "div":
                ratio = f"{self.within(parts[0], PRODUCT)} / {self.within(parts[1], SIGN)}"
                return f"{ratio}, or {self.within(parts[2], SUM)} if the divisor is 0", CHOICE
        return f"{name.replace('_', ' ')}({', '.join(self.within(part, EITHER) for part in parts)})", ATOM
