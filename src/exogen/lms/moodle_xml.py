"""What the Moodle formats share: categories, attached figures, essays, and files of a safe size."""

from base64 import b64encode
from collections.abc import Callable, Iterable

from lxml import etree

from exogen.lms.markup import Markup, decimal
from exogen.lms.packaging import Element, add
from exogen.lms.record import Item, Pool, Quiz

MAX_FILE_BYTES = 19_000_000
"""Below the 20 MB that many sites accept as an upload."""

_HEAD, _TAIL = b'<?xml version="1.0" encoding="UTF-8"?>\n<quiz>\n', b"</quiz>\n"


def category_path(quiz: Quiz, pool: Pool) -> str:
    return f"$course$/top/exogen/{quiz.name}/{pool.name}"


def in_files(pools: Iterable[tuple[bytes, Iterable[bytes]]], room: int) -> list[bytes]:
    """Each pool's category then its questions, cut into parts that each name their category."""
    parts: list[list[bytes]] = [[]]
    size = 0
    for category, questions in pools:
        opening = category
        for question in questions:
            if parts[-1] and size + len(opening) + len(question) > room:
                parts.append([])
                size, opening = 0, category
            parts[-1] += (opening, question)
            size += len(opening) + len(question)
            opening = b""
    return [b"".join(part) for part in parts]


def write_quiz(quiz: Quiz, closed: Callable[[Item, str], Element]) -> list[bytes]:
    """The files of a quiz whose questions, but for essays, are written by `closed`."""

    def question(item: Item) -> bytes:
        is_essay = item.fields[0].answer.kind == "open"
        element = (_essay if is_essay else closed)(item, quiz.lang)
        add(add(add(element, "tags"), "tag"), "text", "exogen")
        quiz.tick()
        return _serialised(element)

    pools = ((_category(quiz, pool), map(question, pool.items)) for pool in quiz.pools)
    return [_HEAD + part + _TAIL for part in in_files(pools, MAX_FILE_BYTES - len(_HEAD + _TAIL))]


def attaching(lang: str) -> Markup:
    """The markup of one field of a question, whose figures are attached to that field."""
    return Markup(lang, source=lambda name, _: f"@@PLUGINFILE@@/{name}")


def new_question(kind: str, item: Item, text: str, markup: Markup) -> Element:
    """A question with its name, its text, and its solution as general feedback."""
    question = etree.Element("question", type=kind)
    add(add(question, "name"), "text", item.name)
    add_html(question, "questiontext", text, markup)
    solution = attaching(markup.lang)
    add_html(question, "generalfeedback", solution.blocks(item.solution), solution)
    add(question, "idnumber", item.name)
    return question


def add_html(parent: Element, tag: str, html: str, markup: Markup | None = None) -> None:
    field = add(parent, tag, format="html")
    add(field, "text").text = etree.CDATA(html)
    for name, content in markup.files.items() if markup else ():
        add(field, "file", b64encode(content).decode(), name=name, path="/", encoding="base64")


def _essay(item: Item, lang: str) -> Element:
    markup = attaching(lang)
    question = new_question("essay", item, markup.single_question(item), markup)
    add(question, "defaultgrade", decimal(item.points))
    add(question, "penalty", "0")
    add(question, "responseformat", "editor")
    add(question, "responserequired", "1")
    add(question, "responsefieldlines", "10")
    add(question, "attachments", "0")
    return question


def _category(quiz: Quiz, pool: Pool) -> bytes:
    question = etree.Element("question", type="category")
    add(add(question, "category"), "text", category_path(quiz, pool))
    return _serialised(question)


def _serialised(question: Element) -> bytes:
    return etree.tostring(question, encoding="utf-8", pretty_print=True)
