"""From an export to marks, through reports laid out as Moodle's own downloads."""

import csv
import re
from pathlib import Path

import pytest
from lms_exports import bundled_export, imported, tip_load
from lms_readers import visible

from exogen import ExogenError, grade
from exogen.exercises.key_file import key_bytes
from exogen.library import bundled
from exogen.lms.responses import is_responses_report, read_attempt

FILES = Path(__file__).parents[1] / "data" / "lms-samples" / "teacher-files"
HEADER = ["Question 1", "Response 1"]
REACTION = 'id: RA, find: "reaction(A, y)", answer: numeric, unit: kN'
FORMULA = 'id: vB, find: "displacement(B, y)", answer: symbolic'
NUMBER = 'id: v, find: "displacement(B, y)", answer: numeric, unit: mm'


def rows_of(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.reader(file))


def cloze(parts, lang):
    label = {"en": "part {}: {}", "fr": "partie {}\xa0: {}"}[lang]
    return "; ".join(label.format(*part) for part in enumerate(parts, 1)).strip()


def right_parts(export, question, lang):
    for box, asked in zip(question.boxes, export.asked(question), strict=True):
        if box.kind == "choice":
            yield next(visible(text) for at, text in enumerate(box.options) if box.score(at) == 1)
        else:
            yield f"{asked.answer.value:.4g}".replace(".", "," if lang == "fr" else ".")


def right_stack_cell(question):
    keys = re.findall(r"(?m)^ta(\d+) : (.*);$", question.element.findtext("questionvariables/text"))
    return "; ".join(["Seed: 1", *(f"ans{place}: {key} [score]" for place, key in keys)])


def totals(export, attempts, folder, lang="en"):
    """Grades a real download whose rows are these: (student, [(question, response), ...])."""
    header, *people = rows_of(FILES / f"moodle-responses-with-text-{lang}.csv")
    slots = range(1, len(attempts[0][1]) + 1)
    rows = [header[:8] + [title.replace("1", str(n)) for n in slots for title in header[8:11]]]
    for person, answers in attempts:
        cells = [cell for question, said in answers for cell in (visible(question.text), said, "")]
        rows.append(people[person][:8] + cells)
    with (folder / "responses.csv").open("w", encoding="utf-8-sig", newline="") as file:
        csv.writer(file, lineterminator="\n").writerows(rows)
    (folder / "bank.key.json").write_bytes(key_bytes(export.key))
    grade(folder / "bank.key.json", [folder / "responses.csv"], output=folder / "marks")
    return {row[0][:8]: float(row[2]) for row in rows_of(folder / "marks" / "marks.csv")[1:]}


@pytest.mark.parametrize("lang", ["fr", "en"])
def test_a_report_in_two_languages_with_several_attempts_goes_to_marks(lang, tmp_path):
    export = bundled_export("serie-1", "moodle", "fr")

    def attempt(first, language):
        drawn = [pool[(first + n) % 2] for n, pool in enumerate(export.pools.values())]
        return [
            (
                question,
                cloze(right_parts(export, question, language), language) if language else "-",
            )
            for question in drawn
        ]

    attempts = [
        (0, attempt(1, None)),
        (0, attempt(0, "fr")),
        (1, attempt(1, "en")),
        (2, attempt(0, None)),
    ]
    assert totals(export, attempts, tmp_path, lang) == {
        "student0": 20,
        "student1": 20,
        "student2": 0,
    }
    uploaded = rows_of(tmp_path / "marks" / "upload" / "moodle-grades.csv")
    assert ["student1@example.org", "20"] in uploaded


@pytest.mark.parametrize("bank", bundled("banks"))
def test_right_answers_come_back_as_full_marks(bank, tmp_path):
    for to in ("moodle", "stack"):
        export = bundled_export(bank, to, "fr")
        closed = [pool[0] for pool in export.pools.values() if pool[0].boxes[0].kind != "open"]
        if to == "moodle":
            cells = [cloze(right_parts(export, question, "fr"), "fr") for question in closed]
        else:
            cells = map(right_stack_cell, closed)
        points = sum(asked.points for question in closed for asked in export.asked(question))
        marks = totals(export, [(0, list(zip(closed, cells, strict=True)))], tmp_path)
        assert marks == {"student0": pytest.approx(points)}, to


def test_gift_questions_each_come_from_their_own_variant(tmp_path):
    export = bundled_export("serie-1", "gift", "en")
    drawn = [pool[n % 2] for n, pool in enumerate(export.pools.values())]
    answers = [(q, re.sub("^-", "'-", next(right_parts(export, q, "en")))) for q in drawn]
    assert totals(export, [(0, answers)], tmp_path) == {"student0": 20}


def test_an_error_in_a_coefficient_is_carried_forward(tmp_path):
    export = imported(tip_load(tmp_path, FORMULA, NUMBER), "moodle", tmp_path)
    (question,) = export.questions
    # With -PL^3/8EI for -PL^3/3EI, the numerical application gives -4.6875 mm.
    attempts = [
        (0, [(question, cloze(["-0.125", "-4.688"], "en"))]),
        (1, [(question, cloze(["-0.125", "-7"], "en"))]),
        (2, [(question, cloze(["-1/3", "-1,25 cm"], "fr"))]),
    ]
    assert totals(export, attempts, tmp_path) == {"student0": 0.5, "student1": 0, "student2": 2}


def test_stack_cells_are_marked_by_exogens_grader(tmp_path):
    choice = 'id: MA, find: "reaction_moment(A)", answer: choice'
    export = imported(tip_load(tmp_path, REACTION, FORMULA, choice), "stack", tmp_path)
    (question,) = export.questions
    right = [option.correct for option in export.asked(question)[2].answer.options].index(True) + 1
    cells = [
        f"Seed: 1; ans1: 12 [score]; ans2: -PL^3/(3EI) [score]; ans3: {right} [score]; "
        "prt1: # = 1 | prt1-1-T",
        "Seed: 1; ans2: -P*L³/3EI [invalid]; prt1: !; prt2: !",
        "-",
    ]
    attempts = [(person, [(question, cell)]) for person, cell in enumerate(cells)]
    assert totals(export, attempts, tmp_path) == {"student0": 3, "student1": 1, "student2": 0}


def test_an_essay_waits_for_the_teacher(tmp_path):
    bank = tip_load(tmp_path, "id: why, answer: open, text: Explain.", REACTION)
    export = imported(bank, "moodle", tmp_path)
    closed, essay = export.questions
    answers = [(essay, "It sags; part 2: down."), (closed, "part 1: 12")]
    assert totals(export, [(0, answers)], tmp_path) == {"student0": 1}
    assert ["1.why", "It sags; part 2: down."] in [
        row[1:3] for row in rows_of(tmp_path / "marks" / "review.csv")
    ]


def test_a_cloze_cell_is_cut_at_its_labels(tmp_path):
    export = imported(tip_load(tmp_path, REACTION, FORMULA, NUMBER), "moodle", tmp_path)
    row = [visible(export.questions[0].text), cloze(["12; 13", "", ""], "fr")]
    (_, typed, lang) = read_attempt(export.key, HEADER, row)[1]
    assert (typed, lang) == ({"RA": "12; 13", "vB": "", "v": ""}, "fr")
    with pytest.raises(ExogenError, match="its 3 parts"):
        read_attempt(export.key, HEADER, [row[0], "part 1: 12"])
    with pytest.raises(ExogenError, match="a second time"):
        read_attempt(export.key, [*HEADER, "Question 2", "Response 2"], row * 2)


def test_a_picked_option_comes_back_as_its_letter(tmp_path):
    bank = tip_load(tmp_path, 'id: M, find: "moment(AB, x)", answer: symbolic')
    export = imported(bank, "moodle", tmp_path)
    (question,) = export.questions
    for letter, option in zip("abcdef", question.boxes[0].options, strict=True):
        row = [visible(question.text), f"part 1: {visible(option)}"]
        assert read_attempt(export.key, HEADER, row)[1].typed == {"M": letter}


def test_the_key_of_another_export_is_refused():
    text = visible(bundled_export("serie-1", "moodle", "fr").questions[0].text)
    with pytest.raises(ExogenError, match="not in this key"):
        read_attempt(bundled_export("serie-1", "moodle", "en").key, HEADER, [text, "-"])


@pytest.mark.parametrize("lang", ["fr", "en"])
def test_a_report_without_the_question_text_says_which_box_to_tick(lang, tmp_path):
    export = imported(tip_load(tmp_path, REACTION), "moodle", tmp_path)
    with pytest.raises(ExogenError, match="tick “question text”"):
        grade(
            export.result.key, [FILES / f"moodle-responses-{lang}.csv"], output=tmp_path / "marks"
        )


def test_the_report_of_another_quiz_is_refused(tmp_path):
    export = imported(tip_load(tmp_path, REACTION), "moodle", tmp_path)
    report = FILES / "moodle-responses-with-text-en.csv"
    with pytest.raises(ExogenError, match="no question of this report"):
        grade(export.result.key, [report], output=tmp_path / "marks")


def test_only_responses_reports_are_taken_for_one():
    reports = [
        path.name for path in FILES.glob("moodle-*.csv") if is_responses_report(rows_of(path)[0])
    ]
    assert sorted(reports) == sorted(path.name for path in FILES.glob("moodle-responses-*"))
