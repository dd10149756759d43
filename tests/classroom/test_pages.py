"""The report's figures, and both kinds of page in a browser."""

import pytest
from small_class import DATA, RIGHT, Desk, small_key, table

from exogen.classroom.results.statistics import histogram
from exogen.exercises.key import Student


@pytest.fixture(scope="module")
def desk(tmp_path_factory):
    """Totals of 6, 3, 2, 1 and 0 out of 6, and one absent student."""
    students = [Student(f"s{rank}", f"<b>Name {rank}</b>") for rank in range(6)]
    desk = Desk(tmp_path_factory.mktemp("pages"), small_key(students, [DATA[0]] * 6))
    answers = [RIGHT[0], "3qL/8,22.5,45,", "3qL/8,1,45,", "qL,22.5,45,<img src=x>", ",,,"]
    desk.grade(table() + "".join(f"s{rank},,{row}\n" for rank, row in enumerate(answers)))
    return desk


def opened(page, path):
    """The page, once it is known to ask for no other file and to fit a phone."""
    requests = []
    page.on("request", lambda request: requests.append(request.url))
    page.set_viewport_size({"width": 375, "height": 700})
    page.goto(path.as_uri())
    assert requests == [path.as_uri()]
    assert page.evaluate("document.documentElement.scrollWidth") <= 375
    assert "\\" not in page.inner_text("body")
    return page


def test_the_report_gives_the_figures_of_the_class(desk, page):
    opened(page, desk.out / "report.html")
    tiles = [page.inner_text(f"#{name}") for name in ("present", "absent", "mean", "median")]
    assert tiles == ["5", "1", "2.4", "2"]
    assert page.locator(".histogram b").all_inner_texts() == ["1"] * 5
    # 1.RB earns (1, 1, 1, 0, 0) of its points, beside (4, 1, 0, 1, 0) others: r = 1.4/√(1.2·10.8).
    cells = page.locator("#questions tr", has_text="1.RB").first.locator("td").all_inner_texts()
    assert cells[-2:] == ["60%", "0.39"]
    commonest = page.locator("#mistakes tbody tr").first.locator("td").all_inner_texts()
    assert commonest[1:] == ["Wrong sign", "3", "45"]
    assert page.locator("#review td code").all_inner_texts() == ["<img src=x>"]
    page.click("#students a >> nth=1")
    assert page.inner_text("h1") == "<b>Name 1</b>"


def test_a_feedback_page_shows_one_student_their_own_answers(desk, page):
    opened(page, desk.out / "feedback" / "s3.html")
    assert page.get_attribute("html", "lang") == "fr"
    badges = page.locator("article .badge").all_inner_texts()
    assert badges == ["Faux", "Juste", "Faux", "À noter"]
    assert page.inner_text(".total") == "1 / 6"
    moment = page.locator("article", has_text="1.MA").inner_text()
    assert all(words in moment for words in ("Votre réponse", "Lue comme", "signe"))
    above, below = (part.bounding_box() for part in page.locator("mfrac > *").all())
    assert above["y"] + above["height"] <= below["y"]
    assert [rank for rank in range(6) if f"Name {rank}" in page.content()] == [3]


@pytest.mark.parametrize(
    ("top", "width", "bins"), [(20, 1, 20), (6, 0.5, 12), (23, 2, 12), (100, 5, 20), (1, 0.05, 20)]
)
def test_a_histogram_has_round_bins_and_full_marks_in_the_last(top, width, bins):
    assert histogram([0, top], top) == (pytest.approx(width), [1, *[0] * (bins - 2), 1])
