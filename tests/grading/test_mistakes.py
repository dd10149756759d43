"""Named mistakes, their order and credit, and errors carried forward."""

from dataclasses import replace

import pytest
from typed_answers import answer_of

from exogen.grading.answer import Option, Sequel, Slip
from exogen.grading.judging import judge, key_text
from exogen.grading.messages import MISTAKES, mistake_message
from exogen.locale import LANGUAGES

BEAM = {"P": "20 kN", "q": "10 kN/m", "L": "6 m"}
WITHOUT_P = Slip("forgot-load", "3*q*L/8", 22.5, "load", "P")
HALVED = Slip("factor", "3*q*L/16 + 5*P/32", 14.375, "half")

# A propped cantilever under q and a midspan load P: R_B = 28.75 kN, M_A = 67.5 kN·m.
RB = answer_of("3*q*L/8 + 5*P/16", BEAM, "kN", id="RB", slips=(HALVED, WITHOUT_P))
RB_NUMBER = replace(RB, id="RBn", kind="numeric", formula="(6*q*L + 5*P)/16")
STATICS = "q*L^2/2 + P*L/2 - answer_1*L"
MA = answer_of(
    "q*L^2/8 + 3*P*L/16",
    BEAM,
    "kN*m",
    sequels=tuple(Sequel(STATICS, (("answer_1", source),)) for source in ("RB", "RBn")),
)
MA_NUMBER = replace(MA, kind="numeric")


def mistake(answer, typed, **typed_earlier):
    sources = {"RB": RB, "RBn": RB_NUMBER}
    earlier = {name: (sources[name], text) for name, text in typed_earlier.items()}
    verdict = judge(answer, typed, lang="en", earlier=earlier)
    return verdict.mistake if verdict.status == "wrong" else verdict.status


@pytest.mark.parametrize(("answer", "typed"), [(RB, "3qL/8"), (RB, "0,375qL"), (RB_NUMBER, "22,5")])
def test_a_slip_of_the_structure_comes_before_a_missing_term(answer, typed):
    verdict = judge(answer, typed, lang="fr")
    assert (verdict.mistake, verdict.score) == ("forgot-load", 0)
    assert verdict.message == "C'est le résultat obtenu sans la charge P."


def test_a_number_takes_the_code_of_its_slip():
    assert mistake(RB_NUMBER, "14.4") == "factor"
    assert mistake(RB_NUMBER, "6.25") == "missing-term"


def test_credit_is_given_by_code():
    assert judge(RB, "-3qL/8-5P/16", lang="en", credit={"sign": 0.25}).score == 0.25
    assert judge(RB, "qL^2", lang="en", credit={"sign": 0.25}).score == 0


@pytest.mark.parametrize(
    ("answer", "typed", "earlier"),
    [
        (RB_NUMBER, "40 kN", {"RB": "qL/2 + P/2"}),
        (RB_NUMBER, "40000 N", {"RB": "R_B = 0,5(qL+P)"}),
        (RB_NUMBER, "22.5", {"RB": "3qL/8"}),
        (MA, "qL²/8 + PL/2", {"RB": "3qL/8"}),
        (MA, "0.125qL²+0.5PL", {"RB": "3qL/8", "RBn": "28.75"}),
        (MA, "qL²/8 + PL/2", {"RBn": "22,5 kN"}),
        (MA_NUMBER, "105", {"RB": "3qL/8"}),
        (MA_NUMBER, "60", {"RBn": "30"}),
        (MA_NUMBER, "60", {"RB": "3qL/8+5P/16", "RBn": "3000 daN"}),
        (MA_NUMBER, "412.5", {"RBn": "-28.75"}),
    ],
)
def test_an_error_is_carried_forward(answer, typed, earlier):
    assert mistake(answer, typed, **earlier) == "carried-forward"
    assert mistake(answer, typed) != "carried-forward"


@pytest.mark.parametrize(
    ("answer", "typed", "earlier"),
    [
        (RB_NUMBER, "0", {"RB": "0"}),
        (RB_NUMBER, "0", {"RB": "qL-Lq"}),
        (RB_NUMBER, "20", {"RB": "P"}),
        (RB_NUMBER, "20", {"RB": "2P/2"}),
        (RB_NUMBER, "12", {"RB": "12 kN"}),
        (RB_NUMBER, "12", {"RB": "12000 L/L"}),
        (RB_NUMBER, "41", {"RB": "qL/2 + P/2"}),
        (MA, "qL²/2+PL/2", {"RB": "0"}),
        (MA, "qL²/2+PL/2", {"RB": ""}),
        (MA, "qL²/2+PL/2", {"RB": "no idea"}),
        (MA, "qL²/8 + PL/2", {"RBn": "25 kN"}),
        (MA, "105 kN.m", {"RBn": "22,5 kN"}),
        (MA_NUMBER, "240", {"RBn": "0"}),
        (MA_NUMBER, "240", {"RBn": "1e-12"}),
        (MA_NUMBER, "234", {"RBn": "1"}),
        (MA_NUMBER, "60", {"RBn": "30 mm"}),
        (MA_NUMBER, "60", {"RBn": "30 or 28.75"}),
        (MA_NUMBER, "60", {"RB": "qL/0"}),
    ],
)
def test_nothing_is_earned_from_a_trivial_or_unrelated_answer(answer, typed, earlier):
    assert mistake(answer, typed, **earlier) not in ("carried-forward", "correct")


def test_a_right_answer_is_right_whatever_came_before():
    assert mistake(MA_NUMBER, "67.5", RB="qL", RBn="30") == "correct"


def test_a_sign_comes_before_an_error_carried_forward():
    assert mistake(RB_NUMBER, "-28.75", RB="-3qL/8-5P/16") == "sign"


def test_an_error_carried_forward_keeps_half_unless_the_bank_says_otherwise():
    earlier = {"RBn": (RB_NUMBER, "30")}
    assert judge(MA_NUMBER, "60", lang="en", earlier=earlier).score == 0.5
    credit = {"carried-forward": 1}
    assert judge(MA_NUMBER, "60", lang="en", earlier=earlier, credit=credit).score == 1


def test_a_sequel_takes_the_right_value_for_an_earlier_answer_left_blank():
    sequel = Sequel("a + b", (("a", "RB"), ("b", "RBn")))
    twice = replace(RB_NUMBER, formula="3*q*L/4 + 5*P/8", value=57.5, slips=(), sequels=(sequel,))
    assert mistake(twice, "58.75", RB="", RBn="30") == "carried-forward"


@pytest.mark.parametrize("lang", LANGUAGES)
def test_every_mistake_has_its_own_message(lang):
    assert len({mistake_message(code, lang) for code in (*MISTAKES, None)}) == len(MISTAKES) + 1
    for cause in ("load", "spring", "rigid", "support", "stiffness"):
        assert "K7" in mistake_message("factor", lang, Slip("factor", None, 1, cause, "K7"))


CHOICE = replace(
    RB,
    kind="choice",
    options=(
        Option(r"\frac{3 q L}{8}", "3*q*L/8", slip=WITHOUT_P),
        Option(r"\frac{3 q L}{8} + \frac{5 P}{16}", "3*q*L/8 + 5*P/16", correct=True),
        Option("P", "P"),
    ),
)
NUMBERS = replace(
    RB_NUMBER,
    kind="choice",
    options=(
        Option(r"22{,}5\,\mathrm{kN}", "22,5 kN", slip=WITHOUT_P),
        Option(r"28{,}75\,\mathrm{kN}", "28,75 kN", correct=True),
    ),
)


@pytest.mark.parametrize(
    "typed",
    [
        *("b", "B", " b ", "b)", "B)", "(b)", "[B]", "b.", "b/", "ｂ", "'b", "=b", "réponse b"),
        *("Answer: B", "option (b)", "3*q*L/8 + 5*P/16", r"\(\frac{3 q L}{8} + \frac{5 P}{16}\)"),
        *("(6qL+5P)/16", "b) 3qL/8 + 5P/16", "B. 3qL/8+5P/16", "b = 3qL/8+5P/16", key_text(CHOICE)),
    ],
)
def test_an_option_is_picked_by_its_letter_or_by_what_it_says(typed):
    assert mistake(CHOICE, typed) == "correct"


@pytest.mark.parametrize(
    ("answer", "typed", "expected"),
    [
        (CHOICE, "a", "forgot-load"),
        (CHOICE, r"$\frac{3qL}{8}$", "forgot-load"),
        (CHOICE, "C", None),
        (CHOICE, "P", None),
        (CHOICE, "", "blank"),
        *((CHOICE, text, "unreadable") for text in ("d", "a, b", "a ou b", "ab", "2", "qL")),
        (CHOICE, "b) 3qL/8", "unreadable"),
        (NUMBERS, "28,75 kN", "correct"),
        (NUMBERS, "28750 N", "correct"),
        (NUMBERS, r"\(22{,}5\,\mathrm{kN}\)", "forgot-load"),
        (NUMBERS, "25", "unreadable"),
    ],
)
def test_other_choices(answer, typed, expected):
    assert mistake(answer, typed) == expected


def test_a_wrong_option_is_carried_forward():
    verdict = judge(MA_NUMBER, "105", lang="en", earlier={"RB": (CHOICE, "a")})
    assert verdict.mistake == "carried-forward"


def test_an_open_question_is_left_to_the_teacher():
    answer = replace(RB, kind="open", formula=None, value=None)
    assert [mistake(answer, typed) for typed in ("Because…", " ")] == ["unreadable", "blank"]


def test_a_number_in_brackets_may_be_a_spreadsheets_negative():
    negative = replace(RB_NUMBER, value=-28.75)
    assert mistake(negative, "(28.75)") == "unreadable"
    assert mistake(negative, "(-28.75)") == mistake(RB_NUMBER, "(28.75)") == "correct"


def test_a_zero_earns_nothing_by_way_of_another_answer():
    """With R_B = 0, statics give R_A = qL + P and M_A = 240 kN·m."""
    other = answer_of("5*q*L/8 + 11*P/16", BEAM, "kN", id="RA")
    from_other = Sequel("answer_2*L - q*L^2/2 - P*L/2", (("answer_2", "RA"),))
    moment = replace(MA_NUMBER, sequels=(*MA.sequels, from_other))
    earlier = {"RA": (other, "qL + P")}
    assert judge(moment, "240", lang="en", earlier=earlier).mistake == "carried-forward"
    assert judge(moment, "240", lang="en", earlier=earlier | {"RB": (RB, "0")}).score == 0


def test_an_option_may_follow_from_an_earlier_answer():
    slip = Slip("forgot-load", "q*L^2/8 + P*L/2", 105.0, "load", "P")
    options = (Option("1", "right", correct=True), Option("2", "wrong", slip=slip))
    choice = replace(MA, kind="choice", options=options)
    assert mistake(choice, "b", RB="3qL/8") == "carried-forward"
    assert mistake(choice, "b", RB="qL/2") == mistake(choice, "b") == "forgot-load"
