import csv
import io
from pathlib import Path

import pytest

import duos
from support import RATE_1, command, mentions, printed, refused, write_text

CDCM = duos.example("cdcm", 2021)
RETURNS = {"2022": 0.04, "2023": 0.05}


@pytest.fixture
def years(folder):
    Path("years").mkdir()
    for name, rate in RETURNS.items():
        write_text(f"years/{name}.changes.csv", f"1010. General\n,Rate of return\nAll,{rate}\n")
    return "years"


@pytest.mark.parametrize("jobs", (1, 2))
def test_one_bad_file_does_not_stop_the_rest(years, jobs):
    write_text("years/2020.csv", "1010. General\n,Rate of return\nAll,high\n")
    write_text("years/tariffs.csv", "tariff,price\nA,1\n")
    result = command("run", CDCM, years, "--jobs", jobs, "--format", "csv")
    assert result.exit_code == 2
    mentions(result.stderr, "Error: 2020", "'high'")
    mentions(result.stderr, "Note", "tariffs.csv", "passed over")
    singles = [
        [name, *row]
        for name, rate in RETURNS.items()
        for row in printed("run", CDCM, f"--set=rate_of_return={rate}")[1:]
    ]
    assert list(csv.reader(io.StringIO(result.stdout)))[1:] == singles


def test_a_workbook_for_each(years):
    assert command("build", CDCM, years, "-o", "built", "--jobs", 1).exit_code == 0
    assert {path.stem: duos.load(path)["rate_of_return"] for path in Path("built").iterdir()} == RETURNS
    mentions(refused("build", CDCM, years, "-o", years), "holds the inputs")


def test_folders_pair_by_name(years):
    Path("bases").mkdir()
    for name in ("2023", "2024"):
        Path(f"bases/{name}.inputs.csv").write_bytes(CDCM.read_bytes())
    batch = duos.diff_many(["bases"], ["bases", years])
    assert batch.ok and set(batch.result.index.get_level_values("dataset")) == {"2023"}
    single = duos.diff(duos.load(CDCM), duos.load(CDCM, set={"rate_of_return": 0.05})).result
    assert batch.result.loc["2023"].equals(single)
    mentions("\n".join(batch.warnings), "no file for 2024")


def test_a_folder_of_real_companies(reference):
    result = duos.run_many(reference / "cdcm" / "2013").result
    assert len(result) == 10 * 67 and result.loc[("ENWL", "Domestic Unrestricted"), RATE_1] == 2.887


def test_an_empty_folder(folder):
    mentions(refused("run", folder, "--jobs", 1), "No dataset")


def test_a_wildcard_passes_over_lock_files_and_takes_brackets_as_they_are(folder):
    (folder / "work [2027]").mkdir()
    duos.init("connection", "work [2027]/job.xlsx")
    (folder / "work [2027]" / "~$other.xlsx").write_bytes(b"\x05someone")
    assert printed("run", "work [2027]/*.xlsx") == printed("run", duos.example("connection"))
