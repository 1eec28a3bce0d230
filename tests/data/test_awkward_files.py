"""Small files that are easy to misread, and the advice that the reader gives on generated ones."""

import csv
import json
import shlex
import warnings
from pathlib import Path

import numpy as np
import pytest

from retrohazard import InputError, LifeData, read
from retrohazard._core.errors import Option

FILES = Path(__file__).parent / "files"
with (FILES / "expected.csv").open() as file:
    EXPECTED = list(csv.DictReader(file))


@pytest.mark.parametrize("row", EXPECTED, ids=lambda row: row["file"])
def test_a_small_file_has_an_allowed_outcome(run, row):
    status, out, err = run(
        ["bound", str(FILES / row["file"]), "--json", *shlex.split(row["options"])]
    )
    if status:
        assert ("refuse" in row["outcome"], err.count("\n")) == (True, 1), err
        return
    wanted = [float(row[key] or "nan") for key in ("failures", "censored", "total_time")]
    right = list(json.loads(out)["data"].values()) == pytest.approx(wanted)
    assert right or ("warn" in row["outcome"] and "warning" in err)


def test_two_voltages(run):
    line = ["trend", str(FILES / "two-stress-levels.csv")]
    assert "differ between the groups of column 'voltage'" in run(line)[2]
    status, out, err = run([*line, "--by", "voltage", "--json", "--plot", "both.png"])
    groups = json.loads(out)["groups"]
    assert (status, err, [group["group"] for group in groups]) == (0, "", ["20", "40"])
    for group in groups:
        alone = json.loads(run([*line, "--where", f"voltage={group['group']}", "--json"])[1])
        assert group["pvalue"] == alone["pvalue"] > 0.05
        assert group["data"] == alone["data"]


def test_a_group_with_no_answer_does_not_stop_the_others(run):
    Path("lots.csv").write_text("lot,hours\nA,4\nA,9\nB,50+\n")
    status, out, err = run("fit lots.csv --model exponential --by lot")
    assert (status, "estimated at 6.5" in out, "There is no answer" in out) == (0, True, True)
    assert "warning: lot = B: the data have no failures" in err
    assert run("trend lots.csv --by lot --where lot=B")[0] == 2


def generated(seed):
    """A file's text, its true data, and the right value of each option."""
    rng = np.random.default_rng(seed)

    def pick(*options):
        return options[rng.integers(len(options))]

    n, delimiter = int(rng.integers(4, 12)), pick(",", ";", "\t", " ")
    mark = pick(".", ",") if delimiter in ";\t" else "."
    times = np.round(rng.uniform(3, 900, n), pick(0, 1, 3))
    failed = rng.permutation(np.append([True, False], rng.random(n - 2) < 0.5)) | pick(
        False, False, True
    )
    counts = rng.integers(1, 9, n) if pick(0, 0, 1) else None
    name = pick("time", "Hours", "age", "Kilocycles", "Survival", "wear", "failure_time", "t")
    columns = {"time": (name, [f"{t:g}".replace(".", mark) for t in times])}
    truth = {"status": "none", "count": "none", "decimal": mark}
    if not failed.all():
        title, yes, no = pick(
            ("status", "F", "S"), ("Event", "Failed", "Censored"), ("censor", "0", "1"),
            ("delta", "1", "0"), ("status", "2", "1"), ("Ausfall", "ja", "nein"),
            ("mode", "Seal", "ok"), ("censored", "0", "1"), ("x", "1", "0"),
        )  # fmt: skip
        columns["status"], truth["failed_value"] = (title, np.where(failed, yes, no)), yes
    if counts is not None:
        columns["count"] = pick("count", "qty", "weight", "bulbs", "k", "lot_size"), counts
    for title, cells in (
        (pick("serial", "id"), [f"U{i}" for i in range(n)]),
        ("Model_Year", rng.integers(2001, 2020, n)),
        (pick("Celsius", "stress", "depth"), rng.integers(20, 200, n)),
        ("N", np.arange(1, n + 1)),
    ):
        if pick(0, 0, 1):
            columns[title] = title, cells
    keys = list(rng.permutation(list(columns)))
    truth |= {key: keys.index(key) + 1 for key in ("time", "status", "count") if key in keys}
    truth["ignore"] = [key for key in keys if key not in truth]
    titles = pick([], [], ["Relay test"], ["Relays of lot B were run to wear-out", ""], ["2024"])
    rows = zip(*([columns[key][0], *map(str, columns[key][1])] for key in keys), strict=True)
    text = "\n".join([*titles, *map(delimiter.join, rows)])
    return text, LifeData.from_events(times, failed, counts), truth | {"skip_rows": len(titles)}


@pytest.mark.parametrize("files", [300, pytest.param(1500, marks=pytest.mark.slow)])
def test_following_the_advice_leads_to_the_right_answer_or_to_a_refusal(tmp_path, files):
    """The user knows the file, and gives each option that a message names its true value."""
    path, right, advised = tmp_path / "life.csv", 0, 0
    for seed in range(files):
        text, expected, truth = generated(seed)
        path.write_text(text)
        options = {}
        while True:
            try:
                with warnings.catch_warnings(action="error"):
                    data = read(path, **options)
            except (InputError, UserWarning) as advice:
                named = {part.name for part in advice.remedy if isinstance(part, Option)}
                if not (new := (named & truth.keys()) - options.keys()):
                    break
                options |= {name: truth[name] for name in new}
            else:
                assert data == expected, (seed, options, text)
                right, advised = right + 1, advised + bool(options)
                break
    assert right > files * 14 / 15
    assert advised > files / 3
