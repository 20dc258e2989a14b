"""The syntax of the formulas that duos writes, once their references are renamed A1, A2 and so on."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import Any

Tree = tuple[Any, ...]  # "number", "text", "reference", "negate", a sign or a function's name, then its parts.
TOKEN = re.compile(r'"(?:[^"]|"")*"|[A-Z]+\(|A\d+|\d+\.?\d*(?:[Ee][-+]?\d+)?|<>|<=|>=|\S')
SIGNS = (("=", "<>", "<", "<=", ">", ">="), ("&",), ("+", "-"), ("*", "/"), ("^",))  # From the loosest.


class Unrecognised(Exception):
    """The formula has something in it that no rule could give."""


@lru_cache(maxsize=4096)
def parse(pattern: str) -> Tree:
    tokens = ["", *reversed(TOKEN.findall(pattern))]
    try:
        tree = _expression(tokens, 0)
    except (IndexError, RecursionError) as error:
        raise Unrecognised from error
    if tokens != [""]:
        raise Unrecognised
    return tree


def _expression(tokens: list[str], level: int) -> Tree:
    if level == len(SIGNS):
        return _operand(tokens)
    tree = _expression(tokens, level + 1)
    while tokens[-1] in SIGNS[level]:
        tree = (tokens.pop(), tree, _expression(tokens, level + 1))
    return tree


def _operand(tokens: list[str]) -> Tree:
    token = tokens.pop()
    if token == "-":
        return "negate", _operand(tokens)
    if token.startswith('"') and len(token) > 1:
        return "text", token[1:-1].replace('""', '"')
    if token.endswith("("):
        parts = [_expression(tokens, 0)]
        while token != "(" and tokens[-1] == ",":
            tokens.pop()
            parts.append(_expression(tokens, 0))
        if tokens.pop() != ")":
            raise Unrecognised
        return parts[0] if token == "(" else (token[:-1], *parts)
    if re.fullmatch(r"A\d+", token):
        return "reference", int(token[1:]) - 1
    if token[:1].isdecimal():
        return "number", float(token)
    raise Unrecognised
