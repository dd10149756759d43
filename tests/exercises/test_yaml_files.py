"""Files as editors save them, and the limits on what is read."""

import codecs

import pytest
from template_files import BEAM, edited, template_of, written

from exogen import ExogenError, load_template

TITLED = edited(BEAM, ("fr: Poutre", "fr: Poutre encastrée à gauche"))


@pytest.mark.parametrize(
    "content",
    [
        codecs.BOM_UTF8 + TITLED.encode(),
        TITLED.encode("utf-16"),
        TITLED.replace("\n", "\r\n").encode("cp1252"),
        TITLED.replace("\n", "\r").encode(),
        TITLED.replace("\n  ", "\n\xa0\xa0").replace(": ", ":\xa0").encode(),
        ("%YAML 1.2\n---\n" + TITLED + "...\n").encode(),
    ],
    ids=["bom", "utf-16", "windows", "old mac", "hard spaces", "directive"],
)
def test_a_file_reads_the_same_however_it_was_saved(tmp_path, content):
    (tmp_path / "saved.yaml").write_bytes(content)
    template = load_template(tmp_path / "saved.yaml")
    assert template.title.text("fr") == "Poutre encastrée à gauche"
    assert template.draw(3).drawn == template_of(tmp_path, BEAM).draw(3).drawn


def test_words_that_older_yaml_takes_for_booleans_are_names(tmp_path):
    text = """
        format: 1
        id: names
        parameters:
          N: {unit: kN, value: 3}
          y: {unit: m, value: 2}
          no: {value: 1e-1}
          lambda: {value: 5}
          x: {value: 7}
        questions: [{id: on, find: N*y*no*lambda*x, answer: numeric, unit: kN.m}]
    """
    assert template_of(tmp_path, text).draw().answers["on"].value == 21


def test_anchors_and_merged_keys_are_followed(tmp_path):
    text = edited(BEAM, ("AC: {EI", "AC: &beam {EI"), ("CB: {EI: E*I}", "CB: {<<: *beam}"))
    first, second = template_of(tmp_path, text).draw(1).structure.members
    assert str(first.EI) == str(second.EI) == "E*I"


def test_a_second_document_is_left_out_with_a_warning(tmp_path):
    (warning,) = template_of(tmp_path, BEAM + "---\nnotes: none\n").warnings
    assert (warning.key, warning.line) == ("source.second_document", 24)


ALIASES = "a0: &a0 [x, x]\n" + "".join(
    f"a{n}: &a{n} [*a{n - 1}, *a{n - 1}]\n" for n in range(1, 40)
)
NODES = "".join(f"N{n}: [{n}*L, 0], " for n in range(70))
DOUBLING = "derived:\n  d0: L\n" + "".join(
    f"  d{n}: sqrt(d{n - 1}^2 + L*d{n - 1})\n" for n in range(1, 40)
)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "is empty"),
        ("student,name\n1,Ada\n", "neither a template nor a bank"),
        (BEAM + "#" * 200_000, "200"),
        ("a: " + "[" * 5000 + "]" * 5000, "nested more than 20"),
        (ALIASES, "more than 20000 values"),
        ("a: &a [*a]", "no earlier anchor"),
        (edited(BEAM, ("nodes: {", "nodes: {" + NODES)), "more than 60"),
        (edited(BEAM, ("reaction(B, y)", "P" + "+P" * 600)), "more than 1000 characters"),
        (edited(BEAM, ("reaction(B, y)", "9^9^9^9")), "exponent"),
        (edited(BEAM, ("step: 0.5", "step: 1e-9")), "more than 1000000 values"),
        (BEAM + DOUBLING, "too large a formula"),
        (BEAM + "derived: {a: 9^99, b: a^99, c: b^99, d: c^99}", "too large a formula"),
        (BEAM + "statement: a\x01b", "U\\+0001"),
    ],
    ids=lambda value: value[-24:],
)
def test_what_is_past_a_limit_is_refused(tmp_path, text, words):
    with pytest.raises(ExogenError, match=words):
        template_of(tmp_path, text)


def test_a_missing_file_suggests_a_near_one(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    written(tmp_path, BEAM, "poutre.yaml")
    with pytest.raises(ExogenError, match=r"Did you mean “poutre\.yaml”"):
        load_template("poutre.yml")
    with pytest.raises(ExogenError, match="Did you mean “propped-beam”"):
        load_template("proped-beam")
    with pytest.raises(ExogenError, match="this is a bank"):
        load_template("serie-1")


def test_no_line_can_be_lost_or_garbled_into_a_traceback(tmp_path):
    """Every line removed, then its value replaced by each wrong kind of value."""
    lines = BEAM.splitlines()
    refused = 0
    for index, line in enumerate(lines):
        start = line[: line.index("-") + 1] if line.lstrip()[0] == "-" else line.split(":")[0] + ":"
        for new in ("", *(f"{start} {v}" for v in ("", "x", "[]", "{}", "[[x], ~]", "{a: [1]}"))):
            try:
                template_of(tmp_path, "\n".join([*lines[:index], new, *lines[index + 1 :]]))
            except ExogenError as error:
                refused += bool(error.text("fr"))
    assert refused > 100
