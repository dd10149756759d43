import json
from dataclasses import replace

import pytest
from small_class import small_key

from exogen import ExogenError
from exogen.exercises.key import KeyQuestion, Student
from exogen.exercises.key_file import key_bytes, key_from_bytes, read_key
from exogen.grading.answer import Answer, Option, Sequel, Slip, Tolerance, Variable


def full_key():
    """Uses every field of every record."""
    slip = Slip("forgot-load", "q*L/2", 30.0, "load", "P")
    answer = Answer(
        "RB",
        "choice",
        "3*q*L/8",
        0.1 + 0.2,
        "kN",
        Tolerance(0.05, absolute=True),
        r"\frac{3qL}{8}",
        (Variable("I", "cm^4", ("Iz",), "I_z", "b*h^3/12"), Variable("n", inline=True)),
        {"q": "1/3"},
        ("L - a",),
        (slip, Slip("sign", None, None)),
        (Sequel("2*r", (("r", "RA"),)),),
        (Option("a", "é", correct=True), Option("b", "b", slip=slip)),
    )
    key = small_key(credit={"sign": 0.5}, out_of=20.0, target="moodle")
    exercise = replace(key.papers[0].exercises[0], questions=(KeyQuestion(answer, 1.5, "R"),))
    return replace(key, papers=(replace(key.papers[0], exercises=(exercise,)), *key.papers[1:]))


def test_a_key_comes_back_equal_and_gives_the_same_bytes():
    content = key_bytes(full_key())
    assert key_from_bytes(content) == full_key()
    assert key_bytes(key_from_bytes(content)) == content
    assert json.loads(content)["format"] == 1


def test_what_students_share_is_stored_once():
    students = [Student(f"s{rank}") for rank in range(200)]
    content = key_bytes(small_key(students, [(5 + rank, 4, 3) for rank in range(200)]))
    assert content.count(rb"\\frac{3qL}{8}") == 1
    assert len(content) < 300 * 200


def test_a_folder_stands_for_its_key(tmp_path):
    with pytest.raises(ExogenError, match=r"holds no key\.json"):
        read_key(tmp_path)
    (tmp_path / "key.json").write_bytes(key_bytes(small_key()))
    assert read_key(tmp_path) == small_key()


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        (b'"format": 1', b'"format": 2', "has format 2"),
        (b'"format": 1', b'"shape": 1', "not an exogen key"),
        (b'"lang": "fr"', b'"lang": "xx"', "damaged"),
        (b'"points":2.0', b'"points":-2.0', "damaged"),
        (b'"kind":"numeric"', b'"kind":"other"', "damaged"),
        (b"22.5", b"NaN", "damaged"),
        (b"22.5", b'"22.5"', "damaged"),
        (b'"001201"', b'"001200"', "damaged"),
        (b'"1.MA",', b"", "damaged"),
        (b'"shared"', b'"lost"', "damaged"),
    ],
)
def test_an_edited_key_is_refused_by_name(tmp_path, old, new, said):
    content = key_bytes(small_key())
    assert old in content
    (tmp_path / "k.json").write_bytes(content.replace(old, new))
    with pytest.raises(ExogenError, match=rf"k\.json: .*{said}"):
        read_key(tmp_path / "k.json")


def test_a_key_cut_anywhere_is_damaged():
    content = key_bytes(small_key())
    for length in range(0, len(content) - 2, 37):
        with pytest.raises(ExogenError, match="damaged"):
            key_from_bytes(content[:length])


@pytest.mark.parametrize("content", [b"student,name\n", b"[1]", b"[" * 100_000, b"\xff\xfe\x00"])
def test_another_file_is_not_a_key(content):
    with pytest.raises(ExogenError, match="not an exogen key"):
        key_from_bytes(content)
