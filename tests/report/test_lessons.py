"""The lessons' code and solutions run, and say what their prose says."""

import re
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

from retrohazard import InputError
from retrohazard.report._lesson import lessons, parsed
from support import ROOT

pytestmark = pytest.mark.xdist_group("lessons")  # they are run once
NUMBER = r"[-+]?\d+\.?\d*(?:e[-+]\d+)?"


@pytest.fixture(scope="module")
def course():
    return lessons(solutions=True)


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
    assert abs(numbers(2, 3)[-2]) > 1 > numbers(2, 3)[-1]  # rounding noise has either sign
    assert numbers(3, 2)[0] > 2 * numbers(3, 2)[1]
    assert numbers(3, 3)[0] > 0
    assert -numbers(4, 2)[1] > abs(numbers(4, 2)[2])
    assert numbers(6, 2)[1::3].count(10) == 1
    kept, among, chosen = numbers(7, 2)
    assert (among, chosen / kept) == (kept, pytest.approx(1 / 3, abs=0.05))
    _, port, command = (exercise.solution[-1].output for exercise in course[9].exercises)
    assert (port.split()[0], ".1969 for .1968" in port, command.count("passed")) == (
        "True",
        True,
        2,
    )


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
def test_the_notebooks_run(run, course):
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
