"""Text in a CSV, kept from being taken for a formula."""

FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def to_csv_cell(text: str) -> str:
    return f"'{text}" if _looks_like_formula(text) else text


def _looks_like_formula(text: str) -> bool:
    """Or would, without its apostrophes, so that the one which we add can be told from the user's."""
    return text.lstrip("' ").startswith(FORMULA_STARTS)


def from_csv_cell(text: str) -> str:
    return text.removeprefix("'") if _looks_like_formula(text) else text
