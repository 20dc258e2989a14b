"""What has been found of a workbook."""

from __future__ import annotations

from dataclasses import dataclass, field
from itertools import product
from typing import NamedTuple

import numpy as np

from duos.verification.references import Address
from duos.workbook.positions import NOWHERE, Position, Positions
from duos_model.algebra.axes import shape, spread
from duos_model.algebra.quantity import Quantity

Owner = tuple[Quantity, tuple[int, ...]]
ANYWHERE = "anywhere"  # The scope of words and formulas that no one table or row must have.
SHEETS = "sheets"  # The scope whose clauses are the sheets' names.


class Clause(NamedTuple):
    """A piece of wording. Its scope names the table, row or sheet that it speaks of."""

    scope: str
    text: str
    cells: tuple[Address, ...]  # Those that it runs over.
    may_be_remark: bool = False  # It stands where users may write too.
    formula: str = ""  # What the cell holds, if the text only describes that.


class Extent(NamedTuple):
    """The rows of a numbered table, from its title to its last."""

    sheet: str
    top: int
    bottom: int


class Accepted(NamedTuple):
    """Where table 9002 is."""

    sheet: str
    header_row: int
    columns: dict[int, str]
    rows: list[int]  # Those that give a reason.


class TableLinks(NamedTuple):
    """The cells above a table that name the tables which it reads."""

    title: Address
    members: tuple[Quantity, ...]
    texts: dict[Address, str]


@dataclass
class Outline:
    sheets: dict[str, bool] = field(default_factory=dict)  # Ours, with whether each is for inputs.
    margins: dict[str, int] = field(default_factory=dict)  # The column of labels on each of them.
    positions: Positions = field(default_factory=Positions)
    owners: dict[Address, Owner] = field(default_factory=dict)  # Even of the cells that are left blank.
    labels: dict[Address, str] = field(default_factory=dict)  # Row labels and headings, as formulas read them.
    list_labels: set[Address] = field(default_factory=set)  # Those that the user types.
    clauses: list[Clause] = field(default_factory=list)
    tables: dict[str, Extent] = field(default_factory=dict)
    table_links: list[TableLinks] = field(default_factory=list)
    links: dict[Address, str] = field(default_factory=dict)  # Each link's cell, and the table or sheet that it names.
    summaries: dict[Address, Owner | None] = field(default_factory=dict)  # Other formulas, and any cell that they copy.
    counted: set[Quantity] = field(default_factory=set)  # The checks that one of those reads.
    ours: set[Address] = field(default_factory=set)  # Every other cell that has a part in the model.
    sources: set[Address] = field(default_factory=set)  # The cells for users' source notes.
    settings: dict[Address, str] = field(default_factory=dict)  # The cells of table 9001, with their rows' labels.
    accepted: Accepted | None = None

    def place(self, quantity: Quantity, position: Position) -> None:
        self.positions.add(quantity, position)
        axes, across = quantity.axes, () if position.column_axis is None else (position.column_axis,)
        rows = spread(position.rows, position.row_axes, axes).ravel().tolist()
        columns = spread(np.array(position.columns, int).reshape(shape(across)), across, axes).ravel().tolist()
        for index, row, column in zip(product(*map(range, shape(axes))), rows, columns):
            if row != NOWHERE and column != NOWHERE:
                self.owners[position.sheet, row, column] = quantity, index

    def add(self, *clauses: Clause) -> None:
        self.clauses += clauses
        self.ours.update(cell for clause in clauses if not clause.may_be_remark for cell in clause.cells)

    def add_label(self, address: Address, text: str) -> None:
        self.labels[address] = text
        self.ours.add(address)
