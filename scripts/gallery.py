"""Writes docs/gallery.md and its figures from the bundled banks: `python scripts/gallery.py`."""

from collections.abc import Iterator
from pathlib import Path

from exogen import load_bank
from exogen.document.images import to_png
from exogen.document.model import Figure
from exogen.document.scene import Scene
from exogen.exercises.bank import Bank
from exogen.exercises.statement import statement
from exogen.exercises.template import Template
from exogen.library import bundled

DOCS = Path(__file__).parents[1] / "docs"
IMAGES = "images/gallery"
COURSE_ORDER = ("basics", "serie-1", "energies", "displacements", "hyperstatic")
PIXELS_AN_INCH = 96

OPENING = """\
# Gallery

These are the bundled templates, by bank. Each figure shows one variant: other students get other
numbers and, where a template has several shapes, other loads or supports. Every text is in French
and in English. Wherever a command takes a file, it takes one of these ids.

```console
$ exogen build energies --variants 2 --lang en -o sheets
$ exogen new overhang -o my-overhang.yaml
```

The first command prints a chapter. The second copies a [template](templates.md) to edit. To keep
only some exercises or questions, list them in a [bank](banks.md) of your own.

`python scripts/gallery.py` writes this page and its figures.
"""


def banks() -> list[Bank]:
    others = [name for name in bundled("banks") if name not in COURSE_ORDER]
    return [load_bank(name) for name in (*COURSE_ORDER, *others)]


def templates_of(bank: Bank) -> list[Template]:
    return [offered.template for entry in bank.entries for offered in entry.alternatives]


def _row(template: Template) -> str:
    title = template.title.text("en")
    methods = dict.fromkeys(question.method for question in template.questions if question.method)
    about = (
        f"[`{template.id}`](../templates/{template.path.name})",
        title,
        f"*{template.title.text('fr')}*",
    )
    cells = (
        "<br>".join(about),
        f"![{title}]({IMAGES}/{template.id}.png)",
        str(len(template.shapes)),
        str(len(template.questions)),
        ", ".join(f"`{method}`" for method in methods) or "Its own solution",
    )
    return f"| {' | '.join(cells)} |"


def _section(bank: Bank) -> Iterator[str]:
    yield f"\n## `{bank.id}`: {bank.title.text('en')}\n"
    yield "| Template | Figure | Shapes | Questions | Methods |"
    yield "| --- | --- | --- | --- | --- |"
    yield from map(_row, templates_of(bank))


def page() -> str:
    return OPENING + "".join(f"{line}\n" for bank in banks() for line in _section(bank))


def figure(template: Template) -> bytes:
    blocks = statement(template.draw(seed=0, shape=0), "en")
    scene = next(block.picture for block in blocks if isinstance(block, Figure))
    assert isinstance(scene, Scene)
    return to_png(scene, ppi=PIXELS_AN_INCH)


def main() -> None:
    folder = DOCS / IMAGES
    folder.mkdir(parents=True, exist_ok=True)
    figures = {f"{t.id}.png": figure(t) for bank in banks() for t in templates_of(bank)}
    for stale in folder.glob("*.png"):
        stale.unlink()
    for name, content in figures.items():
        (folder / name).write_bytes(content)
    (DOCS / "gallery.md").write_bytes(page().encode())


if __name__ == "__main__":
    main()
