"""The formats that no program at hand can write: .xlsb and the YAML compilations."""

import struct
import zipfile

import pytest
import yaml

import duos
from support import example_tables, mentions, printed, refused, write_text


def record(kind, body=b""):
    def seven_bits(number):
        return bytes([number & 127 | 128]) + seven_bits(number >> 7) if number > 127 else bytes([number])

    return seven_bits(kind) + seven_bits(len(body)) + body


def counted(text):
    return struct.pack("<I", len(text)) + text.encode("utf-16-le")


def write_xlsb(path, rows):
    cells = b""
    for number, row in enumerate(rows):
        cells += record(0, struct.pack("<I", number) + bytes(13))
        for column, value in enumerate(row):
            place = struct.pack("<II", column, 0)
            if isinstance(value, float):
                cells += record(5, place + struct.pack("<d", value))
            elif value:
                cells += record(3, place + b"\x17") if value == "#REF!" else record(6, place + counted(value))
    extent = record(148, struct.pack("<IIII", 0, len(rows) - 1, 0, 9))
    sheets = record(143) + record(156, struct.pack("<II", 0, 1) + counted("rId1") + counted("Input")) + record(144)
    kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    link = '<Relationships><Relationship Id="rId1" Type="{}" Target="{}"/></Relationships>'
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("_rels/.rels", link.format(f"{kinds}/officeDocument", "xl/workbook.bin"))
        archive.writestr("xl/workbook.bin", record(131) + sheets + record(132))
        archive.writestr("xl/_rels/workbook.bin.rels", link.format(f"{kinds}/worksheet", "worksheets/sheet1.bin"))
        archive.writestr(
            "xl/worksheets/sheet1.bin", record(129) + extent + record(145) + cells + record(146) + record(130)
        )
    return path


def change(value):
    return [["1020. Gross assets"], ["", "Gross assets £"], ["HV", value], ["EHV", 7e7]]


def test_xlsb(folder):
    base = duos.example("cdcm")
    expected = printed("run", base, "--set", "1020[HV]=9e7", "--set", "1020[EHV]=7e7")
    assert printed("run", base, write_xlsb("change.xlsb", change(9e7))) == expected
    mentions(refused("run", base, write_xlsb("broken.xlsb", change("#REF!"))), "cell B3", "table 1020", "#REF!")


def compilation(year):
    """With punctuation lost from the labels, and more than the edition uses."""
    document = {
        "_remark": "invented",
        "1020dcp133": [None, {"HV": 1}],
        1036: [None, {"Old": 1}],
        1076: [None, {"Old": 1}],
    }
    for number, (title, *rows) in example_tables("cdcm", year).items():
        header = [row for row in rows if row[0] == ""][-1]
        labelled = {row[0].replace(":", "").replace("/", " ").replace(".", ""): row for row in rows if row[0]}
        columns = [{label: "".join(row[n : n + 1]) for label, row in labelled.items()} for n in range(1, len(header))]
        document[number] = [{"_table": title[0]}, *({**column, "Withdrawn": 3, "_column": "?"} for column in columns)]
        if len(labelled) == 1:
            document[number][1:] = [{"Any label": next(iter(column.values()))} for column in columns]
    return yaml.safe_dump(document, sort_keys=False, allow_unicode=True, width=500).replace(": ''\n", ": -\n")


@pytest.mark.parametrize("year", (2013, 2022))
def test_a_compilation_gives_the_results_of_its_grid(folder, year):
    assert printed("run", write_text("all.yml", compilation(year))) == printed("run", duos.example("cdcm", year))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("1020:\n- ~\n- HV: lots\n", ("line 3", "table 1020", "'HV'", "'lots'")),
        ("1020:\n- ~\n- HV: 1\n  HV: 2\n", ("table 1020", "repeated")),
        ("1020:\n- ~\n- HV: [1]\n", ("table 1020", "one value")),
        ("1020: 5\n", ("table 1020", "Expected a title")),
        ("1020: [\n", ("not valid YAML",)),
        ("1020: " + "[" * 50 + "]" * 50, ("nests over 20",)),
        ("a: &a [1]\nb: [" + "*a," * 2000 + "]", ("1,000 aliases",)),
    ],
)
def test_bad_compilations(folder, text, words):
    mentions(refused("run", duos.example("cdcm"), write_text("bad.yml", text)), "bad.yml", *words)
