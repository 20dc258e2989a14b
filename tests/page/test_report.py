"""The report, as a browser shows it."""

import base64
import re
import shutil
from pathlib import Path
from urllib.parse import unquote

import pytest
from playwright.sync_api import expect

import duos
from support import CAPACITY, MODELS, command, example_tables, refused, write_tables, write_text

pytestmark = pytest.mark.usefixtures("folder")
NETWORK, CDCM = duos.example("network"), duos.example("cdcm")
TARIFF = "HV Site Specific Band 1"


def visit(page, study, **options):
    page.goto(study.report("report.html", **options).absolute().as_uri())


def follow(page, link):
    address = link.get_attribute("href")
    link.click()
    page.wait_for_url(lambda url: url.endswith(address))
    expect(page.locator("#step-facts dd").last).to_have_text(address[1:].split("/")[0])
    name, *labels = map(unquote, address[1:].split("/"))
    expect(page.locator("#step-labels")).to_have_text(", ".join(labels))
    return name, labels, float(page.inner_text("#step-value").split()[0].replace(",", ""))


def in_python(study, name, labels):
    table = study[name]
    return table.loc[labels[0]] if len(labels) == 1 else table.stack().loc[tuple(labels)] if labels else table


@pytest.mark.slow
def test_a_price_is_followed_to_a_unit_cost_and_each_figure_is_pythons(page):
    study, requests = duos.load(NETWORK, CDCM), []
    page.on("request", lambda request: requests.append(request.url))
    visit(page, study)
    page.fill("#search", "hv site band 1")
    rows = page.locator("table.searched tbody tr:visible")
    expect(rows.locator("th")).to_have_text([own for own in study.result.index if "HV" in own and "c Band 1" in own])
    steps, sources = [follow(page, rows.first.locator("a").nth(4))], ""
    assert steps[0][2] == study.result.loc[TARIFF, CAPACITY]
    while page.locator("#step-reads a").count():
        steps.append(follow(page, page.locator("#step-reads a").first))
        sources += page.inner_text("#step-facts")
    for name, labels, value in steps:
        assert value == pytest.approx(in_python(study, name, labels), rel=1e-9), name
    assert steps[-1][0] == "network.unit_cost" and "paragraph 78" in sources
    expect(page.locator("#step-facts")).to_contain_text("network.csv, cell")
    expect(page.locator("#trail a")).to_have_count(len(steps) - 1)

    sent = page.url
    assert follow(page, page.locator("#trail a").first) == steps[0]
    assert follow(page, page.locator("#step-line a").last) == steps[-1]
    page.keyboard.press("Escape")
    expect(page.locator("#step")).to_be_hidden()
    page.goto("about:blank")
    page.goto(sent)
    expect(page.locator("#step-labels")).to_have_text(steps[-1][1][0])
    assert all(url.startswith(("file:", "data:", "about:")) for url in requests)


def test_a_users_text_stays_text(page):
    hostile = '</script><script>document.title="run"</script><b id=made>'
    tables = example_tables("cdcm")
    tables[1000][2][1] = hostile
    tables[1055][1].append("Source")
    tables[1055][2].append(hostile)
    visit(page, duos.load(write_tables("inputs.csv", tables)))
    page.goto(page.url + "#cdcm.exit_charges")
    expect(page.locator("h1")).to_contain_text(hostile)
    expect(page.locator("#step-facts")).to_contain_text(hostile)
    assert page.title() != "run" and not page.locator("#made").count()


def test_warnings_come_first_with_their_reasons(page):
    accepted = write_text("accepted.csv", "9002. Accepted warnings\n,Reason\ncdcm.later_year,A forecast\n")
    study = duos.load(CDCM, accepted, year=2029, set=["1055*=1000"])
    visit(page, study)
    expect(page.locator("#status")).to_contain_text(re.compile(r"\d open warning.*1,000 times.*A forecast", re.DOTALL))
    expect(page.locator("#status")).not_to_contain_text("no errors")


@pytest.mark.slow
def test_a_printed_page_says_what_is_unconfirmed(page):
    visit(page, duos.load(CDCM))
    assert "not been checked against real inputs" not in page.inner_text("body")
    page.emulate_media(media="print")
    assert "not been checked against real inputs" in page.inner_text("body")


@pytest.mark.slow
def test_against_says_why_bills_moved(page):
    old = duos.load(CDCM)
    new = old.change(["1053*=1.1"])
    visit(page, new, against=old)
    bills = [own.sweep("annuity_years*=1").bills.loc["Home", "base"] for own in (old, new)]
    expect(page.locator(".bills li").first).to_contain_text(re.compile(rf"£{bills[1]:.2f}\s*was £{bills[0]:.2f}"))
    causes = page.locator("figure", has_text="Home: why").locator("tbody tr")
    expect(causes).to_have_text([f"Volumes{bills[1] - bills[0]:.2f}"])


@pytest.mark.slow
@pytest.mark.parametrize("model", MODELS)
def test_every_model_has_a_page_whose_figures_and_charts_work(page, model):
    visit(page, duos.load(duos.example(model)))
    page.locator("table.searched a").first.click()
    expect(page.locator("#step-reads a").first).to_be_visible()
    widths = page.locator("figure img").evaluate_all("images => images.map(own => own.naturalWidth)")
    assert widths and all(widths)


def test_the_bytes_depend_on_the_inputs_alone():
    Path("elsewhere").mkdir()
    copies = [shutil.copy(own, "elsewhere") for own in (NETWORK, CDCM)]
    assert command("report", *copies, "-o", "copy.html").exit_code == 0
    content = duos.load(NETWORK, CDCM).report("first.html").read_bytes()
    assert content == Path("copy.html").read_bytes() and len(content) < 8e6
    assert not any(b"<!--" in base64.b64decode(own) for own in re.findall(rb'base64,([^"]+)"', content))


def test_the_output_must_be_a_page():
    assert ".html" in refused("report", CDCM, "-o", "report.xlsx")
