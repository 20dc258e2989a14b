"""Files that are easy to misread in silence. Each gives the right answer or a message that names the place."""

import io
import math
import random
import re
import zipfile
from pathlib import Path

import openpyxl
import pytest
import xlsxwriter

import duos
from support import (
    DATA,
    command,
    confirmed_example,
    example_tables,
    mentions,
    printed,
    read_rows,
    refused,
    tables_of,
    write_rows,
    write_tables,
    write_text,
    write_workbook,
)  # fmt: skip

FAULTS, JOB, CDCM = DATA / "faults", confirmed_example("connection"), duos.example("cdcm")
OLD_CDCM = duos.example("cdcm", 2015)


def total(*paths):
    return duos.load(*paths).result.loc["dno", "total"]


def said(*paths):
    study = duos.load(*paths)
    return "\n".join((*study.warnings, *(note for note in study.notes if "not used" in note)))


@pytest.mark.parametrize(
    ("name", "pounds"),
    [
        ("dropped-rows/job.csv", 433_771),
        ("skipped-table/split-title.xlsx", 458_771),
        ("skipped-table/good.xlsx", 458_771),
        ("margins/footnote.csv", 433_771),
        ("margins/na.csv", 433_771),
        ("margins/source-year.csv", 433_771),
        ("margins/units-row.csv", 433_771),
        ("margins/unrelated-sheet.xlsx", 433_771),
        ("size/sheets24.xlsx", 433_771),
        ("rounding-noise/fused.csv", 135_000),
        ("rounding-noise/agreed.csv", 135_000),
    ],
)
def test_the_right_quotation(name, pounds):
    assert total(FAULTS / name) == pounds


@pytest.mark.parametrize(
    "name", ["connection/example-10", "network/example", "transmission/small-mesh", "transmission/slide-spur-1"]
)
def test_noise_in_the_last_digit_of_inputs_changes_nothing(folder, name):
    """As when each is the result of a formula: a share just over 1, or a voltage just over 132."""
    generator, clean = random.Random(name), DATA / f"{name}.inputs.csv"

    def nudged(cell):
        if not re.fullmatch(r"[0-9.]{1,10}", cell) or not float(cell):
            return cell
        return repr(math.nextafter(float(cell), generator.choice((0, math.inf))))

    rows = [row[:1] + [nudged(cell) for cell in row[1:]] for row in read_rows(clean)]
    assert rows != read_rows(clean)
    assert printed("run", write_rows("noisy.csv", rows)) == printed("run", clean)


def test_a_long_figure_keeps_every_digit():
    assert duos.load(CDCM, set={"rate_of_return": 0.1 / 3})["rate_of_return"] == 0.1 / 3


@pytest.mark.parametrize(
    ("name", "parts"),
    [
        ("uncalculated/str-no-value.xlsx", ("B75", "no stored value")),
        ("uncalculated/xlsxwriter.xlsx", ("B75", "no stored value")),
        ("error-values/inputs.xlsx", ("B75", "#REF!")),
        ("error-values/grid.csv", ("'Region'", "#N/A")),
        ("containers/export.xls", ("web page", "Save As")),
    ],
)
def test_one_message_names_the_cause(name, parts):
    (line,) = refused("run", FAULTS / name).splitlines()
    mentions(line, *parts)


def test_a_mistyped_number_is_reported_with_the_likely_one():
    mentions(said(CDCM, FAULTS / "skipped-table/change.csv"), "cell A5", "table 1020")


def test_backslashes_in_an_archive():
    path, plain = FAULTS / "containers/backslash.xlsx", duos.example("cdcm", 2022)
    assert duos.load(plain, path)["exit_charges"] == 19_800_000


def test_yaml_columns_go_by_name(folder):
    assert duos.load(OLD_CDCM, FAULTS / "yaml/volumes.yml").result.equals(duos.load(OLD_CDCM).result)
    assert list(duos.load(OLD_CDCM, FAULTS / "yaml/discounts.yml")["ldno_discount_input"])[-4:] == [
        0.34,
        0.59,
        0.34,
        0.2,
    ]
    study = duos.load(OLD_CDCM, FAULTS / "yaml/revenue.yml")
    assert study["revenue_item"]["Base Demand Revenue Before Inflation"] == 3e8
    differing = (FAULTS / "yaml/revenue.yml").read_text("utf-8").replace("inflation: 3", "inflation: 4")
    mentions(refused("run", OLD_CDCM, write_text("in.yml", differing)), "line 7", "repeated")


@pytest.mark.slow
@pytest.mark.parametrize("name", ["x0041", "c1", "quote"])
def test_labels_come_back_the_same(folder, name):
    study = duos.load(FAULTS / f"labels/{name}.csv")
    assert study.publish("out", engines=["ironcalc"]).ok
    assert duos.verify("out/model.xlsx", engine="ironcalc", golden="out/results.csv").ok
    labels = "item_section" if study.models == ("connection",) else "tec"
    assert duos.load("out/model.xlsx")[labels].equals(study[labels])
    assert not re.search("[\x80-\x9f]", command("run", FAULTS / f"labels/{name}.csv").output)


OTHER_COSTS = [["", "Kind", "Cost (£)"], ["Wayleave", "land", 25_000]]


@pytest.mark.parametrize(
    "title",
    [[6010, "Other costs"], ["6010.", "Other costs"], ["6010. Other costs", 2024], ["Table 6010"], [6010]],
    ids=str,
)
def test_a_title_in_any_form(folder, title):
    assert total(write_workbook("in.xlsx", [*read_rows(JOB), [], title, *OTHER_COSTS])) == 458_771


@pytest.mark.parametrize("line", [0, 3, 17])
def test_a_table_beside_another(folder, line):
    rows = read_rows(JOB)
    for row, beside in zip(rows[line:], [["6010. Other costs"], *OTHER_COSTS]):
        row += [""] * (5 - len(row)) + beside
    assert total(write_rows("in.csv", rows)) == 458_771


@pytest.mark.parametrize("title", ["601O. Other costs", "Other costs", "9610. Extras", "60100. Other costs"])
@pytest.mark.parametrize("where", ["first", "last", "on another sheet"])
def test_a_table_whose_title_is_lost_is_reported(folder, title, where):
    rows, lost = read_rows(JOB), [[title], *OTHER_COSTS, []]
    path = write_workbook("in.xlsx", {"first": lost + rows, "last": rows + lost}.get(where, rows))
    if where == "on another sheet":
        workbook = openpyxl.load_workbook(path)
        for row in lost:
            (workbook["More"] if "More" in workbook else workbook.create_sheet("More")).append(
                [own or None for own in row]
            )
        workbook.save(path)
    assert command("run", path, "--strict").exit_code


def test_totals_and_remarks_are_passed_over(folder):
    tables = example_tables("cdcm")
    tables[1020] = [
        tables[1020][0],
        [*tables[1020][1], "Notes"],
        ["Units", "£"],
        *([*row, 2024] for row in tables[1020][2:]),
        ["Total", 7e8],
    ]
    tables[1068] = [tables[1068][0], [*tables[1068][1], "Total"], [*tables[1068][2], 8759], ["* Provisional"]]
    study = duos.load(write_tables("in.csv", tables), strict=True)
    assert study.result.equals(duos.load(CDCM).result)
    rows = [*read_rows(JOB), ["Total", "", "", "", "", 1_449_000]]
    assert total(write_rows("job.csv", rows)) == 433_771


def test_a_zero_that_may_be_a_placeholder_is_a_warning(folder):
    with xlsxwriter.Workbook("in.xlsx") as workbook:
        sheet = workbook.add_worksheet()
        for number, row in enumerate([["6010. Other costs"], *OTHER_COSTS, ["Survey", "design"]]):
            sheet.write_row(number, 0, row)
        sheet.write_formula(2, 2, "=5000*5", None, 25_000)
        sheet.write_formula(3, 2, "=2*300")
    mentions(said(JOB, "in.xlsx"), "C4", "may never have been calculated")


@pytest.mark.parametrize(
    ("names", "advice"),
    [
        (["Fixed inputs", "Inputs by customer type", "Inputs by network level", "General inputs"], "duos init cdcm"),
        (["Fixed inputs", "LRIC inputs", "FCP inputs", "Tariff inputs"], "Panel's EDCM"),
    ],
)
def test_the_panels_workbooks_are_recognised(folder, names, advice):
    workbook = openpyxl.Workbook()
    for name in names:
        workbook.create_sheet(name).append(["Rate of return", 0.04])
    workbook.save("in.xlsx")
    mentions(refused("run", "in.xlsx"), advice, "ordinary formulas")


def test_our_other_workbooks_are_recognised(folder):
    study = duos.load(CDCM)
    study.schedule("schedule.xlsx")
    duos.diff(study, study.change(rate_of_return=0.05)).build("diff.xlsx")
    study.sweep("rate_of_return=0.03,0.04").build("sweep.xlsx")
    mentions(refused("run", "schedule.xlsx"), "duos schedule --check")
    for name in ("diff.xlsx", "sweep.xlsx"):
        mentions(refused("run", name), "report from duos diff, sweep or forecast")


def test_limits_hold_for_the_whole_file(folder):
    column = "".join(f"  row {number}: 1\n" for number in range(2000))
    aliases = f"1020:\n- title\n- &long\n{column}" + "- *long\n" * 990
    mentions(refused("run", write_text("in.yml", aliases)), "500,000 cells")
    digits = write_rows("in.csv", [["6002. Rates"], ["", "Value"], ["O&M rate", "1" * 100_000 + "x"]])
    mentions(refused("run", JOB, digits), "B3", "100,001 characters")
    workbook = openpyxl.Workbook()
    for number in range(3):
        sheet = workbook.create_sheet(f"Sheet {number}")
        sheet["A1"], sheet["CV100000"] = "6002. Rates", 1
    workbook.save("in.xlsx")
    mentions(refused("run", "in.xlsx"), "together past 20,000,000 cells")


def test_cells_with_single_quotes_and_no_addresses(folder):
    source = zipfile.ZipFile(write_workbook("plain.xlsx", [["6002. Rates"], [" ", "Value"], ["O&M rate", "#DIV/0!"]]))
    with zipfile.ZipFile(stream := io.BytesIO(), "w") as target:
        for name in source.namelist():
            xml = source.read(name)
            target.writestr(
                name, re.sub(rb' r="\w+"', b"", xml).replace(b't="e"', b"t='e'") if "worksheets" in name else xml
            )
    Path("in.xlsx").write_bytes(stream.getvalue())
    mentions(refused("run", JOB, "in.xlsx"), "B3", "#DIV/0!")


NOTES = (
    "2025: second phase", "Source: finance", "1999. See the board paper", "Table 4400 is not ours", "* provisional",
    "5000 kVA was asked for", "Checked", "Total", "1020 figures follow",
)  # fmt: skip


@pytest.mark.sampled
@pytest.mark.parametrize("seed", range(40))
def test_no_rearrangement_changes_a_result_in_silence(folder, seed):
    chance = random.Random(seed)
    path = chance.choice([JOB, duos.example("network"), duos.example("transmission"), duos.example("pcdm"), OLD_CDCM])
    tables = list(tables_of(read_rows(path)).values())
    chance.shuffle(tables)
    rows = []
    for table in tables:
        for _ in range(chance.random() < 0.25):
            table.insert(chance.randint(1, len(table)), [chance.choice(NOTES)])
        case, margin = chance.choice([str, str, str.upper, str.lower]), [""] * chance.choice([0, 0, 1, 3])
        rows += [[*margin, *map(case, row)] for row in table] + [[]] * chance.randrange(3)
    result = command("run", write_rows("in.csv", rows), "--format", "csv", "--strict")
    if result.exit_code == 0:
        assert result.stdout.lower().splitlines() == [
            ",".join(row).lower() for row in map(quoted_row, printed("run", path))
        ]
    else:
        mentions(result.stderr, "in.csv")


def quoted_row(row):
    return [f'"{cell}"' if "," in cell else cell for cell in row]


@pytest.mark.parametrize(("last_line", "is_site"), [("Checked in May", True), ("Note: checked in May", False)])
def test_a_bare_line_below_the_sites_is_not_a_site_in_silence(folder, last_line, is_site):
    tables = example_tables("edcm")
    tables[935].append([last_line])
    study = duos.load(write_tables("inputs.csv", tables))
    assert (last_line in study.result.index) == is_site
    assert [own.code for own in study.coded_warnings if own.code.startswith("files.")] == [
        "files.bare_row_935"
    ] * is_site
