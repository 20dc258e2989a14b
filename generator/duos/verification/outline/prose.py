"""Lines of text as clauses, so that where a line breaks makes no difference."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from .outline import Clause
from .pages import Page, Row

CLAUSE = re.compile(r"\S.*?(?:[.;:](?=\s)|$)")
FULL_LINE = 100


def clauses_of(scope: str, page: Page, rows: Iterable[Row], may_be_remark: bool = False) -> Iterator[Clause]:
    for paragraph in _paragraphs(rows, may_be_remark):
        text, starts = "", []
        for row in paragraph:
            starts.append(len(text))
            text += f"{row.label} "
        for match in CLAUSE.finditer(text.rstrip()):
            spans = zip(paragraph, starts, [*starts[1:], len(text)])
            cells = tuple(page.address(row) for row, start, end in spans if start < match.end() and end > match.start())
            yield Clause(scope, match[0].rstrip(".;:"), cells, may_be_remark)


def _paragraphs(rows: Iterable[Row], among_remarks: bool) -> list[list[Row]]:
    paragraphs: list[list[Row]] = []
    for row in rows:
        runs_on = paragraphs and not among_remarks and len(paragraphs[-1][-1].label) > FULL_LINE
        if paragraphs and (runs_on or str(row.first).startswith(" ")):
            paragraphs[-1].append(row)
        else:
            paragraphs.append([row])
    return paragraphs
