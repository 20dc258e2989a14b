"""No failure or interruption destroys a file, or leaves a publication half replaced."""

import errno
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

import duos
from support import mentions, refused, write_text

JOB = duos.example("connection")
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX links, modes and signals")


def contents(folder):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir()}


def test_a_roundabout_path_does_not_reach_an_input(folder):
    duos.init("connection", "in.xlsx")
    before = contents(".")
    mentions(refused("build", "in.xlsx", "-o", "nosuch/../in.xlsx"), "also an input")
    mentions(refused("init", "network", "-o", "nosuch/../in.xlsx"), "exists")
    assert contents(".") == before


@pytest.mark.slow
@pytest.mark.parametrize("error", [OSError(errno.EIO, "Input/output error"), KeyboardInterrupt()], ids=repr)
@pytest.mark.parametrize("is_first", [True, False])
def test_a_publication_is_replaced_whole_or_not_at_all(folder, monkeypatch, error, is_first):
    Path("out").mkdir() if is_first else duos.load(JOB).publish("out", engines=["ironcalc"])
    before, calls, replace = contents("out"), [], Path.replace

    def fail_second(path, target):
        calls.append(target)
        if len(calls) == 2:
            raise error
        return replace(path, target)

    monkeypatch.setattr(Path, "replace", fail_second)
    with pytest.raises((duos.InputError, KeyboardInterrupt)):
        duos.load(JOB, set={"cic_charges": 4000}).publish("out", engines=["ironcalc"])
    assert contents("out") == before


@posix_only
def test_a_replaced_file_keeps_its_permissions_and_its_links(folder):
    real = write_text("real.xlsx", "old")
    real.chmod(0o640)
    Path("link.xlsx").symlink_to(real)
    duos.load(JOB).build("link.xlsx")
    assert Path("link.xlsx").is_symlink() and real.read_bytes().startswith(b"PK")
    assert real.stat().st_mode & 0o777 == 0o640


@pytest.mark.parametrize(
    "arguments",
    [
        ["build", JOB, "-o", f"{'x' * 300}.xlsx"],
        ["publish", JOB, "-o", "x" * 300],
        ["run", "x" * 300],
        ["verify", "x" * 300],
        ["demo", "-o", "plain/file"],
        ["init", "cdcm", "-o", "plain/file.csv"],
    ],
    ids=lambda arguments: arguments[0],
)
def test_a_bad_name_gives_one_line(folder, arguments):
    write_text("plain", "A file, not a folder.")
    assert len(refused(*arguments).splitlines()) == 1


def test_a_leading_tilde_is_the_home_folder(folder, monkeypatch):
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(folder / "home"))
    assert duos.load(duos.init("connection", "~/in.csv")).build("~/out.xlsx") == folder / "home" / "out.xlsx"


def test_a_proposal_that_nests_too_deeply_for_excel_is_refused(folder):
    proposal = write_text(
        "deep.py",
        "from duos.rules import rule, where\n"
        "@rule()\n"
        "def increase(requested):\n"
        '    """Deep."""\n'
        "    result = requested\n"
        "    for step in range(70):\n"
        "        result = where(requested < -step - 1, step, result)\n"
        "    return result\n",
    )
    mentions(refused("build", JOB, "--rules", proposal, "-o", "out.xlsx"), "increase", "64 levels")


@posix_only
@pytest.mark.slow
@pytest.mark.parametrize(
    "stop", [lambda run: os.killpg(run.pid, signal.SIGINT), subprocess.Popen.kill], ids=["ctrl-c", "kill"]
)
def test_stopping_a_folder_run_stops_its_workers(folder, stop):
    Path("in").mkdir()
    for number in range(40):
        Path(f"in/{number}.csv").write_bytes(duos.example("cdcm").read_bytes())
    run = subprocess.Popen(
        [sys.executable, "-m", "duos", "build", "in", "-o", "out", "--jobs", "2"],
        start_new_session=True,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    )
    while not list(Path().glob("out/*.xlsx")):
        assert run.poll() is None
        time.sleep(0.05)
    stop(run)
    # The pipe closes only when every worker has ended too.
    assert b"Traceback" not in run.communicate(timeout=120)[1]
    assert len(list(Path().glob("out/*.xlsx"))) < 10
