"""A key small enough to mark by hand, and helpers to grade against it.

Exercise 1 is a propped cantilever under q: R_B = 3qL/8 (2 points, symbolic), its value in kN
(1 point) and M_A = -qL²/8 in kN·m (1 point). Exercise 2 is a cantilever under P, with a tip
deflection of PL³/3EI in mm (2 points). The sheet is out of 6.
"""

import csv
from dataclasses import replace

from exogen.classroom.marking import grade
from exogen.exercises.key import Key, KeyExercise, KeyPaper, KeyQuestion, Student
from exogen.exercises.key_file import key_bytes
from exogen.grading.answer import Answer, Variable

COLUMNS = ("1.RB", "1.RBn", "1.MA", "2.v")
HEADER = "student,name," + ",".join(COLUMNS)
STUDENTS = (
    Student("001200", "Éloïse D'Arvelle", "student0@example.org", "TD A"),
    Student("001201", "Tom Quillby", "student1@example.org", "TD A"),
    Student("001202", "Noé Brévanne-Luc", "student2@example.org", "TD B"),
)
# q in kN/m, L in m, P in kN, with EI = 5000 kN·m².
DATA = ((10, 6, 5), (16, 5, 12), (8, 4, 30))
RIGHT = ("3qL/8,22.5,-45,72", "3qL/8,30,-50,100", "3qL/8,12,-16,128")


def paper(student, q, span, load, code, *, essay=False):
    beam = {
        "variables": (Variable("q", "kN/m"), Variable("L", "m")),
        "values": {"q": str(1000 * q), "L": str(span)},
    }
    prop = {"formula": "3*q*L/8", "value": 3 * q * span / 8, "unit": "kN", **beam}
    moment = Answer("MA", "numeric", "-q*L^2/8", -q * span**2 / 8, "kN·m", **beam)
    first = (
        KeyQuestion(Answer("RB", "symbolic", latex=r"\frac{3qL}{8}", **prop), 2.0, "R_{B}"),
        KeyQuestion(Answer("RBn", "numeric", **prop), 1.0, "R_{B}"),
        KeyQuestion(moment, 1.0, "M_{A}"),
    )
    tip = Answer(
        "v",
        "numeric",
        "P*L^3/(3*EI)",
        load * span**3 / 15,
        "mm",
        variables=(Variable("P", "kN"), Variable("L", "m"), Variable("EI", "kN·m^2")),
        values={"P": str(1000 * load), "L": str(span), "EI": "5000000"},
    )
    second = (KeyQuestion(tip, 2.0, "v_{B}"),)
    if essay:
        second += (KeyQuestion(Answer("why", "open"), 4.0),)
    return KeyPaper(
        student,
        code,
        (
            KeyExercise(1, "propped", "Poutre encastrée-appuyée", f"1{code}", "", first),
            KeyExercise(2, "tip", "Console", f"2{code}", "", second),
        ),
    )


def small_key(students=STUDENTS, data=DATA, *, essay=False, **fields):
    papers = tuple(
        paper(student, *values, f"K{place}XZ", essay=essay)
        for place, (student, values) in enumerate(zip(students, data, strict=False))
    )
    columns = (*COLUMNS, "2.why") if essay else COLUMNS
    return replace(Key("td", "TD 1", "fr", 7, columns, papers), **fields)


def table(*answers, header=HEADER):
    """The first students of the class, each with their answers."""
    rows = (f"{s.id},{s.name},{cells}" for s, cells in zip(STUDENTS, answers, strict=False))
    return "\n".join([header, *rows]) + "\n"


def read_csv(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def write_csv(path, rows):
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.DictWriter(file, rows[0])
        writer.writeheader()
        writer.writerows(rows)


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


class Desk:
    """A folder with a key in it; `grade` takes answer files as text, bytes or paths."""

    def __init__(self, folder, key=None):
        self.folder, self.out = folder, folder / "out"
        (folder / "key.json").write_bytes(key_bytes(key or small_key()))

    def file(self, name, content):
        path = self.folder / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def grade(self, *files, **options):
        paths = [
            self.file(f"answers{rank}.csv", file) if isinstance(file, str | bytes) else file
            for rank, file in enumerate(files, start=1)
        ]
        self.result = grade(self.folder, paths, output=self.out, **{"lang": "en", **options})
        return list(self.result.totals.values())

    def rows(self, name):
        return read_csv(self.out / name)

    @property
    def warnings(self):
        return "\n".join(map(str, self.result.warnings))
