"""The product's version, and the version of the files that it writes."""

__version__ = "1.1.0"

# Raise this with the first change, after a release, to a workbook's cells; see docs/compatibility.md.
FORMAT_VERSION = 2


def too_new(format_version: float) -> str:
    return f"The file has format version {format_version:g}, and this duos knows {FORMAT_VERSION}. Upgrade duos."
