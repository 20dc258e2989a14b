"""A sheet of calculated tables: each one's title, notes, links and grid."""

from __future__ import annotations

import re
from collections.abc import Sequence

from duos.calculation.calculation import Calculation
from duos.reading.labels import as_text
from duos.verification.references import Address
from duos_model.algebra.quantity import Quantity, behind
from duos_model.catalogue import model_of

from .grids import Grid
from .outline import ANYWHERE, Clause, Extent, Outline, TableLinks
from .pages import Formula, Page, Row
from .prose import clauses_of

NUMBER = r"[A-Z]\d+\.\d+|\d{3,4}"
TITLE = re.compile(r"([A-Z]\d+\.\d+|\d{3,4}(?=\.))\.? (.*)")
NOTES_TITLE = re.compile(rf"How table ({NUMBER}) is worked out")
NAMED = re.compile(r"(\S.*?) \[(\w+)\]\.")
IN_WORDS = re.compile(r"\s+(\w+) (?:=|is|adds) ")
LINK = re.compile(rf"(?:Reads )?((?:No rows:|{NUMBER}) [\w ]+)")
LINK_CAPTIONS = ("Reads", "and")


def holds_tables(page: Page) -> bool:
    return any(TITLE.match(row.label) for row in page.rows)


def read_tables(outline: Outline, page: Page, calculation: Calculation) -> list[Row]:
    """Returns the rows above the first table."""
    labels = {label for own in calculation.model.quantities.values() for axis in own.axes for label in axis.labels}
    sections: list[list[Row]] = [[]]
    for row in page.rows:
        if (TITLE.match(row.label) or NOTES_TITLE.match(row.label)) and row.label not in labels:
            sections.append([])
        sections[-1].append(row)
    # A report has its notes below it, so that its figures come first.
    below = {match[1]: rows for rows in sections[1:] if (match := NOTES_TITLE.fullmatch(rows[0].label))}
    for title, *rows in sections[1:]:
        match = TITLE.match(title.label)
        if match and match[1] not in outline.tables:
            outline.tables[match[1]] = Extent(page.name, title.number, (rows or [title])[-1].number)
            _Table(outline, page, calculation, match[1], title).read(match[2], rows, below.get(match[1], []))
    return sections[0]


class _Table:
    def __init__(self, outline: Outline, page: Page, calculation: Calculation, number: str, title: Row) -> None:
        self._outline, self._page, self._number, self._title = outline, page, number, title
        models = (own for own in calculation.model.editions if own[0].upper() == number[0])
        self._prefix = f"{model_of(int(number)) if number.isdigit() else next(models, '')}."
        self._quantities = calculation.model.quantities
        self._members: dict[Quantity, str] = {}

    def read(self, title: str, rows: Sequence[Row], notes_below: Sequence[Row]) -> None:
        header = self._header(rows)
        above = rows[:header]
        self._read_notes([*(row for row in above if not notes_below), *notes_below[1:]])
        if not self._members or header == len(rows):
            return
        scope = next(iter(self._members)).key
        if notes_below:
            self._outline.ours.add(self._page.address(notes_below[0]))
            self._read_captions(scope, above)
        grid = Grid(self._outline, self._page, self._members, rows[header], rows[header + 1 :])
        grid.place(self._number, self._title.number)
        self._outline.ours.add(self._page.address(self._title))
        if notes_below or not self._follows_from_members(title, list(grid.captions.values())):
            self._outline.add(Clause(scope, f"Title → {title}", (self._page.address(self._title),)))

    def _header(self, rows: Sequence[Row]) -> int:
        """The first row of headings under an empty corner, or else the first that is not one of links."""
        worded = [
            place
            for place, row in enumerate(rows)
            if row.cells and row.label not in LINK_CAPTIONS and any(type(cell) is str for cell in row.cells.values())
        ]
        plain = [place for place in worded if not rows[place].label]
        named = [
            place for place in worded if not NAMED.match(rows[place].label) and rows[place].first == rows[place].label
        ]
        return min(plain[:1] if plain and plain[0] in worded[:2] else named[:1], default=len(rows))

    def _read_notes(self, rows: Sequence[Row]) -> None:
        notes: list[tuple[str, list[Row]]] = []
        links: dict[Address, str] = {}
        for row in rows:
            cells = row.cells if row.label in LINK_CAPTIONS else {self._page.margin: row.first}
            found = {column: LINK.fullmatch(as_text(cell)) for column, cell in cells.items()}
            links |= {self._page.address(row, column): match[1] for column, match in found.items() if match}
            if row.label in LINK_CAPTIONS:
                self._outline.ours.add(self._page.address(row))
            elif row.label and not any(found.values()):
                member = self._new_member(row)
                if member or not notes:
                    notes.append((member.key if member else ANYWHERE, []))
                notes[-1][1].append(row)
        for scope, lines in notes:
            self._outline.add(*clauses_of(scope, self._page, lines))
        self._outline.ours.update(links)
        self._outline.links |= {
            address: text.split()[0] for address, text in links.items() if not text.startswith("No")
        }
        self._outline.table_links.append(TableLinks(self._page.address(self._title), tuple(self._members), links))

    def _new_member(self, row: Row) -> Quantity | None:
        """Either line of a rule's notes names it, so that one altered line does not hide the table."""
        named, in_words = NAMED.match(str(row.first)), IN_WORDS.match(str(row.first))
        quantity = self._quantities.get(self._prefix + (named[2] if named else in_words[1] if in_words else ""))
        if quantity is None or quantity in self._members or quantity in self._outline.positions.of:
            return None
        if not named and quantity in behind(self._members):
            return None  # A line of another rule's formula happens to start with this name.
        self._members[quantity] = named[1] if named else quantity.title
        return quantity

    def _read_captions(self, scope: str, rows: Sequence[Row]) -> None:
        """The lines between a report's title and its headings."""
        for row in rows:
            cells = {self._page.margin: row.first, **row.cells}
            for rank, (column, content) in enumerate(cells.items()):
                text = f"{'=' * isinstance(content, Formula)}{as_text(content)}"
                self._outline.add(Clause(scope, f"Above {rank} → {text}", (self._page.address(row, column),)))

    def _follows_from_members(self, title: str, captions: Sequence[str]) -> bool:
        """Which rules share a table depends on the user's lists, so such a title is not on record."""
        listed = ", ".join(self._members.values()).lower()
        if len(self._members) == 1:
            return title in captions
        return title.lower() == listed or (title.endswith(" and others") and listed.startswith(title[:-11].lower()))
