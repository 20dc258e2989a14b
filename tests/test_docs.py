"""Each page's `sh` and `python` blocks run in order in an empty folder. A block marked file= is saved there."""

import re
import shlex
from pathlib import Path

import generate_reference
import pytest

from support import command

ROOT = Path(__file__).parent.parent
PAGES = {path.name: path for path in (ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md")))}
TEXTS = {name: path.read_text(encoding="utf-8") for name, path in PAGES.items()}
BLOCK = re.compile(r"^```(\w+)(?: file=(\S+))?\n(.*?)^```$", re.MULTILINE | re.DOTALL)


@pytest.mark.parametrize("page", [name for name, text in TEXTS.items() if "```sh" in text])
def test_the_examples_run(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for language, file, text in BLOCK.findall(TEXTS[page]):
        if file:
            Path(file).parent.mkdir(exist_ok=True)
            Path(file).write_text(text, encoding="utf-8")
        elif language == "python":
            exec(text, {})
        elif language == "sh":
            for line in text.splitlines():
                program, *arguments = shlex.split(line, comments=True)
                result = command(*arguments)
                assert (program, result.exit_code) == ("duos", 0), f"{line}\n{result.output}"


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\((?!https:)([^)#]+)#?([^)]*)\)", TEXTS[page]):
        path = PAGES[page].parent / target
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", own).lower().replace(" ", "-") for own in headings]


def test_the_proposal_shown_is_the_one_shipped():
    assert (ROOT / "docs/examples/proposal.py").read_text(encoding="utf-8") in TEXTS["analysis.md"]


def test_the_input_reference_is_up_to_date():
    assert TEXTS["inputs.md"] == generate_reference.page(), "Run: python3 tasks.py published"
