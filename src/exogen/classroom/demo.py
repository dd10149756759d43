"""The whole job on an invented class: sheets, invented answers, marks and a Moodle bank."""

import random
from dataclasses import dataclass
from pathlib import Path

from faker import Faker

from exogen.classroom.building import BuildResult, build
from exogen.classroom.csv_files import csv_bytes
from exogen.classroom.marking import GradeResult, grade
from exogen.errors import error
from exogen.exercises.bank import load_bank
from exogen.exercises.key import Key
from exogen.exercises.key_file import column_of, read_key
from exogen.files import write_file
from exogen.grading.answer import Answer
from exogen.grading.judging import key_text
from exogen.lms.exporting import ExportResult, export
from exogen.locale import wording
from exogen.running import Progress

_BANK, _SEED, _STUDENTS, _EXPORTED = "serie-1", 1, 12, 2


@dataclass(frozen=True)
class DemoResult:
    invented: tuple[Path, ...]
    built: BuildResult
    marked: GradeResult
    exported: ExportResult


def run_demo(
    folder: Path, *, lang: str | None = None, progress: Progress | None = None
) -> DemoResult:
    roster, answers = folder / "invented-roster.csv", folder / "invented-answers.csv"
    if (folder / "key.json").exists() and not roster.exists():
        raise error("demo.real_class", folder=folder)
    lang = lang or load_bank(_BANK).lang

    def stage(start: int, end: int) -> Progress | None:
        return progress and (
            lambda done, total: progress(start + (end - start) * done // total, 100)
        )

    write_file(roster, csv_bytes(_invented_roster(lang)))
    built = build(
        _BANK,
        roster=roster,
        seed=_SEED,
        lang=lang,
        output=folder,
        force=True,
        progress=stage(0, 70),
    )
    write_file(answers, csv_bytes(_invented_answers(read_key(folder / "key.json"))))
    marked = grade(folder, [answers], output=folder / "marks", out_of=20, progress=stage(70, 75))
    exported = export(
        _BANK,
        to="moodle",
        variants=_EXPORTED,
        seed=_SEED,
        lang=lang,
        output=folder / "moodle.xml",
        progress=stage(75, 100),
    )
    return DemoResult((roster, answers), built, marked, exported)


def _invented_roster(lang: str) -> list[list[str]]:
    faker = Faker(wording("demo.names", lang))
    faker.seed_instance(_SEED)
    ids = [f"demo{number:02}" for number in range(1, _STUDENTS + 1)]
    rows = [[id_, f"{faker.first_name()} {faker.last_name()}", f"{id_}@example.org"] for id_ in ids]
    return [["student", "name", "email"], *rows]


def _invented_answers(key: Key) -> list[list[str]]:
    """Each student has a level of their own; the last one is absent."""
    chance = random.Random(_SEED)
    rows = [["student", "name", *key.columns]]
    for paper in key.papers[:-1]:
        level = chance.uniform(0.45, 0.95)
        typed = {
            column_of(exercise, question): _attempt(question.answer, level, chance, key.lang)
            for exercise in paper.exercises
            for question in exercise.questions
        }
        rows.append(
            [paper.student.id, paper.student.name, *(typed.get(c, "") for c in key.columns)]
        )
    return rows


def _attempt(answer: Answer, level: float, chance: random.Random, lang: str) -> str:
    is_right, luck = chance.random() < level, chance.random()
    if not is_right and luck < 0.25:
        return "" if luck > 0.04 else wording("demo.gave_up", lang)
    if answer.kind == "numeric" and answer.value is not None:
        slips = [slip.value for slip in answer.slips if slip.value]
        value = (
            answer.value
            if is_right
            else chance.choice([*slips, -answer.value, 1000 * answer.value, 1.3 * answer.value])
        )
        number = f"{value:.4g}".replace(".", wording("common.decimal_mark", lang))
        return f"{number} {answer.unit}" if luck > 0.5 else number
    right = key_text(answer)
    if is_right:
        return right.replace("*", " ") if luck > 0.5 else right
    return chance.choice([*(slip.formula for slip in answer.slips if slip.formula), f"2({right})"])
