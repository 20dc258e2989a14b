"""Each page's `sh` and `python` blocks run in order in an empty folder. A block marked file= is saved there."""

import re
import shlex
from pathlib import Path

import generate_reference
import pytest

from duos.cli import commands
from support import command

ROOT = Path(__file__).parent.parent
PAGES = {path.name: path for path in (ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md")))}
TEXTS = {name: path.read_text(encoding="utf-8") for name, path in PAGES.items()}
BLOCK = re.compile(r"^```(\w+)(?: file=(\S+))?\n(.*?)^```$", re.MULTILINE | re.DOTALL)


@pytest.mark.slow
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
                program, *arguments = shlex.split(line)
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
    assert TEXTS["input-tables.md"] == generate_reference.page(), "Run: python3 tasks.py published"


def is_portable(line):
    """Outside double quotes, cmd or PowerShell would take one of these for something else."""
    return not re.search(r"[#'`$%,;&|<>^(){}\[\]*]", re.sub(r'"[^"$`%]*"', "", line))


@pytest.mark.parametrize("page", PAGES)
def test_commands_can_be_typed_on_windows(page):
    lines = [line for kind, _, text in BLOCK.findall(TEXTS[page]) if kind == "sh" for line in text.splitlines()]
    assert [line for line in lines if not is_portable(line)] == []


def test_so_can_the_examples_in_the_help():
    helps = [getattr(option, "help", "") or "" for own in commands.commands.values() for option in own.params]
    examples = [found for text in helps for found in re.findall(r'"[^"]*=[^"]*"|\S*\w\S*=\S*\w', text)]
    assert len(set(examples)) >= 5 and all(map(is_portable, examples))
