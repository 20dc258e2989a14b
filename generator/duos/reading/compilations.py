"""The public YAML compilations of DNOs' inputs: a list of columns under each table number."""

from __future__ import annotations

import re

import yaml

from duos.files import limits
from duos.files.problems import InputError, Place, Problem, refusal
from duos_model.catalogue import model_of

from .grid import RawRow, RawTable, Unreadable

LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)  # Every value stays text, and no tag is acted on.
BARE_DASH = re.compile(r":[ \t]+-[ \t]*(?=\r?$)", re.MULTILINE)
NULLS = ("~", "null")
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
    return [
        _table(Place(file, "", f"line {key.start_mark.line + 1}", int(key.value)), columns)
        for key, columns in entries
        if isinstance(key.value, str) and re.fullmatch(r"[0-9]{4}", key.value) and model_of(int(key.value))
    ]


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
    table = RawTable(place.table, place, [""] * (len(columns.value) - 1), compiled=True)
    rows: dict[str, tuple[int, list[object]]] = {}
    for position, column in enumerate(columns.value[1:]):
        if isinstance(column, yaml.ScalarNode) and column.value in ("", *NULLS):
            continue
        if not isinstance(column, yaml.MappingNode) or len(column.value) > limits.LIST_ROWS:
            raise InputError(Problem(place, SHAPE))
        for key, value in column.value:
            if isinstance(key.value, str) and not key.value.startswith("_"):
                line, cells = rows.setdefault(key.value, (key.start_mark.line, [""] * len(table.header)))
                repeated = (line, position) in table.lines
                table.lines[line, position] = key.start_mark.line
                cells[position] = Unreadable("a repeated row", "Keep one.", False) if repeated else _cell(value)
    table.rows = [RawRow(label, cells, line) for label, (line, cells) in rows.items()]
    return table


def _cell(value: yaml.Node) -> object:
    if not isinstance(value, yaml.ScalarNode):
        return Unreadable("a list or mapping", "Give one value.", is_error=False)
    return "" if not value.style and value.value in NULLS else value.value
