"""Exported questions in Chromium, with MathJax as Moodle loads it."""

import re

import pytest
from lms_exports import bundled_export
from lms_readers import visible


def page_of(export, folder, mathjax):
    parts = []
    for question in export.questions:
        options = "".join(
            f"<div>{option}</div>" for box in question.boxes for option in box.options
        )
        parts.append(f"<section>{question.text}{options}<hr>{question.solution}</section>")
        for name, content in question.files.items():
            (folder / name.removeprefix("images/")).write_bytes(content)
    body = (
        "".join(parts).replace("@@PLUGINFILE@@/", "").replace("%24IMS-CC-FILEBASE%24/images/", "")
    )
    (folder / "page.html").write_text(
        '<!doctype html><meta charset="utf-8"><body style="width: 760px; font-family: sans-serif">'
        f'{body}<script src="{(mathjax / "es5" / "tex-chtml.js").as_uri()}"></script>',
        encoding="utf-8",
    )
    return folder / "page.html"


@pytest.mark.parametrize(("to", "lang"), [("moodle", "fr"), ("gift", "en"), ("qti12", "fr")])
def test_figures_show_and_no_tex_is_left(to, lang, page, mathjax, tmp_path):
    export = bundled_export("serie-1", to, lang)
    # GIFT and Canvas repeat the statement in each question: they show one question an exercise.
    by_exercise = {
        re.search(r"\[exogen (\d+)", visible(pool[0].text))[1]: pool
        for pool in export.pools.values()
    }
    firsts = {number: pool[:1] for number, pool in by_exercise.items()}
    shown = type(export)(export.result, export.key, firsts, export.contents)
    page.goto(page_of(shown, tmp_path, mathjax).as_uri(), timeout=120_000)
    page.evaluate("MathJax.startup.promise.then(() => true)")
    widths = page.eval_on_selector_all("img", "all => all.map(image => image.naturalWidth)")
    assert len(widths) >= len(firsts)
    assert min(widths) > 0
    assert page.locator("mjx-container").count() > 50
    # MathJax writes a command that it does not know in red.
    assert page.locator("mjx-merror, mjx-mtext[style*='red']").count() == 0
    assert "\\" not in page.inner_text("body")
