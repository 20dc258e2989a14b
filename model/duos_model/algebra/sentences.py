"""A rule as sentences, with one for each case or part, as printed above its table."""

from __future__ import annotations

from collections.abc import Iterator
from string import ascii_uppercase

from .arithmetic import truth
from .axes import Array, spread
from .nodes import Constant, Match, Node, Operation, Reduce, Take
from .quantity import Given, Quantity
from .words import ATOM, BOTH, CHOICE, COMPARISON, EITHER, PRODUCT, SUM, Phrase, Words

VERBS = {"=": "is", "<>": "is not", "<": "is below", "<=": "is at most", ">": "is above", ">=": "is at least"}
OPPOSITES = {"=": "<>", "<>": "=", "<": ">=", "<=": ">", ">": "<=", ">=": "<"}
REDUCTIONS = {"sum": "total", "min": "least", "max": "greatest", "product": "product"}
MASKS = ("only", "blank")
Part = tuple[tuple[Node, ...], Node]  # A term of a sum, and the fixed conditions under which it counts.


def sentences(quantity: Quantity, present: Array) -> list[str]:
    """`present` flags the cells that the workbook has, as a condition that they all meet needs saying only once."""
    assert quantity.node is not None
    return _Sentences(quantity, present).lines(quantity.node)


def _unfolded(node: Node) -> Node:
    """What a constant was worked out from."""
    return _unfolded(node.origin) if isinstance(node, Constant) and isinstance(node.origin, Node) else node


def _operands(node: Node, *names: str) -> tuple[Node, ...]:
    """Those of an operation with one of these names, or none."""
    node = _unfolded(node)
    return node.parts if isinstance(node, Operation) and node.name in names else ()


def _conjuncts(node: Node) -> Iterator[Node]:
    for part in _operands(node, "and"):
        yield from _conjuncts(part)
    if not _operands(node, "and"):
        yield node


class _Sentences(Words):
    def __init__(self, quantity: Quantity, present: Array) -> None:
        super().__init__(quantity.model)
        self._quantity, self._present = quantity, present
        self._letters: dict[Node, str] = {}  # Choices within a sum or product, which get sentences of their own.
        self._pending: list[Node] = []
        self._everywhere: list[str] = []

    def lines(self, node: Node) -> list[str]:
        lines = list(self._define(self._quantity.name, node, is_whole=True))
        while self._pending:
            part = self._pending.pop(0)
            lines += self._define(f"Here {self._letters[part]}", part, is_whole=False)
        if self._everywhere:
            lines.append(f"It applies only where {' and '.join(dict.fromkeys(self._everywhere))}.")
        return lines

    def _define(self, subject: str, node: Node, is_whole: bool) -> Iterator[str]:
        if missing := _operands(node, "missing"):
            yield from self._define(subject, missing[0], is_whole)
            yield f"It has no value if {self.within(missing[1], EITHER)}."
            return
        parts = list(self._parts(node, (), is_whole))
        if len(parts) > 1 and any(conditions for conditions, _ in parts):
            yield f"{subject} adds up these parts."
            for conditions, term in parts:
                yield f"{self._where(conditions)} {self.within(term, EITHER)}."
        elif len(parts) == 1 and parts[0][0]:
            where = " and ".join(map(self._condition, parts[0][0]))
            yield f"{subject} is {self.within(parts[0][1], EITHER)} where {where}, and 0 elsewhere."
        elif len(parts) > 1:
            yield f"{subject} is {' + '.join(self.within(term, SUM) for _, term in parts)}."
        else:
            yield from self._cases(subject, parts[0][1])

    def _where(self, conditions: tuple[Node, ...]) -> str:
        return f"Where {' and '.join(map(self._condition, conditions))}, add" if conditions else "Add"

    def _parts(self, node: Node, conditions: tuple[Node, ...], is_whole: bool) -> Iterator[Part]:
        if masked := _operands(node, *MASKS):
            own = [test for test in _conjuncts(masked[1]) if not (is_whole and self._holds_everywhere(test))]
            yield from self._parts(masked[0], (*conditions, *own), is_whole)
        elif (terms := _operands(node, "+")) and any(_operands(part, *MASKS) for part in node.walk()):
            for term in terms:
                yield from self._parts(term, conditions, is_whole)
        else:
            yield conditions, node

    def _holds_everywhere(self, test: Node) -> bool:
        if not isinstance(test, Constant) or not set(test.axes) <= set(self._quantity.axes):
            return False
        holds = bool(spread(truth(test.values), test.axes, self._quantity.axes)[self._present].all())
        self._everywhere += [self._condition(test)] * holds
        return holds

    def _cases(self, subject: str, node: Node) -> Iterator[str]:
        cases = []
        while choice := _operands(node, "where"):
            cases.append((self.within(choice[0], EITHER), self.within(choice[1], EITHER)))
            node = choice[2]
        text, rank = self.phrase(node)
        if _is_test(node) and not cases:
            yield f"{subject} is 1 if {text}, and otherwise 0."
        elif not cases:
            yield f"{subject} is {text}."
        elif len(cases) == 1 and rank > CHOICE:
            yield f"{subject} is {cases[0][1]} if {cases[0][0]}, and otherwise {text}."
        else:
            yield f"{subject} is settled by the first of these that holds."
            yield from (f"If {condition}, it is {value}." for condition, value in cases)
            yield f"Otherwise it is {text}."

    def _condition(self, node: Node) -> str:
        return self.within(node, BOTH)

    def within(self, node: Node, rank: int) -> str:
        inner = _unfolded(node)
        while isinstance(inner, Take) and inner.positions.origin is None:
            inner = _unfolded(inner.source)
        if not _operands(inner, "where", "div", *MASKS):
            return super().within(node, rank)
        if inner not in self._letters:
            count = len(self._letters)
            self._letters[inner] = ascii_uppercase[count % 26] * (1 + count // 26)
            self._pending.append(inner)
        return self._letters[inner]

    def phrase(self, node: Node) -> Phrase:
        match node:
            case Reduce(source=Take() as taken) if taken.positions.axes == (node.axis,) and taken.positions.origin:
                return f"the {REDUCTIONS[node.name]} of {self.within(taken, ATOM)}", PRODUCT - 1
            case Reduce():
                return (
                    f"the {REDUCTIONS[node.name]}, over each {node.axis.name}, of {self.within(node.source, PRODUCT)}",
                    COMPARISON,
                )
            case Match() if node.over != node.axis:
                return (
                    f"the total, by {self.within(node.key, ATOM)}, of {self.within(node.source, PRODUCT)}",
                    COMPARISON,
                )
            case Constant() if node.is_text and not node.axes and node.values.item() == "":
                return "blank", ATOM
        return super().phrase(node)

    def operation(self, node: Operation) -> Phrase:
        name, first = node.name, _unfolded(node.parts[0])
        if name in VERBS:
            return self._comparison(name, *node.parts)
        if name == "not" and isinstance(first, Given):
            return f"{self.phrase(first.source)[0]} is blank", COMPARISON
        if name == "not" and isinstance(first, Operation) and first.name in VERBS:
            return self._comparison(OPPOSITES[first.name], *first.parts)
        if name == "not" and isinstance(first, Constant) and " is " in str(first.origin):
            return str(first.origin).replace(" is ", " is not ", 1), COMPARISON
        if one_of := self._one_of(first if name == "not" else node):
            return f"{one_of[0]} is {'none' if name == 'not' else 'one'} of {one_of[1]}", COMPARISON
        if name == "or":
            return " or ".join(self.within(part, COMPARISON) for part in node.parts), EITHER
        if name == "round":
            return f"{self.within(node.parts[0], ATOM)} rounded to {self.within(node.parts[1], ATOM)} places", SUM
        if name in ("min", "max"):
            choices = [self.within(part, PRODUCT) for part in node.parts]
            word = REDUCTIONS[name] if len(choices) > 2 else {"min": "lesser", "max": "greater"}[name]
            return f"the {word} of {', '.join(choices[:-1])} and {choices[-1]}", COMPARISON
        return super().operation(node)

    def _comparison(self, sign: str, left: Node, right: Node) -> Phrase:
        return f"{self.within(left, SUM)} {VERBS[sign]} {self.within(right, SUM)}", COMPARISON

    def _one_of(self, node: Node) -> tuple[str, str] | None:
        """The subject and the choices, if this compares one thing with several."""
        tests = [_operands(part, "=") for part in _operands(node, "or")]
        if not tests or not all(test and test[0] is tests[0][0] for test in tests):
            return None
        *choices, last = (self.within(test[1], SUM) for test in tests)
        return self.within(tests[0][0], SUM), f"{', '.join(choices)} and {last}"


def _is_test(node: Node) -> bool:
    return isinstance(node, Given) or bool(_operands(node, *VERBS, "and", "or", "not"))
