"""Small templates written to disk, for the tests of what is read from them."""

from textwrap import dedent

from exogen.exercises.template import load_template

BEAM = """\
format: 1
id: beam
title: {fr: Poutre, en: Beam}
parameters:
  L: {unit: m, from: 3, to: 8, step: 0.5}
  q: {unit: kN/m, choices: [5, 8, 10, 12]}
  P: {unit: kN, value: 10}
  E: {unit: GPa, value: 210}
  I: {unit: cm^4, choices: [1943, 3892, 8356]}
require: ["P < 10*q*L"]
structure:
  nodes: {A: [0, 0], C: [L/2, 0], B: [L, 0]}
  members:
    AC: {EI: E*I}
    CB: {EI: E*I}
  supports: {A: fixed, B: roller}
  loads:
    - {member: AC, qy: -q}
    - {member: CB, qy: -q}
    - {node: C, Fy: -P}
questions:
  - {id: RB, find: "reaction(B, y)", answer: symbolic, points: 2}
  - {id: vC, find: "displacement(C, y)", answer: numeric, unit: mm}
"""
"""A propped cantilever under a uniform load and a force at mid-span."""


def edited(text, *changes):
    """The text with each (old, new) pair applied once."""
    for old, new in changes:
        assert old in text, old
        text = text.replace(old, new, 1)
    return text


def asking(text, *questions):
    """The text with these questions in place of its own."""
    items = "".join(f"  - {{{question}}}\n" for question in questions)
    return text[: text.index("questions:")] + "questions:\n" + items


def written(folder, text, name="beam.yaml"):
    path = folder / name
    path.write_text(dedent(text), encoding="utf-8")
    return path


def template_of(folder, text):
    return load_template(written(folder, text))
