"""An exercise as a notebook shows it: one piece of HTML that needs no file and no script."""

from base64 import b64encode
from pathlib import Path

from exogen.document.html import to_html
from exogen.document.images import to_svg
from exogen.document.model import Figure, Heading
from exogen.document.prose import plain
from exogen.exercises.exercise import Exercise
from exogen.exercises.pages import question_items
from exogen.exercises.statement import statement
from exogen.files import read_bytes


def notebook_html(exercise: Exercise) -> str:
    """In the language of the template's first title, which is French if it does not say."""
    title = exercise.template.title
    lang = title.texts[0][0] or "fr"
    points = {question.id: question.points for question in exercise.questions}
    blocks = [
        Heading(plain(title.text(lang))),
        *statement(exercise, lang),
        *question_items(exercise, lang, points),
    ]
    return to_html(blocks, lang, image=embedded, maths="mathml")


def embedded(figure: Figure) -> str:
    """A `src` that holds the picture itself."""
    if isinstance(picture := figure.picture, Path):
        kind, content = "png" if picture.suffix.lower() == ".png" else "jpeg", read_bytes(picture)
    else:
        kind, content = "svg+xml", to_svg(picture)
    return f"data:image/{kind};base64,{b64encode(content).decode()}"
