"""From a script to its marks."""

from collections.abc import Mapping

from exogen.classroom.marks import QuestionMark, Script, StudentMarks
from exogen.exercises.key import Key
from exogen.grading.answer import Answer, Verdict
from exogen.grading.judging import is_blank, judge


def score(script: Script, key: Key, void: frozenset[str]) -> StudentMarks:
    out_of = round(sum(q.points for column, _, q in script.questions() if column not in void), 4)
    if script.typed is None:
        return StudentMarks(script, (), out_of, key.out_of)
    earlier: dict[int, dict[str, tuple[Answer, str]]] = {}
    marks = []
    for column, exercise, question in script.questions():
        typed, before = script.typed.get(column, ""), earlier.setdefault(exercise.number, {})
        verdict = _verdict(question.answer, typed, script.lang, key, before)
        marks.append(QuestionMark(column, exercise, question, typed, verdict, column in void))
        before[question.answer.id] = (question.answer, typed)
    return StudentMarks(script, tuple(marks), out_of, key.out_of)


def _verdict(
    answer: Answer, typed: str, lang: str, key: Key, earlier: Mapping[str, tuple[Answer, str]]
) -> Verdict | None:
    if answer.kind != "open":
        return judge(answer, typed, lang=lang, credit=key.credit, earlier=earlier)
    # An empty cell may stand for a page handed in on paper; an empty essay in an LMS is just empty.
    return None if key.target is None or not is_blank(typed) else Verdict("blank", 0.0)
