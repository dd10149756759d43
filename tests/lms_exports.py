"""Exports read back as an LMS would, each question paired with its entry in the key."""

import re
import tempfile
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import pytest
from lms_readers import READERS, unzipped, visible
from lxml import etree

from exogen import export
from exogen.exercises.key_file import read_key
from exogen.library import bundled

SCHEMAS = Path(__file__).parents[2] / "shared" / "qti-xsd"
SUFFIXES = {"moodle": "xml", "stack": "xml", "gift": "gift", "qti12": "zip", "qti21": "zip"}
BANKS = [(bank, lang) for bank in bundled("banks") for lang in ("fr", "en")]

# Closed forms: RA = P = 12 kN, MA = PL = 30 kN.m, vB = -PL^3/3EI = -12.5 mm, M(x) = -P(L - x).
TIP_LOAD = """
format: 1
id: tip
title: Tip load
parameters:
  L: {unit: m, value: 2.5}
  P: {unit: kN, value: 12}
  EI: {unit: kN.m^2, value: 5000}
structure:
  nodes: {A: [0, 0], B: [L, 0]}
  members: {AB: {EI: EI}}
  supports: {A: fixed}
  loads: [{node: B, Fy: -P}]
questions:
"""


@dataclass
class Imported:
    result: object
    key: object
    pools: dict
    contents: list

    @property
    def questions(self):
        return [question for pool in self.pools.values() for question in pool]

    @property
    def boxes(self):
        return [box for question in self.questions for box in question.boxes]

    @property
    def notes(self):
        return " ".join(note.text() for note in self.result.notes)

    def asked(self, question):
        """The key's questions for an LMS question's boxes, found by the code in its text."""
        code, place = re.search(
            r"\[exogen (\d+-\w+)(?:\.(\d+))?\]", visible(question.text)
        ).groups()
        (exercise,) = [e for paper in self.key.papers for e in paper.exercises if e.code == code]
        if place:
            return [exercise.questions[int(place) - 1]]
        kept = self.key.target == "qti21"
        return [asked for asked in exercise.questions if kept or asked.answer.kind != "open"]

    def pairs(self):
        for question in self.questions:
            yield from zip(question.boxes, self.asked(question), strict=True)


def imported(source, to, folder, *, variants=1, seed=5, lang="en"):
    output = Path(folder) / f"{to}.{SUFFIXES[to]}"
    result = export(source, to=to, variants=variants, seed=seed, lang=lang, output=output)
    contents = [file.read_bytes() for file in result.files]
    return Imported(result, read_key(result.key), READERS[to](contents), contents)


@cache
def bundled_export(bank, to, lang):
    with tempfile.TemporaryDirectory() as folder:
        return imported(bank, to, folder, variants=2 if bank == "serie-1" else 1, lang=lang)


@cache
def _schema(name):
    if not (SCHEMAS / name).is_file():
        pytest.skip("the official QTI schemas are not beside the checkout")
    return etree.XMLSchema(etree.parse(SCHEMAS / name))


def assert_valid_qti21(export):
    manifest, files = unzipped(*export.contents)
    _schema("imscp_v1p1.xsd").assertValid(manifest)
    for name, content in files.items():
        if name.endswith(".xml") and name != "imsmanifest.xml":
            _schema("qtiv2p1/imsqti_v2p1.xsd").assertValid(etree.fromstring(content))
            assert b"\\(" not in content


def written(folder, text, name="template.yaml"):
    (folder / name).write_text(text, encoding="utf-8")
    return folder / name


def tip_load(folder, *questions, bank=""):
    """A bank of the cantilever above, with those questions and those further lines."""
    written(folder, TIP_LOAD + "".join(f"  - {{{question}}}\n" for question in questions))
    return written(
        folder, f"format: 1\nid: td\ntitle: TD\nexercises: [template.yaml]\n{bank}", "td.yaml"
    )
