"""Files that people mistake for inputs, and what to do with each."""

from __future__ import annotations

import re
from collections.abc import Sequence

from duos.files.problems import InputError

from .grid import Sheet
from .labels import as_text, fixed_key

NO_TABLES = (
    "No input table was found. Each needs a title such as '1020. Gross asset cost', a header row whose first "
    "cell is empty, and labelled rows. Run duos init for an example."
)
PANEL_SHEETS = {
    "CDCM": {"fixedinputs", "inputsbycustomertype", "inputsbynetworklevel", "generalinputs"},
    "EDCM": {"fixedinputs", "lricinputs", "fcpinputs", "tariffinputs"},
}
MARKUP = re.compile(r"\s*(?:<(?:!doctype|html|table|head|body|meta|div|\?xml)|mime-version:)", re.IGNORECASE)


class NoTablesError(InputError):
    """A sound file that is no input. Among a folder's files, it is passed over."""


def what_it_is(sheets: Sequence[Sheet]) -> str:
    """Advice for a workbook of a known other kind, or nothing."""
    names = {fixed_key(sheet.name) for sheet in sheets}
    for model, own in PANEL_SHEETS.items():
        if len(own & names) >= len(own) - 1:
            return (
                f"This looks like the DCUSA Panel's {model} workbook, which has no numbered tables, and whose layout "
                f"duos does not know. Run duos init {model.lower()} -o inputs.xlsx, link its cells to this workbook "
                "with ordinary formulas, save it in Excel, and give that file."
            )
    if sum(name.startswith("annex") for name in names) > 1:
        return (
            "This is a schedule of charges, which holds prices and no inputs. To compare it, use duos schedule --check."
        )
    heads = (as_text(cell) for sheet in sheets if sheet.name == "Summary" for row in sheet.rows[:3] for cell in row[:1])
    if any(text.startswith("Written by duos") for text in heads):
        return "This is a report from duos diff, sweep or forecast. Give the inputs that it was made from."
    return ""


def what_the_text_is(text: str) -> str:
    if MARKUP.match(text):
        return "This is a web page or XML, whatever its name says. Open it in Excel, and use Save As to make an .xlsx."
    return "This is a PDF. Give the workbook or the CSV that it was printed from." * text.startswith("%PDF")
