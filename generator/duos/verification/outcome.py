"""What a verification found."""

from __future__ import annotations

from dataclasses import asdict, dataclass

from duos.calculation.accepting import CodedWarning, open_count
from duos.files.problems import quoted

RELATIVE, FLOOR, MONEY_FLOOR = 1e-9, 1e-9, 1e-5
TOLERANCE = "relative 1e-9, with an absolute floor of 1e-9 (1e-5 for sums of money); rounded figures exactly"
TAMPERING = {
    "overwritten": "A value is typed over the formula",
    "removed": "This is empty or gone",
    "altered-formula": "The formula is altered",
    "altered-factor": "A fixed factor is altered",
    "altered-text": "The text is altered",
    "formula-in-input": "An input cell holds a formula",
    "unexpected": "This is no part of the model",
    "altered-value": "The stored value is not what the formula gives, and no edit to an input explains it",
}
MISLEADING = {
    "text-for-number": "A number cell holds text, which Excel's sums skip. Retype it as a number, or clear it",
    "unmatched-word": "A spreadsheet will not match this word as it is typed. Retype it",
    "misleading-format": "The format does not show what the cell holds",
    "unreadable": "The cell cannot be read",
    "hidden": "Part of the model is hidden",
    "covered": "Something lies over our cells",
    "repeated": "This is in the file twice, and programs differ on which they show",
    "misdirected": "A chart or link does not show or lead to what it names",
    "external-link": "The workbook takes figures from outside itself",
    "setting": "A setting changes how the workbook is calculated or shown",
}
NOT_CHECKED = (
    "Not checked: whether the inputs are the right ones, comments and remarks, the styling and scales of charts, "
    "and how the workbook prints."
)
KINDS = (
    TAMPERING
    | MISLEADING
    | {
        "outdated-value": "A value worked out in Python does not follow from the inputs",
        "stale": "The stored value is out of date",
        "error": "The cell shows an error",
        "differs": "The recalculated result differs from Python's",
        "golden": "The recalculated result differs from the golden value",
    }
)
VERDICTS = {
    "verified": "{ok}. {cells:,} cells recalculated with {engine} agree with Python, and no formula is altered.",
    "results-match": "{ok}. The {cells:,} figures compared agree with ours.",
    "open-warnings": "FAILED. The figures agree with ours, but the inputs have {warnings}.",
    "altered": "FAILED. The workbook has been altered.",
    "misleading": "FAILED. The workbook is misleading: what a reader sees in Excel may not be what was verified.",
    "not-recalculated": (
        "FAILED. Its stored values are stale, as when inputs are edited without recalculating. Every formula is "
        "intact: open the file, recalculate and save it."
    ),
    "needs-rebuilding": "FAILED. Its values from Python are stale or altered. Run duos build on it to renew them.",
    "differs": "FAILED. Some results differ.",
}


@dataclass(frozen=True)
class Finding:
    kind: str
    sheet: str = ""
    cell: str = ""
    table: str = ""
    labels: tuple[str, ...] = ()
    found: float | str | None = None
    expected: float | str | None = None
    consequence: bool = False  # It follows from an earlier finding.

    def __str__(self) -> str:
        address = "!".join(filter(None, (self.sheet, self.cell)))
        subject = self.table + "".join(f"[{label}]" for label in self.labels)
        found, expected = (_shown(value) for value in (self.found, self.expected))
        place = ", ".join(filter(None, (address, subject))) or "The workbook"
        return f"{place}: {KINDS[self.kind]}. Found {found}; expected {expected}."


def _shown(value: float | str | None) -> str:
    if value is None or value == "":
        return "nothing"
    if not isinstance(value, str):
        return f"{value:.15g}"
    if value != " ".join(value.split()) and len(value) < 100:
        return f"'{value}', with stray spaces" if value.isprintable() else ascii(value)
    return value if value.startswith("=") and value.isprintable() else quoted(value)


@dataclass(frozen=True)
class Verification:
    """`findings` has the first causes ahead of their consequences."""

    workbook: str
    engine: str | None  # None if nothing was recalculated, as for someone else's workbook.
    cells_compared: int
    findings: tuple[Finding, ...]
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()  # The open ones, about the inputs.
    coded_warnings: tuple[CodedWarning, ...] = ()
    strict: bool = False

    @property
    def ok(self) -> bool:
        return not self.findings and not (self.strict and self.warnings)

    @property
    def verdict(self) -> str:
        """One of verified, results-match, altered, misleading, not-recalculated, needs-rebuilding and differs.

        A strict verification can also give open-warnings.
        """
        kinds = {finding.kind for finding in self.findings if not finding.consequence}
        if not self.findings:
            return "open-warnings" if not self.ok else "verified" if self.engine else "results-match"
        if not kinds.isdisjoint(TAMPERING):
            return "altered"
        if not kinds.isdisjoint(MISLEADING):
            return "misleading"
        if "outdated-value" in kinds:
            return "needs-rebuilding"
        return "not-recalculated" if kinds == {"stale"} else "differs"

    @property
    def summary(self) -> str:
        warnings = open_count(len(self.warnings))
        ok = f"OK, but with {warnings} about its inputs" if self.warnings else "OK"
        return VERDICTS[self.verdict].format(ok=ok, cells=self.cells_compared, engine=self.engine, warnings=warnings)

    def as_dict(self) -> dict[str, object]:
        return {"ok": self.ok, "verdict": self.verdict, "tolerance": TOLERANCE, **asdict(self)}


def agree(found: object, expected: object, unit: str = "", exact: bool = False) -> bool:
    if isinstance(found, int | float) and isinstance(expected, int | float):
        if exact:
            # A file keeps 15 digits, and 4.72 + 0.08 is not quite 4.8 in binary.
            return abs(found - expected) <= 1e-14 * max(abs(expected), 100)
        return abs(found - expected) <= max(RELATIVE * abs(expected), MONEY_FLOOR if unit in ("£", "£/year") else FLOOR)
    if isinstance(found, str) and isinstance(expected, str):
        # The reader tidies the spaces in typed text, and a formula that copies it does not.
        return type(found) is type(expected) and found.casefold().split() == expected.casefold().split()
    return found in (None, "") and expected in (None, "")
