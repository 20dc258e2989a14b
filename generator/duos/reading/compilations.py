"""The public YAML compilations of DNOs' inputs: a list of columns under each table number."""

from __future__ import annotations

import re

import yaml

from duos.files import limits
from duos.files.problems import InputError, Place, Problem, refusal
from duos_model.catalogue import model_of

from .cells import read_published
from .grid import RawRow, RawTable, Unreadable

LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)  # Every value stays text, and no tag is acted on.
BARE_DASH = re.compile(r":[ \t]+-[ \t]*(?=\r?$)", re.MULTILINE)
NULLS = ("~", "null")
REPEATED = Unreadable("a repeated row with another figure", "Keep one.", is_error=False)
NUMBERED_LISTS, UNUSED = (911, 913, 935), "Not used"
SHAPE = "Expected a title and then one mapping from row label to value for each column."


def read_compilation(file: str, text: str) -> list[RawTable]:
    if len(text) > limits.YAML_SIZE:
        raise refusal(file, f"The YAML file is over {limits.YAML_SIZE // limits.MEGABYTE} MB. Keep one dataset in it.")
    text = BARE_DASH.sub(": ''", text)
    try:
        _check_limits(file, text)
        documents = list(yaml.compose_all(text, LOADER))
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        place = Place(file, cell=f"line {mark.line + 1}" if mark else "")
        raise InputError(
            Problem(place, f"This is not valid YAML: {getattr(error, 'problem', 'unreadable text')}.")
        ) from error
    entries = (entry for document in documents if isinstance(document, yaml.MappingNode) for entry in document.value)
    tables = [
        (Place(file, "", f"line {key.start_mark.line + 1}", int(key.value)), columns)
        for key, columns in entries
        if isinstance(key.value, str) and re.fullmatch(r"[0-9]{3,4}", key.value) and model_of(int(key.value))
    ]
    if len(tables) > limits.YAML_ALIASES or sum(_size(columns) for _, columns in tables) > limits.YAML_CELLS:
        raise refusal(file, f"Its tables come to over {limits.YAML_CELLS:,} cells. Keep one dataset in it.")
    return [_table(*table) for table in tables]


def _size(columns: yaml.Node) -> int:
    """The cells of a table, with its aliases spelt out."""
    found = columns.value if isinstance(columns, yaml.SequenceNode) else []
    distinct = {id(own): own for own in found if isinstance(own, yaml.MappingNode)}
    return len(found) * len({str(key.value)[:200] for own in distinct.values() for key, _ in own.value})


def _check_limits(file: str, text: str) -> None:
    depth = aliases = 0
    for event in yaml.parse(text, LOADER):
        depth += isinstance(event, yaml.CollectionStartEvent) - isinstance(event, yaml.CollectionEndEvent)
        aliases += isinstance(event, yaml.AliasEvent)
        if depth > limits.YAML_DEPTH or aliases > limits.YAML_ALIASES:
            message = f"The YAML nests over {limits.YAML_DEPTH} deep or has over {limits.YAML_ALIASES:,} aliases."
            raise refusal(file, f"{message} A compilation needs neither.")


def _table(place: Place, columns: yaml.Node) -> RawTable:
    assert place.table is not None
    if not isinstance(columns, yaml.SequenceNode):
        raise InputError(Problem(place, SHAPE))
    table = RawTable(place.table, place, list(map(_name, columns.value[1:])), compiled=True)
    rows: dict[str, tuple[int, list[object]]] = {}
    labels: dict[str, str] = {}
    for position, column in enumerate(columns.value[1:]):
        if isinstance(column, yaml.ScalarNode) and column.value in ("", *NULLS):
            continue
        if not isinstance(column, yaml.MappingNode) or len(column.value) > limits.LIST_ROWS:
            raise InputError(Problem(place, SHAPE))
        for key, value in column.value:
            if isinstance(key.value, str) and not key.value.startswith("_"):
                line, cells = rows.setdefault(_row_key(key.value), (key.start_mark.line, [""] * len(table.header)))
                labels.setdefault(_row_key(key.value), key.value)
                cell, earlier = _cell(value), cells[position]
                table.lines[line, position] = key.start_mark.line
                differs = "" not in (cell, earlier) and read_published(cell) != read_published(earlier)
                cells[position] = REPEATED if differs else cell or earlier
    table.rows = [RawRow(labels[key], cells, line) for key, (line, cells) in rows.items()]
    return _by_name(table) if place.table in NUMBERED_LISTS else table


def _by_name(table: RawTable) -> RawTable:
    """These lists are keyed by number, and their first item holds the names."""
    keys = {str(row.label): row for row in table.rows}
    in_order = (keys[key] for key in sorted(keys, key=lambda key: (len(key), key)))
    table.header = table.header[1:]
    table.lines = {(line, position - 1): own for (line, position), own in table.lines.items()}
    table.rows = [
        RawRow(row.cells[0], row.cells[1:], row.line) for row in in_order if row.cells and row.cells[0] != UNUSED
    ]
    return table


def _row_key(label: str) -> str:
    return " ".join(label.casefold().split())


def _name(column: yaml.Node) -> str:
    entries = column.value if isinstance(column, yaml.MappingNode) else ()
    return next((str(value.value) for key, value in entries if key.value == "_column"), "")


def _cell(value: yaml.Node) -> object:
    if not isinstance(value, yaml.ScalarNode):
        return Unreadable("a list or mapping", "Give one value.", is_error=False)
    return "" if not value.style and value.value in NULLS else value.value
