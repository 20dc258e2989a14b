"""What a formula says, with its references turned into tables and labels."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple

from duos.verification.references import Address, Block, blank_out_references

from . import forms
from .forms import NO_TEXT, ONE, ZERO, Form
from .parsing import SIGNS, Tree, Unrecognised, parse

LARGEST_RANGE = 500_000
ONE_BY_ONE = {"ABS": 1, "MOD": 2, "ROUND": 2, "ROUNDUP": 2}  # With the number of arguments.


class Piece(NamedTuple):
    """A meaning, and how a spreadsheet holds it. MIN skips a blank cell, and SUM skips TRUE."""

    form: Form
    held_as: Literal["value", "literal", "cell that may be blank", "truth"] = "value"


class Cells(NamedTuple):
    """A range, or what has been worked out from one inside SUMPRODUCT."""

    size: tuple[int, int]
    pieces: list[Piece]


class FormulaMeaning:
    """`read` gives the meaning of a cell. Both raise Unrecognised for what no rule could give."""

    def __init__(self, formula: str, sheet: str, read: Callable[[Address], Piece]) -> None:
        pattern, self._blocks = blank_out_references(formula, sheet)
        self._read = read
        self.single_cells = [block[:3] for block in self._blocks if block[3:] == (1, 1)]
        self.corners = [(b.sheet, b.top + b.height - 1, b.left + b.width - 1) for b in self._blocks]
        self.corners += [block[:3] for block in self._blocks]
        self.form = _value(self._single(parse(pattern)))

    def _single(self, tree: Tree) -> Piece:
        found = self._of(tree, False)
        if isinstance(found, Cells):
            raise Unrecognised
        return found

    def _range(self, tree: Tree) -> list[Piece]:
        found = self._of(tree, False)
        if not isinstance(found, Cells) or 1 not in found.size:
            raise Unrecognised
        return found.pieces

    def _of(self, tree: Tree, over_ranges: bool) -> Piece | Cells:
        name, *parts = tree
        if name in ("number", "text"):
            return Piece(forms.constant(parts[0]), "literal")
        if name == "reference" and parts[0] < len(self._blocks):
            return self._reference(self._blocks[parts[0]])
        if name in ("negate", "ISTEXT") or any(name in signs for signs in SIGNS):
            return _cell_by_cell(name, [self._of(part, True) if over_ranges else self._single(part) for part in parts])
        if name in ("MIN", "MAX"):
            return _extreme(name, [self._of(part, over_ranges) for part in parts])
        match tree:
            case ("IF", ("ISERROR", tried), ("number", 0), used) if self._year(tried) == self._year(used):
                return Piece(self._year(used))
            case ("SUM", whole):
                return _sum(self._range(whole))
            case ("SUMPRODUCT", ("MIN" | "MAX", _) as inner):
                return self._of(inner, True)
            case ("SUMPRODUCT", inner) if isinstance(found := self._of(inner, True), Cells):
                return _sum(found.pieces)
            case ("INDEX", whole, ("MATCH", *_), *_) if isinstance(found := self._of(whole, False), Cells):
                return _looked_up(found, [self._place(part) for part in parts[1:]])
            case ("INDEX", whole, number):
                return Piece(forms.nth((piece.form for piece in self._range(whole)), self._single(number).form))
        return _function(name, [self._single(part) for part in parts if isinstance(part, tuple)])

    def _year(self, tree: Tree) -> Form:
        match tree:
            case ("VALUE", ("LEFT", ("TRIM", text), ("number", 4))):
                return forms.year(self._single(text).form)
        raise Unrecognised

    def _place(self, tree: Tree) -> int:
        """Where MATCH finds its key. Only a fixed key, among fixed labels, is looked up in this way."""
        if tree[0] != "MATCH" or tree[3:] != (("number", 0),):
            raise Unrecognised
        key = self._single(tree[1]).form
        for place, label in enumerate(self._range(tree[2])):
            same = forms.compare("=", label.form, key)
            if key == NO_TEXT or same not in (ZERO, ONE):
                break
            if same == ONE:
                return place
        raise Unrecognised

    def _reference(self, block: Block) -> Piece | Cells:
        if min(block.height, block.width) < 1 or block.height * block.width > LARGEST_RANGE:
            raise Unrecognised
        pieces = list(map(self._read, block.addresses()))
        return Cells((block.height, block.width), pieces) if len(pieces) > 1 else pieces[0]


def _value(piece: Piece) -> Form:
    if piece.held_as not in ("value", "literal"):
        raise Unrecognised
    return piece.form


def _cell_by_cell(name: str, operands: Sequence[Piece | Cells]) -> Piece | Cells:
    sizes = {operand.size for operand in operands if isinstance(operand, Cells)}
    if not sizes:
        return _operation(name, *(operand for operand in operands if isinstance(operand, Piece)))
    size = sizes.pop()
    if sizes:
        raise Unrecognised
    columns = (own.pieces if isinstance(own, Cells) else [own] * (size[0] * size[1]) for own in operands)
    return Cells(size, [_operation(name, *row) for row in zip(*columns)])


def _operation(name: str, *pieces: Piece) -> Piece:
    if name == "negate":
        return Piece(forms.negative(pieces[0].form), "literal" if pieces[0].held_as == "literal" else "value")
    if name == "ISTEXT":
        if [piece.held_as for piece in pieces] != ["cell that may be blank"]:
            raise Unrecognised
        return Piece(forms.about_cell("is text", pieces[0].form), "truth")
    left, right = pieces
    if name in SIGNS[0]:
        return Piece(_comparison(name, left, right), "truth")
    # These three turn a blank or a truth into a value. Anywhere else they would be an addition to the rule.
    if left.held_as == "cell that may be blank" and (name, *right) in (
        ("+", ZERO, "literal"),
        ("&", NO_TEXT, "literal"),
    ):
        return Piece(left.form) if forms.is_text(left.form) == (name == "&") else Piece((name, left.form))
    if (name, *left) == ("*", ONE, "literal") and forms.is_test(right.form):
        return Piece(right.form)
    return Piece(_arithmetic(name, left, right))


def _comparison(sign: str, left: Piece, right: Piece) -> Form:
    if "truth" in (left.held_as, right.held_as):
        raise Unrecognised
    if (sign, left.held_as, *right) == ("<>", "cell that may be blank", NO_TEXT, "literal"):
        return forms.about_cell("filled", left.form)
    return forms.compare(sign, left.form, right.form)


def _arithmetic(sign: str, left: Piece, right: Piece) -> Form:
    zero, one = Piece(ZERO, "literal"), Piece(ONE, "literal")
    if sign in "+-" and zero not in (left, right):
        return forms.total((left.form, right.form if sign == "+" else forms.negative(right.form)))
    if sign == "*" and zero not in (left, right) and one not in (left, right):
        return forms.product((left.form, right.form))
    if sign == "/" and left != zero and right != one:
        return forms.quotient(left.form, right.form)
    if sign == "^":
        return forms.power(left.form, right.form)
    raise Unrecognised


def _sum(pieces: Sequence[Piece]) -> Piece:
    if any(piece.held_as == "truth" for piece in pieces):
        raise Unrecognised
    return Piece(forms.total(piece.form for piece in pieces))


def _extreme(name: str, operands: Sequence[Piece | Cells]) -> Piece:
    pieces = [piece for own in operands for piece in (own.pieces if isinstance(own, Cells) else [own])]
    if len(pieces) < 2:
        raise Unrecognised
    blank = Piece(ZERO, "cell that may be blank")
    return Piece(forms.extreme(name, (_value(piece) for piece in pieces if piece != blank)))


def _looked_up(cells: Cells, places: Sequence[int]) -> Piece:
    sizes = (len(cells.pieces),) if 1 in cells.size else cells.size
    if len(places) != len(sizes) or any(place >= size for place, size in zip(places, sizes)):
        raise Unrecognised
    return _either(cells.pieces[places[0] * sizes[-1] * (len(sizes) - 1) + places[-1]].form, cells.pieces)


def _either(form: Form, choices: Sequence[Piece]) -> Piece:
    kinds = {piece.held_as for piece in choices}
    if "truth" in kinds:
        raise Unrecognised
    return Piece(form, "cell that may be blank" if "cell that may be blank" in kinds else "value")


def _function(name: str, pieces: Sequence[Piece]) -> Piece:
    parts = [piece.form for piece in pieces]
    if ONE_BY_ONE.get(name) == len(parts):
        return Piece(forms.call(name, *parts))
    if name == "IF" and len(parts) == 3 and pieces[0].held_as != "literal":
        return _either(forms.choice(*parts), pieces[1:])
    if name == "NOT" and len(parts) == 1:
        return Piece(forms.opposite(parts[0]), "truth")
    if name in ("AND", "OR") and len(parts) > 1 and all(piece.held_as == "truth" for piece in pieces):
        return Piece(forms.all_of(parts) if name == "AND" else forms.any_of(parts), "truth")
    raise Unrecognised
