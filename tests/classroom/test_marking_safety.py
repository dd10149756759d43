"""Text stays text, and a marking that is cut short leaves the earlier one whole."""

import signal
import subprocess
import sys
from dataclasses import replace

import pytest
from openpyxl import load_workbook
from small_class import HEADER, RIGHT, Desk, contents, small_key, table, write_csv

from exogen import ExogenError
from exogen.classroom.answer_tables import key_table
from exogen.exercises.key import Student

posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals and limits")

# Says when it is half way through the feedback pages, and waits there if it is told to.
MARKING = """
import sys, time
from exogen import ExogenError, grade

def progress(done, total):
    if done == total - 1 and sys.argv[2] == "wait":
        print("writing", flush=True)
        time.sleep(60)

if sys.argv[2] == "full":
    import resource
    resource.setrlimit(resource.RLIMIT_FSIZE, (3000, 3000))
folder = sys.argv[1]
try:
    grade(folder, f"{folder}/late.csv", output=f"{folder}/out", progress=progress)
except ExogenError as fault:
    sys.exit(str(fault))
"""


@pytest.fixture
def marked(tmp_path):
    desk = Desk(tmp_path)
    desk.grade(table(",,,", ",,,"))
    desk.file("late.csv", table(*RIGHT))
    return desk


def start(desk, mode):
    command = [sys.executable, "-B", "-c", MARKING, str(desk.folder), mode]
    return subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)


def visible(folder):
    return {name: content for name, content in contents(folder).items() if name[0] != "."}


@posix_only
@pytest.mark.parametrize("stop", ["SIGINT", "SIGKILL"])
def test_a_marking_cut_short_changes_nothing_and_the_next_one_finishes(marked, stop):
    before = contents(marked.out)
    with start(marked, "wait") as process:
        assert process.stdout.readline() == "writing\n"
        process.send_signal(getattr(signal, stop))
        process.communicate(timeout=60)
    assert visible(marked.out) == before
    assert marked.grade(marked.folder / "late.csv") == [6, 6, 6]
    assert marked.result.changed == 12
    assert visible(marked.out) == contents(marked.out)


@posix_only
def test_a_full_disk_gets_a_message_and_changes_nothing(marked):
    before = contents(marked.out)
    with start(marked, "full") as process:
        _, said = process.communicate(timeout=120)
    assert "no room left on the disk" in said
    assert "Traceback" not in said
    assert contents(marked.out) == before


def test_a_workbook_held_open_stops_the_whole_output(marked):
    marked.file("out/~$marks.xlsx", "Excel's lock")
    before = contents(marked.out)
    with pytest.raises(ExogenError, match=r"marks\.xlsx: this file is open in a spreadsheet"):
        marked.grade(table(*RIGHT))
    assert contents(marked.out) == before


def test_the_same_answers_give_the_same_bytes(tmp_path):
    outputs = []
    for name in ("a", "b"):
        (tmp_path / name).mkdir()
        desk = Desk(tmp_path / name)
        desk.grade(table("3zL/8,1,45,", *RIGHT[1:]))
        outputs.append(contents(desk.out))
    assert outputs[0] == outputs[1]
    assert load_workbook(desk.out / "marks.xlsx").properties.modified.year == 1980


def test_formulas_markup_and_paths_stay_text(tmp_path):
    students = [Student("../x", "=1+1"), Student("=2+2", "<b>x</b>\x07"), Student("-a", "@SUM(A1)")]
    desk = Desk(tmp_path, small_key(students, title="<i>TD</i>"))
    assert desk.grade(key_table(small_key(students))) == [6, 6, 6]
    typed = ["=HYPERLINK(1)", "<script>alert(1)</script>", "-z+1"]
    rows = [{"student": s.id, "1.RB": text} for s, text in zip(students, typed, strict=True)]
    write_csv(tmp_path / "typed.csv", rows)
    desk.grade(tmp_path / "typed.csv")

    for name in ("marks.csv", "review.csv", "changes.csv"):
        cells = [cell for row in desk.rows(name) for cell in row.values()]
        assert "'=2+2" in cells
        assert not [cell for cell in cells if cell.startswith(("=", "+", "-", "@"))]
    sheet = load_workbook(desk.out / "marks.xlsx").active
    assert (sheet["B2"].value, sheet["B2"].data_type) == ("=1+1", "s")
    pages = [page for name, page in contents(tmp_path).items() if name.endswith(".html")]
    assert len(pages) == 4 == len(list((desk.out / "feedback").iterdir())) + 1
    assert not [page for page in pages if b"<script" in page or b"<b>x" in page or b"<i>TD" in page]

    review = desk.rows("review.csv")
    write_csv(desk.result.review, [row | {"mark": "1"} for row in review])
    assert desk.grade(tmp_path / "typed.csv", overrides=desk.result.review) == [1, 1, 1]
    assert "no longer" not in desk.warnings


def test_a_negative_formula_of_the_key_is_no_spreadsheet_formula_and_earns_its_marks(tmp_path):
    key = small_key()
    paper = key.papers[0]
    first, *rest = paper.exercises[0].questions
    moment = replace(first, answer=replace(rest[1].answer, id="RB", kind="symbolic"))
    exercises = (replace(paper.exercises[0], questions=(moment, *rest)), paper.exercises[1])
    key = replace(key, papers=(replace(paper, exercises=exercises),))
    cells = key_table(key).decode().splitlines()[1].split(",")
    assert (cells[2][:2], float(cells[4])) == ("(-", -45)
    assert Desk(tmp_path, key).grade(key_table(key)) == [6]


def test_a_formula_spoilt_in_the_key_is_not_held_against_a_student(tmp_path):
    desk = Desk(tmp_path)
    desk.file("key.json", (tmp_path / "key.json").read_bytes().replace(b"3*q*L/8", b"3*q*L/"))
    with pytest.raises(ExogenError, match="this key is damaged"):
        desk.grade(table(*RIGHT))


def test_one_endless_answer_does_not_stop_the_class(tmp_path):
    desk = Desk(tmp_path)
    rows = f"{HEADER}\n001200,,{'q+' * 200_000}q,22.5,-45,9^9^9^9\n001201,,{RIGHT[1]}\n"
    assert desk.grade(rows) == [2, 6, None]
    assert len(desk.rows("review.csv")[0]["typed"]) < 32_767
