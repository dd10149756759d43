"""`build`, on a bank that is quick to make. Runs that are cut short are in test_building_faults."""

import csv
import io
import subprocess
import sys

import pytest
from folders import contents
from pypdf import PdfReader
from quick_bank import Course
from sample_documents import beam

import exogen
from exogen.classroom import press
from exogen.document.images import to_png
from exogen.errors import ExogenError
from exogen.exercises.key_file import read_key


@pytest.fixture
def course(tmp_path):
    return Course(tmp_path)


def table(path):
    return list(csv.DictReader(io.StringIO(path.read_text(encoding="utf-8-sig"))))


def words(path):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(path).pages).split())


def said(result):
    return "\n".join(warning.text() for warning in result.warnings)


def papers(folder):
    return {paper.student.id: paper for paper in read_key(folder).papers}


def test_what_is_written(course):
    steps = []
    result = course.build("ba", seed=5, progress=lambda *step: steps.append(step))
    assert (result.seed, result.students, result.written, result.warnings) == (5, 2, 2, ())
    assert (steps[0], steps[-1]) == ((0, 2), (2, 2))
    own = ("sheets/{}.pdf", "solutions/{}.pdf", "tex/{}-sheet.tex", "tex/{}-solution.tex")
    assert set(contents(course.out)) == {
        *("class.pdf", "answers.csv", "key.csv", "key.json", ".exogen-build.json"),
        *(name.format(student) for name in own for student in "ab"),
    }
    assert table(course.out / "answers.csv") == [
        {"student": student, "name": f"Name {student}", "1.S": ""} for student in "ba"
    ]
    code = papers(course.out)["a"].code
    assert all(part in words(course.out / "sheets/a.pdf") for part in ("Name a", code))
    assert "Worked solution" in words(course.out / "solutions/a.pdf")
    pages = [page.extract_text() for page in PdfReader(course.out / "class.pdf").pages]
    assert ["Name b" in pages[0], pages[1], "Name a" in pages[2], pages[3]] == [True, "", True, ""]


def test_the_first_bank_for_a_class(tmp_path):
    exogen.build("serie-1", variants=40, seed=1, engine="none", output=tmp_path, jobs=1)
    assert not list(tmp_path.rglob("*.pdf"))
    drawn = {tuple(e.fingerprint for e in paper.exercises) for paper in papers(tmp_path).values()}
    assert len(drawn) == 40
    for name, share in (("key.csv", 1), ("answers.csv", 0)):
        exogen.grade(tmp_path, [tmp_path / name], output=tmp_path / name.replace(".", "-"))
        marks = table(tmp_path / name.replace(".", "-") / "marks.csv")
        assert [float(row["total"]) / float(row["out_of"]) for row in marks] == [share] * 40


def test_sources_compile_alone(course, tex):
    (course.folder / "logo.png").write_bytes(to_png(beam()))
    course.add_to_bank("logo: logo.png")
    course.build("a")
    command = [tex, "-interaction=batchmode", "-halt-on-error", "a-sheet.tex"]
    subprocess.run(command, cwd=course.out / "tex", check=True, capture_output=True)
    assert "Name a" in words(course.out / "tex/a-sheet.pdf")


@pytest.mark.parametrize("engine", ["typst", "latex"])
def test_same_seed_same_bytes_whatever_the_jobs(course, engine, request):
    if engine == "latex":
        request.getfixturevalue("tex")
    for jobs in (1, 2):
        course.build("abcdefg", seed=3, engine=engine, jobs=jobs, output=course.folder / str(jobs))
    assert contents(course.folder / "1") == contents(course.folder / "2")


def test_a_worker_makes_the_same_bytes_as_this_process(course):
    course.build("ab", seed=3)
    script = "import exogen.classroom.building as b; b._ENGINES_RUN_APART += ('typst',)\n"
    script += "b.build('bank.yaml', roster='roster.csv', seed=3, output='apart')"
    (course.folder / "unguarded.py").write_text(script)
    subprocess.run([sys.executable, "unguarded.py"], cwd=course.folder, check=True)
    assert contents(course.folder / "apart") == contents(course.out)


def test_a_late_student_is_the_only_one_made(course):
    seed = course.build("bc").seed
    assert (course.build("cab").written, course.build("cab").written) == (1, 0)
    course.build("cab", seed=seed, output=course.folder / "at once")
    assert contents(course.out) == contents(course.folder / "at once")


def test_what_is_lost_or_renamed_is_made_again(course):
    course.build("abcd")
    before = contents(course.out)
    (course.out / "sheets/a.pdf").write_bytes(b"%PDF cut short")
    (course.out / "solutions/b.pdf").unlink()
    assert course.build("abcd").written == 2
    (course.out / ".exogen-build.json").write_text("[]")
    assert course.build("abcd").written == 4
    assert contents(course.out) == before
    assert course.build("abcd", names={"c": "Cyd Martin"}).written == 1
    assert "Cyd Martin" in words(course.out / "class.pdf")


def test_who_has_left_stays_in_the_key_until_force(course):
    course.build("ab")
    before = papers(course.out)
    assert "kept in the key" in said(course.build("a"))
    assert papers(course.out) == before
    assert "Name b" not in words(course.out / "class.pdf")
    assert [row["student"] for row in table(course.out / "answers.csv")] == ["a"]
    assert "removed from the key" in said(course.build("a", force=True))
    assert papers(course.out) == {"a": before["a"]}
    assert not list(course.out.rglob("b*"))


def test_a_changed_bank_or_seed_needs_force(course):
    course.build("a", seed=1)
    before = contents(course.out)
    with pytest.raises(ExogenError, match=r"seed 1, not 2.*--force"):
        course.build("a", seed=2)
    course.change_template("find: b*h", "find: 2*b*h")
    for students in ("a", "b"):
        with pytest.raises(ExogenError, match=r"exercise 1.*--force"):
            course.build(students)
    assert contents(course.out) == before
    assert course.build("a", force=True).seed == 1
    assert contents(course.out)["key.csv"] != before["key.csv"]


def test_a_new_look_keeps_the_draws_and_the_language(course):
    course.build("a", lang="fr")
    before = papers(course.out)
    course.add_to_bank("date: 12 mars")
    assert course.build("a").written == 1
    assert papers(course.out) == before
    assert all(part in words(course.out / "sheets/a.pdf") for part in ("12 mars", "Exercice"))


@pytest.mark.parametrize("content", ['{"format": 99}', '{"format": 1, "papers'])
def test_a_key_that_cannot_be_read_is_not_replaced_unasked(course, content):
    course.out.mkdir()
    (course.out / "key.json").write_text(content)
    with pytest.raises(ExogenError, match="--force"):
        course.build("a")
    assert contents(course.out) == {"key.json": content.encode()}
    assert course.build("a", force=True).written == 1


def test_the_teacher_s_work_is_never_overwritten(course):
    course.build("a")
    (course.out / "answers.csv").write_text("student,name,1.S\na,Name a,12\n")
    (course.out / "tex/a-sheet.tex").write_text("my edit")
    course.build("ab")
    assert (course.out / "tex/a-sheet.tex").read_text() == "my edit"
    result = course.build("ab", force=True)
    assert table(course.out / "answers.csv")[0]["1.S"] == "12"
    assert len(table(course.out / "answers-blank.csv")) == 2
    [copy] = course.out.glob("tex/a-sheet-edited-*.tex")
    assert copy.read_text() == "my edit"
    assert copy.name in said(result) and "answers-blank.csv" in said(result)


def test_ids_cannot_leave_the_folder_or_clash(course):
    ids = ["../x", "a/b", "a_b", "CON"]
    course.build(ids)
    assert len(list((course.out / "sheets").glob("*.pdf"))) == len(ids)
    assert {path.name for path in course.folder.iterdir() if path.is_dir()} == {"out"}
    assert set(papers(course.out)) == set(ids)


@pytest.mark.parametrize(("engine", "warned"), [("typst", "李明"), ("latex", "Nguyễn")])
def test_a_rare_name_never_stops_the_class(course, engine, warned, request):
    if engine == "latex":
        request.getfixturevalue("tex")
    for _ in range(2):  # said again by a build that makes nothing
        assert warned in said(course.build("ab", names={"a": "李明", "b": "Nguyễn"}, engine=engine))
    assert "LiMing" in words(course.out / "sheets/a.pdf")


@pytest.mark.parametrize(
    ("variants", "line", "named", "boxed"),
    [
        (1, "", False, False),
        (1, "answer_boxes: true", False, True),
        (2, "", True, True),
        (2, "answer_boxes: false", True, False),
    ],
)
def test_one_variant_is_a_common_series(course, variants, line, named, boxed):
    course.add_to_bank(line)
    exogen.build(course.bank, variants=variants, output=course.out)
    printed = words(course.out / "sheets/v001.pdf")
    assert [part in printed for part in ("Name:", "Variant", "v001")] == [named] * 3
    body = (course.out / "tex/v001-sheet.tex").read_text(encoding="utf-8").split("{document}")[1]
    assert ("\\exobox" in body) == boxed


def test_students_with_the_same_sheet_are_named(course):
    course.change_template("from: 1, to: 500, step: 1", "value: 2")
    assert "a = b" in said(course.build("ab"))


def test_a_preamble_chooses_latex_and_its_fault_is_the_bank_s(course, tex):
    course.add_to_bank(r"preamble: '\fancyfoot[C]{Own footer}'")
    course.build("a")
    assert "Own footer" in words(course.out / "sheets/a.pdf")
    assert "Typst made the PDFs without it" in said(course.build("a", engine="typst"))
    course.bank.write_text(course.bank.read_text().replace("fancyfoot", "nosuchmacro"))
    with pytest.raises(ExogenError, match=r"bank\.yaml.*nosuchmacro"):
        course.build("a")


def test_tex_s_error_is_laid_at_its_template(course, tex):
    course.add_to_bank(r"preamble: '\renewcommand{\exofigure}{\nofigures}'")
    course.bank.write_text(course.bank.read_text().replace("area.yaml", "area.yaml, cantilever"))
    with pytest.raises(ExogenError, match=r"cantilever\.yaml.*LaTeX stopped"):
        course.build("a")
    assert not course.out.exists()


def test_a_bank_saved_during_the_build_is_noticed(course):
    bank = exogen.load_bank(course.bank)
    order = press.Order(str(course.bank), press.digest_of(bank), 1, "en", "none", str(course.out))
    course.change_template("b*h", "2*b*h")
    with pytest.raises(ExogenError, match="changed during the build"):
        press.Press(bank, order)


@pytest.mark.parametrize(
    ("options", "fault"),
    [
        ({}, "either a roster"),
        ({"variants": 2, "roster": "r.csv"}, "either a roster"),
        ({"roster": "nobody.csv"}, "no such file"),
        ({"variants": 0}, "number of variants"),
        ({"variants": 1, "seed": "x"}, "seed"),
        ({"variants": 1, "jobs": 0}, "number of jobs"),
        ({"variants": 1, "engine": "word"}, "no engine"),
        ({"variants": 1, "lang": "de"}, "de"),
    ],
)
def test_bad_arguments(course, options, fault):
    with pytest.raises(ExogenError, match=fault):
        exogen.build(course.bank, output=course.out, **options)
    assert not course.out.exists()
