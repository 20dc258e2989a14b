"""Record what a release's workbooks say, so that later releases can verify them: record_wording.py VERSION.

The release builds a workbook for every model, edition and link, with and without each optional table and list.
A clause is allowed if any of them has it. It is required, for some models and a year, if all that have its scope do.
"""

import gzip
import json
import sys
import tempfile
from collections import defaultdict
from concurrent.futures import ProcessPoolExecutor
from itertools import product
from pathlib import Path

import released
from duos.calculation.calculation import Calculation
from duos.reading.dataset import Request, gather
from duos.reading.input_files import read_file
from duos.verification.appearance.drawings import chart_of, drawings_on
from duos.verification.appearance.looks import Styles
from duos.verification.appearance.number_formats import show_number
from duos.verification.corrections import as_released
from duos.verification.outline.charts import CHARTS, describe_chart
from duos.verification.outline.locating import find_outline
from duos.verification.outline.pages import saved_pages
from duos.verification.saved import SavedWorkbook
from duos.verification.wording import ANY_NUMBER, LAST_NUMBER, context_of
from support import DATA, read_rows, tables_of, write_tables, write_text

FORMATS = released.ROOT / "generator" / "duos" / "verification" / "formats"
LINKED = ("network+cdcm", "pcdm+cdcm", "network+pcdm", "network+pcdm+cdcm")
KEPT = {"network": (1017, 1018, 1019, 1020), "pcdm": (1037,)}
OPTIONAL = {
    1098: (2014, "1098. Bung\n,Bung (p/MPAN/day)\n"),
    1099: (2014, "1099. Price adjustments\n,Unit rate 1 p/kWh\n"),
    1094: (2022, "1094. Bands\n,Red\nDays,1\n\n1095. Bands\n,Black\nDays,1\n"),
    1096: (2022, "1096. Codes\n,Unique billing identifier\nA,1\n"),
}
A_RULE = {"network": "sml", "pcdm": "meav", "cdcm": "mpans", "connection": "total", "transmission": "cec"}


def first_years(release, model):
    return sorted(int(path.stem[-4:]) for path in released.example(release, model).parent.glob(f"{model}-*.csv"))


def example(release, model, year):
    years = [first for first in first_years(release, model) if first <= year]
    return released.example(release, f"{model}-{years[-1]}" if years else model)


def cases(release, folder):
    """The arguments of each `duos build`."""
    for models in (*A_RULE, *LINKED):
        names = models.split("+")
        starts = [years for name in names if (years := first_years(release, name))]
        for year in sorted({y for years in starts for y in years if y >= max(own[0] for own in starts)}) or [0]:
            plain = [*(example(release, name, year) for name in names), *(("--year", year) if year else ())]
            yield plain
            if len(names) == 1:
                code = "from duos.rules import rule\n@rule()\ndef {0}({0}):\n    return {0}".format(A_RULE[models])
                yield [*plain, "--rules", write_text(folder / f"{models}.py", code)]
            if "cdcm" in names:
                extras = [
                    write_text(folder / f"{n}.csv", text) for n, (first, text) in OPTIONAL.items() if first <= year
                ]
                yield [*plain, *extras, *(part for name in names for n in KEPT.get(name, ()) for part in ("--keep", n))]
                yield from ([*plain, extra] for extra in extras[:2] if len(names) == 1)
    yield from ([path] for path in sorted(DATA.glob("*/*.inputs.csv")))
    yield from ([write_tables(folder / f"cut-{n}.csv", own)] for n, own in enumerate(shortened(release)))


def shortened(release):
    """Inputs with as few lists as will run, and with lists of other lengths."""
    job, grid = (tables_of(read_rows(released.example(release, model))) for model in ("connection", "transmission"))
    yield {
        6001: job[6001],
        6008: [
            job[6008][0],
            ["", "Work", "Asset", "Voltage (kV)", "Contestable"],
            ["Cable", "extension", "cable", "11", "no"],
        ],
    }
    options = [*grid[7009][:2], ["status-quo", "status-quo"]]
    for averages in range(3):
        published = [["7007. Published averages"], ["", "Area"], *([f"Row {n}", "gb"] for n in range(averages))]
        yield {**{n: rows for n, rows in grid.items() if n < 7007}, 7007: published, 7009: options}
    yield {
        7001: [["7001. Parameters"], ["", "Value"], ["Expansion constant (£/MWkm)", "10"]],
        7002: [["7002. Zones"], ["", "Region"], ["Zone", "North"]],
        7003: [["7003. Nodes"], ["", "Zone", "Voltage (kV)", "Unsecured km"], ["Node", "Zone", "400", "10"]],
        7006: [["7006. Generators"], ["", "Node", "TEC (MW)"], ["Plant", "Node", "10"]],
        7009: options,
    }


def observe(release, arguments, path):
    """A workbook's format, context, clauses by scope, and decimal places by table."""
    building = released.python(release, "-m", "duos", "build", *arguments, "-o", path)
    assert building.returncode == 0, (arguments, building.stderr)
    rules = str(arguments[-1]) if "--rules" in arguments else None
    file, saved = read_file(path), SavedWorkbook(str(path), path.read_bytes())
    calculation = Calculation(as_released(gather(Request((file,), rules=rules))))
    outline = find_outline(saved_pages(saved), file.tables, calculation, saved.package.sheets)
    scopes = defaultdict(dict)
    for clause in outline.clauses:
        if rules is None or clause.scope.startswith("sheet About"):
            scopes[clause.scope][clause.text] = None
    for drawing in drawings_on(saved.package, "Charts", saved.package.sheets["Charts"]):
        described = describe_chart(chart_of(drawing.chart), outline)
        # A chart with more series than colours says that it has only the first of them.
        scopes[CHARTS] |= dict.fromkeys((described, described.replace(" |", " (the first 12) |", 1)))
    places, styles = {}, Styles(saved.package)
    used = {
        (own.key, saved.package.sheets[at[0]].styles[at[1:]])
        for at, (own, _) in outline.owners.items()
        if at in saved.stored and own.rule
    }
    for key, style in used:
        shown = len(show_number(styles.look(style).number_format, 1 / 3).text.partition(".")[2])
        places[key] = min(shown, places.get(key, shown))
    return calculation.dataset.settings.format_version, context_of(calculation), dict(scopes), places


def with_any_number(observations):
    """A number that differs between workbooks of one context follows from the length of a list."""
    numbers = defaultdict(set)
    for _, context, scopes, _ in observations:
        for scope, texts in scopes.items():
            for pattern in {LAST_NUMBER.sub(ANY_NUMBER, text) for text in texts if " = " in text}:
                same = frozenset(text for text in texts if LAST_NUMBER.sub(ANY_NUMBER, text) == pattern)
                numbers[context, scope, pattern].add(same)
    varying = {key[1:] for key, found in numbers.items() if len(found) > 1}
    return lambda scope, text: pattern if (scope, pattern := LAST_NUMBER.sub(ANY_NUMBER, text)) in varying else text


def combine(observations):
    contexts, general = sorted({context for _, context, _, _ in observations}), with_any_number(observations)
    allowed, common, places = defaultdict(dict), {}, {}
    for _, context, scopes, shown in observations:
        places |= {key: min(own, places.get(key, own)) for key, own in shown.items()}
        for scope, texts in scopes.items():
            found = [general(scope, text) for text in texts]
            allowed[scope] |= dict.fromkeys(found, 0)
            common[scope, context] = common.get((scope, context), set(found)) & set(found)
    for scope, (number, context) in product(allowed, enumerate(contexts)):
        for text in common.get((scope, context), ()):
            allowed[scope][text] |= 1 << number
    scopes = {scope: {text: f"{mask:x}" for text, mask in texts.items()} for scope, texts in sorted(allowed.items())}
    return {"contexts": contexts, "places": dict(sorted(places.items())), "scopes": scopes}


def as_text(record):
    """One line for each scope."""
    lines = (
        f"{json.dumps(scope, ensure_ascii=False)}: {json.dumps(own, ensure_ascii=False)}"
        for scope, own in record["scopes"].items()
    )
    head = "".join(f'"{key}": {json.dumps(record[key])},\n' for key in ("contexts", "places"))
    return "{\n" + head + '"scopes": {\n' + ",\n".join(lines) + "\n}}\n"


def main(version):
    with tempfile.TemporaryDirectory() as scratch, ProcessPoolExecutor() as pool:
        release = released.unpack(version, Path(scratch, "release"))
        jobs = [
            pool.submit(observe, release, own, Path(scratch, f"{n}.xlsx"))
            for n, own in enumerate(cases(release, Path(scratch)))
        ]
        observations = [job.result() for job in jobs]
    path = FORMATS / f"format-{observations[0][0]}.json.gz"
    path.write_bytes(gzip.compress(as_text(combine(observations)).encode(), mtime=0))
    print(f"Wrote {path}, from {len(observations)} workbooks")


if __name__ == "__main__":
    main(sys.argv[1])
