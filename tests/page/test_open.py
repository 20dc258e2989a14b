"""duos open, run as its user runs it. Every request goes to the server that the test has started."""

import http.client
import os
import subprocess
import sys
import zipfile
from contextlib import closing, contextmanager
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

import duos
from support import RATE_1, built, edited, example_tables, find_cell, opened, saved, write_tables

pytestmark = pytest.mark.usefixtures("folder")
JOB, CDCM = duos.example("connection"), duos.example("cdcm")
PATIENT = {"timeout": 120_000}


@contextmanager
def serving(scratch, *files):
    arguments = [sys.executable, "-m", "duos", "open", "--no-browser", *map(str, files)]
    environment = os.environ | dict.fromkeys(("TMPDIR", "TEMP", "TMP"), str(scratch))
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, text=True, env=environment) as process:
        try:
            yield process.stdout.readline().strip()
        finally:
            process.terminate()
    assert list(scratch.iterdir()) == []


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    with serving(tmp_path_factory.mktemp("scratch")) as address:
        yield address


def give(page, address, label, *paths):
    page.goto(address)
    with page.expect_navigation():
        page.get_by_label(label).set_input_files(paths)


def download(page, button):
    with page.expect_download() as saving:
        page.get_by_role("button", name=button).click()
    saving.value.save_as(saving.value.suggested_filename)
    return Path(saving.value.suggested_filename)


@pytest.mark.slow
def test_a_sound_an_altered_and_a_broken_workbook(page, address):
    content = built(JOB)
    give(page, address, "Workbook to check", saved(content))
    expect(page.locator("#verdict")).to_contain_text("OK. ")

    cell = next(
        own for row in opened(content).worksheets[3].iter_rows(min_row=8) for own in row if own.data_type == "f"
    )
    give(page, address, "Workbook to check", saved(edited(content, cell, 12345)))
    expect(page.locator("#verdict")).to_contain_text("has been altered")
    expect(page.locator("main")).to_contain_text(f"!{cell.coordinate}")
    with page.expect_navigation():
        page.get_by_role("button", name="Work out the charges").click()
    expect(page.locator("#results")).to_be_visible()

    give(page, address, "Workbook to check", saved(content[: len(content) // 2], "broken.xlsx"))
    expect(page.locator("tbody td").first).to_have_text("broken.xlsx")
    expect(page.locator("#verdict")).to_have_count(0)


def test_errors_are_shown_against_their_cells(page, address):
    tables = {1055: example_tables("cdcm")[1055]}
    tables[1055][2][1] = "<i>lots</i>"
    give(page, address, "Input files", CDCM, write_tables("my inputs.csv", tables))
    expect(page.locator("tbody td")).to_contain_text(["my inputs.csv", "B3", "1055", "<i>lots</i>"])


@pytest.mark.slow
def test_a_changed_input_moves_the_prices_and_its_workbook_verifies(page, address):
    give(page, address, "Input files", CDCM)
    page.get_by_label("Change an input").fill("rate of return")
    page.locator("#inputs a").first.click()
    page.get_by_label("Change it to").fill("much")
    page.keyboard.press("Enter")
    expect(page.locator("#busy")).to_contain_text("'much'", **PATIENT)
    page.get_by_label("Change it to").fill("5%")
    with page.expect_navigation():
        page.keyboard.press("Enter")
    old, new = (duos.load(CDCM, set=own).result for own in ([], ["rate_of_return=0.05"]))
    expected = f"{new[RATE_1].iloc[0]:.3f}was {old[RATE_1].iloc[0]:.3f}"
    expect(page.locator("table.searched td").first).to_have_text(expected)
    workbook = download(page, "The workbook")
    assert duos.verify(workbook).ok and duos.load(workbook).result.equals(new)
    assert find_cell(workbook.read_bytes(), 1010, "Financial and general assumptions", "Rate of return").value == 0.05
    assert duos.load(download(page, "Next year's inputs")).year == 2027
    assert duos.load(workbook).check_schedule(download(page, "The schedule")).ok


@pytest.mark.slow
def test_the_example_and_a_publication(page, address):
    page.goto(address)
    page.get_by_role("button", name="Try the example").click()
    expect(page.locator("h1")).to_contain_text("Example Networks", **PATIENT)
    give(page, address, "Input files", JOB)
    zipfile.ZipFile(download(page, "The whole publication")).extractall("out")
    assert duos.verify("out/model.xlsx", golden="out/golden.json").ok
    assert Path("out/report.html").read_bytes() == duos.load(JOB).report("own.html").read_bytes()


@pytest.mark.slow
def test_files_on_the_command_line_open_at_once(page, tmp_path_factory):
    for path, part in ((saved(built(JOB)), "#verdict"), (duos.init("connection", "job.xlsx"), "#results")):
        with serving(tmp_path_factory.mktemp("scratch"), path) as address:
            page.goto(address)
            expect(page.locator(part)).to_be_visible()


def test_a_request_without_the_token_or_from_elsewhere_is_refused(address):
    ours = urlsplit(address)

    def status(path, method="GET", **headers):
        with closing(http.client.HTTPConnection(ours.hostname, ours.port)) as connection:
            connection.request(method, path, headers=headers)
            return connection.getresponse().status

    assert ours.hostname == "127.0.0.1"
    assert status(ours.path) == status(ours.path, Origin=f"http://{ours.netloc}") == 200
    assert status("/") == status("/1") == status(f"{ours.path[:-2]}/") == 403
    assert status(ours.path, Host=f"elsewhere.invalid:{ours.port}") == 403
    assert status(f"{ours.path}example", "POST", Origin="http://elsewhere.invalid") == 403
    assert status(f"{ours.path}example", "POST", Origin="null") == 403
    assert status(f"{ours.path}999") == 404
