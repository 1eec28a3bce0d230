"""The lessons' code and solutions run, and say what their prose says."""

import re
from pathlib import Path

import nbformat
import numpy as np
import pytest
from nbclient import NotebookClient

from report.course import already_run, lessons, shares_the_course
from retrohazard import InputError, modern
from retrohazard.report import _notebooks
from retrohazard.report._lesson import parsed
from support import ROOT

pytestmark = shares_the_course
NUMBER = r"[-+]?\d+\.?\d*(?:e[-+]\d+)?"


@pytest.fixture(scope="module")
def course():
    return lessons()


def of_kind(kind, cells):
    return [cell for cell in cells if cell.kind == kind]


def test_each_number_in_bold_is_printed_by_the_code_beside_it(course):
    checked = 0
    for lesson in course:
        for cells in (lesson.body, *(exercise.solution for exercise in lesson.exercises)):
            printed = re.findall(NUMBER, " ".join(c.output for c in cells))
            assert any(cell.output for cell in cells)
            for bold in re.findall(
                r"\*\*([-+\d.e]+)\*\*", " ".join(c.text for c in of_kind("prose", cells))
            ):
                assert float(bold) in map(float, printed), (lesson.name, bold)
                checked += 1
    assert checked > 25


def test_the_solutions_bear_out_their_conclusions(course):
    def numbers(lesson, exercise):
        output = course[lesson].exercises[exercise - 1].solution[-1].output
        return [float(x) for x in re.findall(NUMBER, output)]

    assert 92 < numbers(0, 3)[0] < 98
    assert numbers(1, 3)[-1] > 10
    _, _, trusted, _, at_50, _, _, at_70, _ = numbers(2, 2)
    assert trusted < 1e-3 < 1 < abs(at_50) < abs(at_70)  # rounding noise has either sign
    _, _, error, in_single = np.reshape(numbers(2, 3), (3, 4)).T
    assert np.abs(error).max() < 1e-5  # "right to about five places"
    assert np.abs(in_single - error).max() < 1e-6  # "changes only the seventh"
    steps = course[3].exercises[2].solution[-1].output.split()
    assert steps[::2] == ["Muller", *["bisection"] * 3, *["Muller"] * 3]
    assert float(steps[-1]) == 0.00723  # the safeguarded root finder's root, in the lesson
    gains = re.findall(r"gain of (\S+)", course[4].exercises[1].solution[-1].output)
    assert [round(float(gain)) for gain in gains] == [7, 6, 5]
    plain, scaled, *ieee = re.findall(r"\d\S+\d|inf", course[4].exercises[2].solution[-1].output)
    assert (plain, scaled, ieee) == (f"{2**63.5:.3e}", "5.000e+30", ["inf", "5.000e+30"])
    assert numbers(6, 2)[1::3].count(10) == 1
    kept, among, chosen, *negatives = numbers(7, 2)
    newton, mle, _, astray, second_mle, end = numbers(7, 3)
    assert (newton, second_mle < end < astray) == (mle, True)
    assert negatives == [2, 4, 6]
    assert (among, chosen / kept) == (kept, pytest.approx(1 / 3, abs=0.05))
    _, port, command = (exercise.solution[-1].output for exercise in course[9].exercises)
    assert (port.split()[0], ".1969 for .1968" in port, command.count("passed")) == (
        "True",
        True,
        2,
    )


def test_the_lessons_bear_out_their_claims(course):
    three, four, seven = (course[i].names for i in (3, 4, 7))
    run = three["run"]
    assert run.residuals[0] < run.residuals[2] > run.residuals[1]  # the first three are bent
    true = modern.estimated_mean_cdf(477, mean=1 / run.iterates[1], units=10, duration=50) - 0.95
    assert round(true, 2) == -0.2
    assert run.iterates[3] < 0
    assert run.residuals[6] < 0 < run.residuals[7]  # a bracket, which is then thrown away
    assert not run.converged
    assert three["chart"].coverage[0, 0] == pytest.approx(0.88, abs=0.01)  # as lesson 2 says

    errors = [float(four["area"](x)) - four["area"](four["t"]) for x in four["formats"].values()]
    assert errors[0] / errors[2] == pytest.approx(20, abs=1)
    assert 1e-3 < -errors[1] < 2e-3
    argonne = of_kind("python", course[4].body)[-1].output
    assert re.findall("True|False", argonne) == ["True", "False"] * 2

    old, times = seven["old"], seven["t"]
    assert np.sum(old.b_roots.real > 0) == 1
    assert old.b > times.size / (times @ times)
    assert np.all(old.a + 2 * old.b * times > 0)  # so no density is negative in this sample


def test_the_text_does_not_answer_the_exercises(course):
    def words(cells):
        return " ".join(" ".join(cell.text for cell in cells).split())

    for lesson, exercise, answer in (
        (4, 3, "largest word"),
        (5, 3, "matters more"),
        (5, 3, "only **3** lifetimes"),
        (9, 1, "2, 6, 6"),
    ):
        exercise = course[lesson].exercises[exercise - 1]
        assert answer in words(exercise.solution)
        assert answer not in words(exercise.question) + words(c for x in course for c in x.body)
    output = course[9].exercises[0].solution[-1].output
    assert re.findall(r": (\d+)", output) == ["1", "1", "2", "2", "6", "6"]


def test_each_notebook_starts_with_what_to_install(course):
    for lesson in course:
        assert '`%pip install "/its/path[plot]"`' in next(_notebooks._cells(lesson))[1]


def test_a_notebook_has_only_the_minus_sign_that_python_accepts(course):
    assert [text for x in course for _, text in _notebooks._cells(x) if "−" in text] == []


def test_listings_are_the_sources_own_lines(course):
    for lesson in course:
        kinds = {exercise.title.partition(". ")[2] for exercise in lesson.exercises}
        assert kinds == {"By hand", "By computer"}
        for cell in of_kind("listing", lesson.body):
            source = (ROOT / "fortran" / cell.settings["file"]).read_text()
            assert " ".join(cell.text.split()) in " ".join(source.split())
    assert "argphe = dumm/(2.0_wp*sqrt(bhat))" in of_kind("listing", course[6].body)[0].text


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("#### Solution", "before any exercise"),
        ("```figure\ndraw = wobble\n```", "not valid TOML"),
        ("```figure\ndraw = 'wobble'\n```", "needs the key 'caption'"),
        ("```listing\nfile = 'rand1966/hastings.F90'\nfrom = 'zz'\nto = 'end'\n```", "no line of"),
    ],
)
def test_a_lesson_that_was_edited_badly(source, message):
    with pytest.raises(InputError, match=message):
        parsed("1-mine", source)


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::DeprecationWarning", "ignore::ResourceWarning")  # Jupyter's
def test_the_notebooks_run(run, course, monkeypatch):
    monkeypatch.setattr(_notebooks, "lessons", already_run)
    assert run("report --notebooks class") == (0, "Wrote 10 notebooks in class.\n", "")
    assert not Path("retrohazard.html").exists()
    for lesson in course:
        notebook = nbformat.read(Path("class", f"{lesson.name}.ipynb"), as_version=4)
        nbformat.validate(notebook)
        NotebookClient(notebook, timeout=300).execute()
        outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
        printed = "".join(output.text for output in outputs if output.get("name") == "stdout")
        assert printed.split() == " ".join(cell.output for cell in lesson.body).split()
        images = sum("image/png" in output.get("data", {}) for output in outputs)
        assert images == len(of_kind("figure", lesson.body))

    Path("class", "0-life-tests.ipynb").unlink()
    assert "use --force" in run("report --notebooks class")[2]
    assert not Path("class", "0-life-tests.ipynb").exists()
