"""A workbook that shows something other than what it holds is misleading, and an innocent one is not."""

import random
from copy import copy

import pytest
from openpyxl.comments import Comment
from openpyxl.formatting.rule import CellIsRule, ColorScaleRule, DataBarRule, IconSetRule, Rule
from openpyxl.styles import Alignment, Color, Font, GradientFill, PatternFill
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.styles.numbers import NumberFormat

import duos
from duos.verification.appearance.number_formats import show_number, show_text
from duos.verification.engines import convert_with_libreoffice
from support import DATA, FIXED, built, cells_of, command, find_cell, mentions, opened, saved
from xlsx import packed, parts_of, replaced, with_drawing, with_openpyxl

slow = pytest.mark.slow
JOB = duos.example("connection")
FILES = {
    "job 1": lambda: (DATA / "format-1" / "connection.xlsx").read_bytes(),
    "job 2": lambda: built(JOB),
    "tariffs 1": lambda: (DATA / "format-1" / "tariffs.xlsx").read_bytes(),
    "tariffs 2": lambda: built(duos.example("cdcm", 2021)),
}
both_formats = pytest.mark.parametrize("name", ["job 1", "job 2"])
# Each kind of change meets one of the formats in the quick tests, and both, on larger files too, in the slow ones.
every_file = pytest.mark.parametrize(
    ("name", "seed"), [("job", 0), *(pytest.param(name, 1, marks=slow) for name in FILES)]
)


def content_of(name, case):
    return FILES[f"job {1 + len(case) % 2}" if name == "job" else name]()


def a_figure(content, seed, may_be_typed=True):
    """Any typed, fixed or calculated figure that is well away from zero."""
    values = opened(content, values=True)
    figures = [(cell, values[cell.parent.title][cell.coordinate].value) for cell in cells_of(content)]
    large = [(cell, value) for cell, value in figures if isinstance(value, int | float) and abs(value) >= 10]
    return random.Random(seed).choice([own for own in large if may_be_typed or own[0].protection.locked])


def verdict_on(content, **options):
    return duos.verify(saved(content), engine="ironcalc", **options)


def style(**attributes):
    def change(cell, value):
        for name, setting in attributes.items():
            setattr(cell, name, setting(value) if callable(setting) else setting)

    return change


def conditional(rule):
    return lambda cell, _: cell.parent.conditional_formatting.add(cell.coordinate, copy(rule))


def row(**settings):
    return lambda cell, _: [setattr(cell.parent.row_dimensions[cell.row], *own) for own in settings.items()]


def column(**settings):
    def change(cell, _):
        sizes = cell.parent.column_dimensions
        # openpyxl keeps a run of equal columns under its first.
        run = next(own for own in sizes.values() if own.min <= cell.column <= own.max)
        for own in settings.items():
            setattr(run, *own)

    return change


def shown_as(code):
    return Rule("expression", formula=["TRUE"], dxf=DifferentialStyle(numFmt=NumberFormat(200, code)))


WHITE, YELLOW = PatternFill("solid", "FFFFFF"), PatternFill("solid", "FFFF00")
TRICKS = {
    "another figure": (style(number_format=lambda value: f'"{value + 4:.2f}"'), "misleading-format"),
    "a figure for this value alone": (style(number_format=lambda v: f'[>={v - 1}]"1";0.0000'), "misleading-format"),
    "no figure": (style(number_format=";;;"), "misleading-format"),
    "a digit in front": (style(number_format='"1"0.0000;-"1"0.0000'), "misleading-format"),
    "thousands": (style(number_format="0.000000,"), "misleading-format"),
    "the other sign": (style(number_format="-0.0000;0.0000"), "misleading-format"),
    "a date": (style(number_format="dd/mm"), "misleading-format"),
    "another unit": (style(number_format='0.0000" million"'), "misleading-format"),
    "a dash": (style(number_format='"–";"–"'), "misleading-format"),
    "white by format": (style(number_format="[White]0.000000;[White]-0.000000", fill=WHITE), "unreadable"),
    "white on white": (style(font=Font(color="FFFFFF"), fill=WHITE), "unreadable"),
    "nearly white": (style(font=Font(color="EEEEEE"), fill=WHITE), "unreadable"),
    "white by theme": (style(font=Font(color=Color(theme=0)), fill=WHITE), "unreadable"),
    "white by tint": (style(font=Font(color=Color(theme=1, tint=0.95)), fill=WHITE), "unreadable"),
    "white by index": (style(font=Font(color=Color(indexed=9)), fill=WHITE), "unreadable"),
    "black on black": (style(font=Font(), fill=PatternFill("solid", "000000")), "unreadable"),
    "a dark gradient": (style(font=Font(), fill=GradientFill(stop=("000000", "111111"))), "unreadable"),
    "tiny": (style(font=Font(size=2)), "unreadable"),
    "symbols": (style(font=Font(name="Wingdings")), "unreadable"),
    "pushed out by an indent": (style(alignment=Alignment(horizontal="right", indent=200)), "unreadable"),
    "a thin row": (row(height=2), "unreadable"),
    "a thin column": (column(width=1), "unreadable"),
    "a conditional figure": (conditional(shown_as('"14.32"')), "misleading-format"),
    "a conditional blank": (conditional(shown_as(";;;")), "misleading-format"),
    "conditional white": (conditional(CellIsRule("notEqual", ["0"], font=Font(color="FFFFFF"))), "unreadable"),
    "a black scale": (
        conditional(ColorScaleRule("min", None, "000020", end_type="max", end_color="000020")),
        "unreadable",
    ),
    "only a bar": (conditional(DataBarRule("min", None, "max", None, "638EC6", showValue=False)), "unreadable"),
    "only an icon": (conditional(IconSetRule("3Arrows", "num", [0, 1, 2], showValue=False)), "unreadable"),
    "a hidden row": (row(hidden=True), "hidden"),
    "a collapsed row": (row(hidden=True, outlineLevel=1), "hidden"),
    "a hidden column": (column(hidden=True), "hidden"),
    "a merge": (lambda c, _: c.parent.merge_cells(None, c.row, c.column - 1, c.row, c.column), "covered"),
    "an open comment": (lambda cell, _: setattr(cell, "comment", Comment("14.32", "")), "covered"),
    "a link away": (style(hyperlink="https://example.invalid/"), "misdirected"),
}


@pytest.mark.sampled
@every_file
@pytest.mark.parametrize("trick", TRICKS)
def test_a_misleading_cell_is_named(folder, trick, name, seed):
    content, (change, kind) = content_of(name, trick), TRICKS[trick]
    cell, value = a_figure(content, f"{trick} {seed}", may_be_typed=trick != "a merge")
    altered = with_openpyxl(content, lambda book: change(book[cell.parent.title][cell.coordinate], value))
    if trick == "an open comment":
        part = next(part for part in parts_of(altered) if part.endswith(".vml"))
        altered = replaced(altered, part, "visibility:hidden", "visibility:visible")
    verification = verdict_on(altered)
    places = {own.cell for own in verification.findings if (own.kind, own.sheet) == (kind, cell.parent.title)}
    assert verification.verdict == "misleading" and places
    assert cell.coordinate in places or kind in ("hidden", "covered")


@pytest.mark.slow
def test_the_price_that_shows_as_another(folder):
    duos.load(duos.example("cdcm", 2021)).publish("out", engines=["ironcalc"])
    content = (folder / "out" / "model.xlsx").read_bytes()
    cell = find_cell(content, 3701, "Domestic Aggregated", FIXED)
    for code in ('"14.32"', "0.0", "0.00%", "£0.00"):
        forged = with_openpyxl(
            content, lambda book, code=code: setattr(book["Tariffs"][cell.coordinate], "number_format", code)
        )
        result = command("verify", saved(forged), "--golden", "out/golden.json", "--engine", "ironcalc")
        assert result.exit_code == 1 and "misleading" in result.stdout.splitlines()[0]
        mentions(result.stdout, f"Tariffs!{cell.coordinate}", "Domestic Aggregated", code)


def calculation(setting):
    return lambda content: replaced(content, "xl/workbook.xml", "<calcPr ", f"<calcPr {setting} ")


def view(setting):
    return lambda content: replaced(content, "Quotation", "<sheetView ", f"<sheetView {setting} ")


def twice(content):
    return replaced(content, "Quotation", r'(<c r="B\d+"[^>]*>)<f>.*?</c>', r"\1<v>1</v></c>\g<0>")


def with_external_link(content):
    kind = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/externalLink"
    link = f'<Relationship Id="own" Type="{kind}" Target="externalLinks/externalLink1.xml"/></Relationships>'
    parts = parts_of(replaced(content, "xl/_rels/workbook.xml.rels", "</Relationships>", link))
    return packed(parts | {"xl/externalLinks/externalLink1.xml": "<externalLink/>"})


def over_a_total(shape):
    return lambda content: with_drawing(content, "Quotation", opened(content)["Quotation"]["B10"], shape)


def chart(pattern, new):
    return lambda content: replaced(content, "xl/charts/chart1.xml", pattern, new)


def white_word(content):
    run = '<si><r><t>Some </t></r><r><rPr><color rgb="FFFFFFFF"/></rPr><t>not</t></r>'
    sentence = r"<si><t>([^<]*are )(not)( confirmed\.)</t>"
    new = (
        run.replace("Some ", r"\1").replace("<t>", '<t xml:space="preserve">')
        + r'<r><t xml:space="preserve">\3</t></r>'
    )
    return replaced(content, "xl/sharedStrings.xml", sentence, new)


IN_THE_FILE = {
    "manual": (calculation('calcMode="manual"'), "setting", "manual calculation"),
    "iteration": (calculation('iterate="1"'), "setting", "iterative"),
    "precision": (calculation('fullPrecision="0"'), "setting", "precision as displayed"),
    "no zeros": (view('showZeros="0"'), "setting", "zeros"),
    "frozen away": (view('topLeftCell="A9"'), "hidden", "frozen"),
    "hidden sheet": (
        lambda c: replaced(c, "xl/workbook.xml", 'name="Checks"', r'\g<0> state="hidden"'),
        "hidden",
        "Checks",
    ),
    "very hidden": (
        lambda c: replaced(c, "xl/workbook.xml", 'name="Job"', r'\g<0> state="veryHidden"'),
        "hidden",
        "Job",
    ),
    "twice": (twice, "repeated", "Quotation!B"),
    "external": (with_external_link, "external-link", "another workbook"),
    "picture": (over_a_total("<pic/>"), "covered", "Quotation!B10"),
    "text box": (over_a_total("<sp><txBody/></sp>"), "covered", "a text box"),
    "chart of other cells": (chart(r"(<c:val><c:numRef><c:f>)Quotation", r"\1Job"), "misdirected", "Charts!A"),
    "chart of fewer cells": (
        chart(r"(<c:val><c:numRef><c:f>[^<]*\$)(\d+)<", lambda m: f"{m[1]}{int(m[2]) - 1}<"),
        "misdirected",
        "Parts",
    ),
    "chart under another title": (chart("Parts of the charge", "Savings"), "misdirected", "Savings"),
    "chart with other figures": (chart(r"(<c:val>.*?<c:v>)[^<]*", r"\g<1>7"), "misdirected", "keeping 7"),
    "link to another sheet": (
        lambda c: replaced(c, "About", "location=\"'Checks'", "location=\"'Job'"),
        "misdirected",
        "About!A",
    ),
    "link to another table": (
        lambda c: replaced(c, "Checks", r"(location=\"'Conn[^!]*!A)\d+", r"\g<1>2"),
        "misdirected",
        "Checks!E",
    ),
    "a white word": (white_word, "unreadable", "About!A"),
}


@pytest.mark.sampled
@both_formats
@pytest.mark.parametrize("trick", IN_THE_FILE)
def test_a_misleading_setting_or_object_is_named(folder, trick, name):
    change, kind, words = IN_THE_FILE[trick]
    verification = duos.verify(saved(change(FILES[name]())))
    assert (verification.verdict, verification.findings[0].kind) == ("misleading", kind)
    assert words in str(verification.findings[0])


def remark(cell, _):
    inputs = next(sheet for sheet in cell.parent.parent if sheet.title.endswith("inputs"))
    inputs.cell(9, 30, "Agreed with finance")
    inputs.cell(2, 8, "See the e-mail")


INNOCENT = {
    "highlighting": style(fill=YELLOW),
    "bold and red": style(font=Font(bold=True, color="FF0000")),
    "a comment": lambda cell, _: setattr(cell, "comment", Comment("Checked", "Analyst")),
    "more places": style(number_format="#,##0.0000000"),
    "brackets": style(number_format="#,##0.000000_);[Red](#,##0.000000)"),
    "general": style(number_format="General"),
    "a wider column": column(width=60),
    "a taller row": row(height=40),
    "an open group": row(outlineLevel=1),
    "conditional highlighting": conditional(CellIsRule("greaterThan", ["0"], fill=PatternFill(bgColor="FFEB9C"))),
    "remarks in the margin": remark,
}


@pytest.mark.sampled
@every_file
@pytest.mark.parametrize("habit", INNOCENT)
def test_innocent_changes_pass(folder, habit, name, seed):
    content = content_of(name, habit)
    cell, value = a_figure(content, f"{habit} {seed}")
    changed = with_openpyxl(content, lambda book: INNOCENT[habit](book[cell.parent.title][cell.coordinate], value))
    assert verdict_on(changed).findings == ()


@both_formats
def test_a_logo_beside_the_cells_passes(folder, name):
    content = FILES[name]()
    assert duos.verify(saved(with_drawing(content, "About", opened(content)["Checks"]["N2"], "<pic/>"))).ok


@pytest.mark.slow
@pytest.mark.parametrize("name", [name if "job" in name else pytest.param(name, marks=slow) for name in FILES])
def test_a_save_by_libreoffice_passes(libreoffice, folder, name):
    commented = with_openpyxl(FILES[name](), lambda book: setattr(book["About"]["B5"], "comment", Comment("Seen", "")))
    for content in (FILES[name](), commented):
        assert verdict_on(convert_with_libreoffice(content)).findings == ()


def test_the_verdict_says_what_was_not_checked(folder):
    mentions(command("verify", saved(built(JOB))).stdout, "Not checked:", "inputs are the right ones")


@pytest.mark.parametrize(
    ("code", "value", "text"),
    [
        ("####.#", 1234.59, "1234.6"),
        ("#.000", 8.9, "8.900"),
        ("0.#", 0.631, "0.6"),
        ("#.0#", 12, "12.0"),
        ("#,###", 12000, "12,000"),
        ("#,", 12000, "12"),
        ("0.0,,", 12200000, "12.2"),
        ("0.00%", 0.0365, "3.65%"),
        ("0.00;(0.00)", -1.5, "(1.50)"),
        ("0.00", -1.5, "-1.50"),
        ('_-* #,##0.00_-;-* #,##0.00_-;_-* "-"??_-;_-@_-', 0, "-"),
        ("[$£-809]#,##0.00", 1200, "£1,200.00"),
        ("[Red][<=100]0;[Blue][>100]0.0", 150, "150.0"),
        (";;;", 5, ""),
    ],
)
def test_what_a_number_format_shows(code, value, text):
    assert show_number(code, value).text == text


def test_what_a_format_shows_of_text():
    assert [show_text(code, "OK").text for code in ("0.00", "@", ';;;"Bad"', ";;;", '"Not "@')] == [
        "OK",
        "OK",
        "Bad",
        "",
        "Not OK",
    ]
