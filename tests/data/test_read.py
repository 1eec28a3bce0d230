import codecs
import cProfile
import csv
import io
import json
import warnings
from contextlib import suppress
from itertools import zip_longest

import numpy as np
import pandas as pd
import pytest

from retrohazard import DataWarning, InputError, LifeData, read, read_groups, read_stages
from retrohazard._core.errors import collected
from retrohazard._core.source import MAX_BYTES, MAX_ROWS

EXPECTED = LifeData([4, 9], [50])
STATUSES = [
    ("status", "F", "S"),
    ("State", "failed", "Suspended"),
    ("anything", "FAILED", "alive"),
    ("censored", "F", "C"),
    ("failed", "1", "0"),
    ("Event", "TRUE", "FALSE"),
    ("status", "yes", "no"),
    ("Censored", "0", "1"),
    ("right_censored", "no", "yes"),
]


@pytest.fixture
def saved(tmp_path):
    def saved(content):
        path = tmp_path / "life.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return saved


@pytest.mark.parametrize("seed", range(400))
def test_round_trip(saved, seed):
    rng = np.random.default_rng(seed)

    def pick(*options):
        return options[rng.integers(len(options))]

    times = np.round(rng.exponential(50, 9) + 0.01, pick(1, 2, 5, 14))
    failed = np.append([True, False], rng.random(7) < 0.6)
    delimiter, counts = pick(",", ";", "\t"), None
    mark = pick(".", ",")
    text = [repr(t).replace(".", mark) for t in times.tolist()]
    name = pick("time", "Time (h)", "HOURS", "Life [µs]", "time_to_failure")
    match pick("plus", "status", "counts", "sides"):
        case "plus":
            table = [
                [name],
                *([t + "+" * (not f)] for t, f in zip(text, failed.tolist(), strict=True)),
            ]
        case "sides":
            sides = ([t for t, f in zip(text, failed, strict=True) if f == side] for side in (1, 0))
            header = pick(["Failures", "Right censored"], ["failure times (h)", "Suspensions (h)"])
            table = [header, *map(list, zip_longest(*sides, fillvalue=""))]
        case layout:
            title, *words = pick(*STATUSES)
            table = [[name, title], *([t, words[not f]] for t, f in zip(text, failed, strict=True))]
            if layout == "counts":
                counts = rng.integers(1, 5, 9)
                table = [
                    [*row, c] for row, c in zip(table, [pick("count", "Qty"), *counts], strict=True)
                ]
    if pick(0, 1):
        table = [
            [f"SN-{i}" if i else "Serial", *row, "a, b; é" if i else "Notes"]
            for i, row in enumerate(table)
        ]
    if pick(0, 1):
        table.insert(
            rng.integers(2, len(table)), pick([], [""] * len(table[0]) * (len(table[0]) > 1))
        )
    table = (
        pick([], [["Pump life test, 2024"], []], [["Lot", "42"], ["Time unit", "hours"]]) + table
    )
    out = io.StringIO()
    quoting, ending = pick(csv.QUOTE_MINIMAL, csv.QUOTE_ALL), pick("\n", "\r\n", "\r")
    csv.writer(out, delimiter=delimiter, quoting=quoting, lineterminator=ending).writerows(table)
    content = out.getvalue().encode(
        pick("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252")
    )
    assert read(saved(content)) == LifeData.from_events(times, failed, counts)


@pytest.mark.parametrize(
    "text",
    [
        "4\n9\n50+",
        "4\n\n9\n50 +\n\n",
        "My pumps\n4\n9\n50+\n",
        "4,F\n9,F\n50,S\n",
        "4,F,1\n9,F,1\n50,S,1\n60,S,0",
        "4,0\n9,00\n50,0+\n",
        "  time   status\n   4  F\n   9  F\n  50  S\n",
        "Time (h) Status\n4 F\n9 F\n50 S\n",
        "time, status\n4, F\n9 , f\n50,  S \n",
        "sep=;\ntime;status\n4;F\n9;F\n50;S\n",
        "time,status,\n4,F,\n9,F,,\n50,S\n",
        "time,failed\n4e0,1.0\n+9.,1.0\n.5E+2,0.0\n",
        "time,failed\n4,T\n9,T\n50,F\n",
        '"","time","status"\n"1",4,1\n"2",9,1\n"3",50,0\n',
        "time,status (0 = failed)\n4,0\n9,0\n50,1\n",
        "failure time,censored\n4,0\n9,0\n50,1\n",
        "failures,censored\n4,50\n9\n",
        "failures,censored\n4,\n,50\n9,\n",
        'time,status,note\n4,F,"two\nlines"\n9,F,\n50,S,5" pipe\n',
        "Zeit,Zustand\n4,failed\n9,failed\n50,alive\n",
        "hours,status (censored=1)\n4,0\n9,0\n50,1\n",
        "time,status\nh,-\n4,Fail\n9,Fail\n50,Pass\n",
        '"time" "status"\n"1" 4 1\n"2" 9 1\n"3" 50 0\n',
        "# time status\n4 1\n9 1\n50 0\n",
        '"","x"\n"1",4\n"2",9\n"3",50+\n',
        "Time to failure,Still running\n4,50\n9,\n",
        "Number in State,State F or S,State End Time\n1,F,4\n1,F,9\n1,S,50\n",
        "Foo,Event\n4,Failed\n9,Failed\n50,Censored\n",
        "Model Year,Odometer,Status\n2014,4,F\n2017,9,F\n2019,50,S\n",
        "Year,Wear,Status\n2014,4,F\n2017,9,F\n2019,50,S\n",
        "Run of 3 relays, in hours\nand cycles = 12\n\n4 F\n9 F\n50 S\n",
        "Life test of 3 pumps\n=====\nhours status\n----- ------\n4 F\n9 F\n50 S\n=====\n",
        "| hours | status |\n|---|---|\n| 4 | F |\n| 9 | F |\n| 50 | S |\n",
        "Hours to failure   Unit status\n4 F\n9 F\n50 S\n",
        "hours,status,volts\n4\tF\t2\n9\tF\t2\n50\tS\t3\n",
        "hours\t\tstatus\n4\t\tF\n9\t\t\tF\n50\tS\n",
        "hours,status,,Mean,21\n4,F,,SD,25\n9,F,,,\n50,S,,,\n",
        ",0\n0,4\n1,9\n2,50+\n",
        "side,time,status\nleft,4,F\nright,9,F\nleft,50,S\n",
        "Time to failure\n4,F,1\n9,F,1\n50,S,1\n",
        "2024\ncensored,time\n0,4\n0,9\n1,50\n",
    ],
)
def test_forms(saved, text):
    assert read(saved(text)) == EXPECTED


@pytest.mark.parametrize(
    ("text", "times"),
    [
        ("4 9 11 18\n", [4, 9, 11, 18]),
        ("time\n1.234\n", [1.234]),
        ("time\n1,234\n2,5\n", [1.234, 2.5]),
        ('time,status\n"1,234",F\n2.5,F\n', [1234, 2.5]),
        ("time;status\n1.234,5;F\n2.000;F\n", [1234.5, 2000]),
        ("time;status\n1\u00a0234;F\n", [1234]),
    ],
)
def test_numbers(saved, text, times):
    assert read(saved(text)) == LifeData(times)


def test_every_digit_is_read_correctly(saved):
    rng = np.random.default_rng(0)
    values = (10 ** rng.uniform(-5, 16, 300000)).tolist()
    cells = [repr(v) if i % 3 else f"{v:.{i % 19}f}" for i, v in enumerate(values)]
    cells += [f"{v * 10.0 ** (i % 41 - 20):.{i % 19}e}" for i, v in enumerate(values[:150000])]
    cells += [
        "9007199254740993",
        "9007199254740992.5",
        "1.00000000000000011102230246251565404236316680908203126",
    ]
    assert read(saved("\n".join(cells))).failures.tolist() == list(map(float, cells))


@pytest.mark.parametrize(
    ("text", "option", "settled"),
    [
        ("time,censor\n4,0\n9,0\n50,1", "--failed-value", {"failed_value": 0}),
        ("time,flag\n4,1\n9,1\n50,0", "--failed-value", {"failed_value": 1}),
        ("time,status\n4,2\n9,2\n50,1", "--failed-value", {"failed_value": 2}),
        ("time,not failed\n4,0\n9,0\n50,1", "--failed-value", {"failed_value": 0}),
        ("4\t1\n9\t1\n50\t0", "--failed-value", {"failed_value": 1}),
        ("time,status\n4,burnt\n9,burnt\n50,fine", "--failed-value", {"failed_value": "burnt"}),
        ("time,x\n4,1\n9,1\n50,0", "--status", {"status": "x", "failed_value": 1}),
        ("time,failed,censored\n4,1,0\n9,1,0\n50,0,1", "--status", {"status": 2}),
        ("4,1\n9,1\n50,0", "--decimal", {"decimal": ".", "failed_value": 1}),
        ("time;status\n4,000;F\n9,000;F\n50,000;S", "--decimal", {"decimal": ","}),
        ("time;status\n4.000;F\n9.000;F\n50.000;S", "--decimal", {"decimal": "."}),
        ("hours,cycles,status\n4,7,F\n9,8,F\n50,3,S", "--time", {"time": "Hours", "ignore": 2}),
        ("x,y\n4,50\n9,", "--time", {"failures": "x", "censored": "y"}),
        ("0 = failed\ntime,status\n4,0\n9,0\n50,1", "--failed-value", {"failed_value": 0}),
        ("Pump,Elapsed,Status\n101,4,F\n205,9,F\n7,50,S", "--time", {"time": 2, "ignore": 1}),
        ("Duration,Failed at,status\n50,4,F\n50,9,F\n50,50,S", "--time", {"time": 2, "ignore": 1}),
        ("Zeit;Ausfall\n4;ja\n9;ja\n50;nein", "--status", {"status": 2, "failed_value": "ja"}),
        ("N,time,status\n1,4,F\n2,9,F\n3,50,S", "--count", {"count": "none"}),
        ("Seal age,Survival,Status\n1.5,4,F\n2,9,F\n3,50,S", "--time", {"time": 2, "ignore": 1}),
        ("Log 7\n2024,5\ntime,status\n4,F\n9,F\n50,S", "--skip-rows", {"skip_rows": 2}),
        ("time,status,weight\n4,F,3\n9,F,4\n50,S,3", "--count", {"ignore": ["weight"]}),
    ],
)
def test_nothing_is_guessed(saved, text, option, settled):
    with pytest.raises(InputError, match=option):
        read(saved(text))
    assert read(saved(text), **settled) == EXPECTED


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("time,status\n2,F\n,F\n6,\n8,C", "line 3: the time is missing: ',F'"),
        ("time,status\n2,F\n6,\n8,C", "line 3: the status is missing: '6,'"),
        (",F\n6,F", "line 1: the time is missing"),
        ("oops,F\n6,F", "line 1: the time 'oops'"),
        ("time,status\nunknown,failed\n6,failed", "line 2: the time 'unknown'"),
        ("NaN\n4\n9", "line 1"),
        ("4x\n9", "line 1"),
        ("time\n\n4\n-9", "line 4: the time is negative"),
        ("time,status\r\n\r\n4,F\r\n\r\n-9,F\r\n", "line 5: the time is negative"),
        ("time\n4\ne+05", "line 3"),
        ("time\n4\ninf", "line 3"),
        ("time\n4\n1e999", "line 3"),
        ("time\n4\n1_0", "line 3"),
        ("time\n4\n+", "line 3"),
        ("time\n4\n#N/A\n9", "line 3"),
        ("time\n4\ntime\n9", "line 3"),
        ("4,F\ntime,status\n9,F", "line 1: data come before"),
        ("time,status,count\n4,F,1.5", "line 2: the count"),
        ("time,status\n4+,F", "line 2: the \\+"),
        ("time,status\n4,F\n4,5,F", "line 3.*more cells"),
        ("time;status\n4,5;F\n4.5;F", "line 3.*decimal mark"),
        ("id time temp\n1 4 80\n2 80", "line 3.*missing"),
        ('time,note\n4,"open\n9,x\n', "line 2.*quoted"),
        ("failures,censored,note\n4,50,\n,,lost", "line 3: the time is missing"),
        ("failures,censored\n4,50\n,60\n9,", "line 3: the time is missing"),
        ("time\n4,5\nlost\n9,25\n7,75", "line 3: the time 'lost'"),
        ("Unit,hours\nA,4\nB,9\nTotal,13", "line 4: this is a summary"),
        ("Unit,hours\nA,4\nB,9\n,13", "line 4: this looks like a total"),
        ("id,time\na,4\n# b,9\nc,11", "line 3.*commented out"),
        ("time,unit\n4,h\n540,min", "line 3: the unit"),
        ("time,note\n4,\n50,did not fail", "--status"),
        ("Pump,Removed,Status\n101,2021-01-01,F", "dates are not durations"),
        ("Week,Failures\n1,3\n2,2", "inspection intervals"),
        ("Inspection,Failures,Suspensions\n100,1,0\n200,4,3", "not supported"),
        ("hours,Number failed,Number suspended\n4,1,0\n50,0,2", "not supported"),
        ("1.200\n950\n12.000", "--decimal"),
        ("4h\n9\n11", "line 1"),
        ("O.5\n9\n11", "line 1"),
        ('time\n4\n""\n11', "line 3: the time is missing"),
        ("failures,left censored\n4,5", "only right censoring"),
        ("4 F x\n9 F\n50 S\n6 F", "line 2.*missing"),
        ("hoursl,hoursu,status\n1,2,F\n3,3,S", "inspection intervals.*scipy"),
        ("time,status\n1,left censored\n3,F", "left censoring"),
        ("entry,time,status\n1,4,F\n2,9,F", "entry ages.*lifelines"),
        ("t1,t2,status\n0,4,1\n4,9,0", "repairs.*entry ages"),
        ("car,miles,event\nA,5,Repair\nA,9,End", "repaired systems"),
        ("serial,hours\nA,5\nA,9\nB,2\nB,7", "repaired systems"),
        ("time\n2024-01-05\n2024-03-09", "dates are not durations"),
        ("time\n12:30:00\n15:00:00", "clock duration"),
        (",".join(["time"] * 1001) + "\n" + ",".join(["1"] * 1001), "more columns"),
        ("time\n4\n\x1b[2J", r"\\x1b"),
        ("time\n", "no rows"),
        ("just words\n", "no times"),
        (" \n,,\n", "empty"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "binary"),
        (b"\xd0\xcf\x11\xe0....", "xls"),
        (b"PK\x03\x04broken", "not a readable xlsx"),
    ],
)
def test_refusals(saved, text, message):
    with pytest.raises(InputError, match=f"life.csv: .*{message}"):
        read(saved(text))


def test_every_value_but_the_failed_ones_is_censored(saved, run):
    path = saved("hours,mode\n4,Seal\n9,Bearing\n50,Running\n")
    assert read(path, status="mode", failed_value=["seal", "Bearing"]) == EXPECTED
    assert read(path, status="mode", failed_value="Seal") == LifeData([4], [9, 50])
    line = ["fit", str(path), "--model", "exponential", "--status", "2", "--failed-value", "Seal"]
    assert "Taken as censored: 'Bearing', 'Running'." in run(line)[1]
    assert json.loads(run([*line, "--json"])[1])["columns"] == {
        "used": {"time": "hours", "status": "mode"},
        "ignored": [],
        "where": {},
        "censored_values": ["Bearing", "Running"],
    }
    with pytest.raises(InputError, match="'Sael' is not among"):
        read(path, status="mode", failed_value=["Sael", "Bearing"])


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("time,status\n4,F\n9,F\n50,fialed", {"failed_value": "F"}, "'fialed' was taken as"),
        ("entry,time,status\n1,4,F\n2,9,F\n3,50,S", {"time": "time"}, "an entry age"),
        ("age,wear,status\n4,1.5,F\n9,7,F\n50,3,S", {}, "'wear' could be the time"),
        ("serial,time,status\nA,4,F\nA,9,F\nB,50,F", {}, "repaired systems"),
        ("20 units on test\ntime\n4\n9\n50", {}, "line 1, '20 units on test'"),
        ("Survivors,17\ntime\n4\n9\n50", {}, "line 1"),
    ],
)
def test_what_was_passed_over_brings_a_warning(saved, text, options, message):
    with pytest.warns(DataWarning, match=message) as caught:
        assert read(saved(text), **options).total_time == 63
    assert caught[0].filename == __file__


def test_evidence_far_down_the_file_counts(saved):
    with pytest.raises(InputError, match="'note' could be a status"):
        read(saved("time,note\n" + "4,\n" * 20000 + "9,still running\n"))


def test_a_wrapped_list(saved):
    assert read(saved("4 9 11 18\n27 38\n")) == LifeData([4, 9, 11, 18, 27, 38])
    with pytest.raises(InputError, match="time='all'"):
        read(saved("9 4 11 18\n38 27 5 6\n"))
    assert read(saved("9 4 11 18\n38 27+\n"), time="all") == LifeData([4, 9, 11, 18, 38], [27])


LAMPS = "volts,lot,hours,status\n40.0,a,4,F\n20,a,130,F\n40,b,9,F\n20,b,,\n40,B,50,S\n"


def test_where_selects_rows_before_they_are_checked(saved):
    assert read(saved(LAMPS), where={"volts": 40}) == EXPECTED
    assert read(saved(LAMPS), where={"volts": [20, 40], "lot": "A"}) == LifeData([4, 130])
    with pytest.raises(InputError, match=r"no row has the value '30'; there are '40', '20'"):
        read(saved(LAMPS), where={"volts": 30})
    groups = read_groups(saved(LAMPS), by="lot", where={1: "40"})
    assert groups == {"a": LifeData([4]), "b": LifeData([9], [50])}


def test_groups_that_are_alike_seldom_bring_a_warning_and_unlike_ones_do():
    def warned(ratio, seed):
        rng = np.random.default_rng(seed)
        volts = rng.choice([20, 40], 60)
        frame = pd.DataFrame(
            {"volts": volts, "hours": rng.exponential(1 + (ratio - 1) * (volts > 30))}
        )
        with warnings.catch_warnings(record=True, action="always") as caught:
            read(frame)
        return any("'volts'" in str(warning.message) for warning in caught)

    assert sum(warned(1, seed) for seed in range(200)) <= 1  # the test's level is .001
    assert all(warned(10, seed) for seed in range(20))


def test_an_open_file_and_a_frame(saved):
    text = "Länge,hours,failed\nx,4,1\ny,9,1\nz,50,0\n"
    with saved(text).open("rb") as binary:
        assert read(binary) == read(io.StringIO(text), time="hours") == EXPECTED
    frame = pd.read_csv(io.StringIO(text)).astype({"failed": bool})
    assert read(frame[::-1]) == read(EXPECTED.to_scipy()) == EXPECTED
    assert read(pd.Series([1.234, 2.5])) == LifeData([1.234, 2.5])
    with pytest.raises(InputError, match="the table: row 2: the time is missing"):
        read(frame.assign(hours=[4, None, 50]))
    with pytest.raises(InputError, match="clock duration"):
        read(frame.assign(hours=pd.to_timedelta([4, 9, 50], "h")))
    with pytest.raises(InputError, match="a file or a DataFrame"):
        read([4, 9])


def test_limits(saved, tmp_path):
    with pytest.raises(InputError, match="10,000,000"):
        read(saved(b"1\n" * (MAX_ROWS + 200)))
    with saved("").open("wb") as file:
        file.truncate(MAX_BYTES + 1)
    with pytest.raises(InputError, match="500 MB"):
        read(tmp_path / "life.csv")


@pytest.mark.parametrize(
    ("labels", "order"),
    [
        ("10 2 1.5", "1.5 2 10"),
        ("0 -1 -2", "-2 -1 0"),
        ("1.9 1.10 1.9", "1.9 1.10"),
        ("Mk10 mk2 MK10", "mk2 Mk10"),
        ("\u00c9bauche E\u0301bauche fin", "\u00c9bauche fin"),
        ("prototype pilot final", "prototype pilot final"),
    ],
)
def test_the_order_of_stages(saved, labels, order):
    stages = read_stages(saved("Stage,time\n" + "".join(f"{s},4\n" for s in labels.split())))
    assert list(stages) == order.split()
    assert sum(data.n_units for data in stages.values()) == 3


@pytest.mark.parametrize(
    "name", ["No. of parts", "Number of DUTs", "parts", "# tested", "n_of_pumps"]
)
def test_a_column_that_says_how_many_is_not_passed_over(tmp_path, name):
    path = tmp_path / "life.csv"
    path.write_text(f"hours,status,{name}\n100,F,20\n300,F,10\n1000,S,1\n")
    with pytest.raises(InputError, match="count"):
        read(path)
    assert read(path, count=3).n_failures == 30


def test_a_comment_does_not_displace_the_times(saved):
    assert read(saved("# exported\n4,F\n9,S\n")) == LifeData([4], [9])


@pytest.mark.parametrize("mark", [b"", codecs.BOM_UTF8])
def test_a_windows_byte_among_utf_8_does_not_split_a_stage(saved, mark):
    rows = "stage,hours\nPré,4\n".encode() + "Pré,9\n".encode("cp1252") + "Pré,50+\n".encode()
    assert read_stages(saved(mark + rows)) == {"Pré": EXPECTED}


@pytest.mark.parametrize("header", ["hours", "remaining", None])
@pytest.mark.parametrize("cell", ["{}.5", "part {}"])
def test_the_work_on_a_wide_table_grows_only_with_its_cells(header, cell):
    """The work is counted in calls of functions, which no other load on the machine changes."""

    def work(width):
        rows = [[header, *(f"q {j} q" for j in range(width))]] if header else []
        rows += [[time, *[cell.format(time)] * width] for time in ("4", "9", "11")]
        file = io.StringIO("\n".join(map(",".join, rows)))
        with collected(), cProfile.Profile() as profile, suppress(InputError):  # no clear time
            read(file)
        return sum(entry.callcount for entry in profile.getstats())

    work(5)  # what is done only once
    assert work(200) < 4.4 * work(50)  # a tenth is allowed for longer names
