"""The document as Typst source, calling the functions of `page.typ`. Text goes in as strings."""

from functools import cache, lru_cache
from itertools import groupby, repeat
from pathlib import Path

from exogen.document import layout
from exogen.document.characters import breakable, cleaned, typeset, typst_string
from exogen.document.formulas.parsing import parse
from exogen.document.formulas.to_typst import to_typst
from exogen.document.look import LOGO_SIZE, PAPERS, TEXT_SIZE, Document, picture_name
from exogen.document.measure import DISPLAY, TEXT, row_box
from exogen.document.model import (
    Block,
    Bullets,
    Equation,
    Figure,
    FigureRow,
    Heading,
    Math,
    Paragraph,
    Prose,
    QuestionItem,
    Table,
    Text,
)
from exogen.document.prose import plain, prose
from exogen.document.scene import Polyline, Scene, by_pen
from exogen.locale import text

SCENE_MARGIN = 2  # points, around a scene that stands alone
_MOST_LINES_UNSCALED = 8
_TEXT_LINE = 1.2  # em


@cache
def _definitions() -> str:
    return Path(__file__).with_name("page.typ").read_text(encoding="utf-8")


def document_source(document: Document) -> str:
    look, lang = document.look, document.lang
    width, height, margin = PAPERS[look.paper]
    writer = _Writer(lang, look.text_width, look.picture_height)
    footer = f"fit({_verbatim(document.footer)}, {look.text_width - 1:.2f}cm)"
    page = f"({width}cm, {height}cm), {margin}cm, {TEXT_SIZE}pt, {typst_string(lang)}, {footer}"
    body = (writer.block(block, keep) for block, keep in layout.keeps_with_next(document.blocks))
    parts = (_definitions(), f"#show: sheet.with({page})", _masthead(document, writer), *body)
    return "\n\n".join(parts) + "\n"


def scene_source(scene: Scene) -> str:
    """A page that holds only this scene."""
    page = f"#set page(width: auto, height: auto, margin: {SCENE_MARGIN}pt, fill: white)"
    return f'{_definitions()}{page}\n#set text(font: "New Computer Modern")\n#{_scene(scene)}\n'


def _verbatim(words: str) -> str:
    return f"[#{typst_string(breakable(cleaned(words)))}]"


def _array(items: list[str]) -> str:
    return f"({''.join(f'{item}, ' for item in items)})"


def _masthead(document: Document, writer: "_Writer") -> str:
    look = document.look

    def words(source: str) -> str:
        return f"[{writer.prose(plain(source))}]" if source else "[]"

    name = "[]"
    if document.name is not None:
        written = f"strong({_verbatim(document.name)})" if document.name else "blank"
        student = f" #h(0.6em) #text(quiet, {_verbatim(document.student)})" * bool(document.student)
        name = f"[#{words(text('document.name', document.lang))} #{written}{student}]"
    parts = (
        _image(look.logo, *LOGO_SIZE) if look.logo else "none",
        _array([words(line) for line in document.header]),
        _array([f"fit({words(line)}, {0.35 * writer.width:.2f}cm)" for line in document.aside]),
        words(document.title),
        words(document.subtitle),
        name,
        "[" + "\n\n".join(writer.prose(prose(part)) for part in look.instruction_parts) + "]",
    )
    return f"#masthead({', '.join(parts)})"


def _image(path: Path, width: float, height: float) -> str:
    return f'fit(image("{picture_name(path)}", height: {height:.2f}cm), {width:.2f}cm)'


@lru_cache(maxsize=8192)
def _inline(latex: str, width: float) -> str:
    if "=" in latex and row_box(parse(latex), TEXT).width * layout.EM < 0.3 * width:
        return f"#box(${to_typst(parse(latex))}$)"  # a datum stays on one line
    return " ".join(
        f"#fit(${to_typst(part.row)}$, {0.9 * width:.2f}cm)"
        if part.overflows
        else f"${to_typst(part.row)}$"
        for part in layout.inline_parts(latex, width)
    )


@lru_cache(maxsize=8192)
def _words(runs: tuple[Text, ...], lang: str) -> str:
    """Runs in one style, as one string: Typst pays for each element."""
    bold, italic = runs[0].bold, runs[0].italic
    written = typst_string("".join(typeset(run.text, lang) for run in runs))
    written = f"strong({written})" if bold else written
    return f"#emph({written})" if italic else f"#{written}"


def _style_of(run: Text | Math) -> tuple[bool, bool] | None:
    return None if isinstance(run, Math) else (run.bold, run.italic)


def _lines(lines: list[layout.Line], width: float) -> str:
    written = []
    for line in lines:
        maths = f"$ {to_typst(line.row)} $"
        written.append(f"fit({maths}, {width:.2f}cm)" if line.overflows else maths)
    return written[0] if len(written) == 1 else f"lines({', '.join(written)})"


@lru_cache(maxsize=4096)
def _equation(equation: Equation, width: float) -> str:
    lines = layout.equation_lines(equation, width)
    written = _lines(lines, width - layout.FRAME_WIDTH * equation.boxed)
    if equation.boxed:
        tall = len(lines) > _MOST_LINES_UNSCALED  # a frame cannot run over two pages
        return (
            f"result(fit({written}, {width:.2f}cm, height: 12cm))" if tall else f"result({written})"
        )
    if len(lines) == 1 and not lines[0].overflows:
        return written
    return f"centred({str(len(lines) <= layout.MOST_LINES_KEPT).lower()}, {written})"


def _strut(row: list[layout.Cell]) -> str:
    """Room for a row's tallest formula, where that is more than a line of text gives."""
    lines = [cell[0] for cell in row if isinstance(cell, list) and len(cell) == 1]
    boxes = [row_box(line.row, DISPLAY) for line in lines]
    height = max((box.height for box in boxes), default=0)
    depth = max((box.depth for box in boxes), default=0)
    return f"#strut({height:.2f}em, {depth:.2f}em)" if height + depth > _TEXT_LINE else ""


class _Writer:
    def __init__(self, lang: str, width: float, picture_height: float) -> None:
        self.lang, self.width, self.picture_height = lang, width, picture_height

    def prose(self, runs: Prose, width: float | None = None) -> str:
        room = width or self.width - 2 * layout.QUESTION_INDENT
        written = []
        for style, alike in groupby(layout.tied(runs), _style_of):
            if style is None:
                written += [_inline(run.latex, room) for run in alike if isinstance(run, Math)]
            else:
                written.append(_words(tuple(alike), self.lang))
        return "".join(written)

    def block(self, block: Block, keep: bool) -> str:
        match block:
            case Paragraph():
                written = self.prose(block.prose)
                return f"#block(width: 100%, sticky: true, par[{written}])" if keep else written
            case Equation():
                written = _equation(block, self.width)
                return f"#block(width: 100%, sticky: true, {written})" if keep else f"#({written})"
            case Heading():
                return f"#heading(level: {min(block.level, 3)})[{self.prose(block.prose)}]"
            case Bullets():
                return f"#list({', '.join(f'[{self.prose(item)}]' for item in block.items)})"
            case Figure():
                return self.figures([(block, self.width)], keep)
            case FigureRow():
                return "\n".join(map(self.figures, layout.figure_rows(block.figures, self.width)))
            case Table():
                return self.table(block)
            case QuestionItem():
                return self.question(block, keep)

    def picture(self, picture: Scene | Path, width: float) -> str:
        if isinstance(picture, Path):
            return _image(picture, width, layout.IMAGE_HEIGHT)
        if picture.width <= width and picture.height <= self.picture_height:
            return _scene(picture)
        return f"fit({_scene(picture)}, {width:.2f}cm, height: {self.picture_height:.2f}cm)"

    def figures(self, row: list[tuple[Figure, float]], keep: bool = False) -> str:
        cells = (
            f"({room:.3f}cm, {self.picture(figure.picture, room)}, "
            f"[{self.prose(figure.caption, room)}])"
            for figure, room in row
        )
        return f"#figures({layout.FIGURE_GAP}cm, {str(keep).lower()}, {', '.join(cells)})"

    def table(self, table: Table) -> str:
        laid = layout.table_layout(table, self.width)

        def cell(content: layout.Cell, width: float, strut: str) -> str:
            room = width - layout.EM * laid.scale
            match content:
                case list([layout.Line(row, overflows=False)]):
                    return f"[{strut}$display({to_typst(row)})$]"
                case list():
                    return _lines(content, room)
                case Scene():
                    return self.picture(content, room)
            return f"[{strut}{self.prose(content)}]"

        def cells(row: list[layout.Cell]) -> list[str]:
            return list(map(cell, row, laid.widths, repeat(_strut(row))))

        widths = _array([f"{width:.3f}cm" for width in laid.widths])
        header = _array(cells(laid.header))
        rows = "".join(f"\n  {', '.join(cells(row))}," for row in laid.rows)
        size = f"{TEXT_SIZE * laid.scale:.2f}pt"
        return f"#ruled({widths}, {size}, {str(laid.whole).lower()}, {header},{rows})"

    def question(self, item: QuestionItem, keep: bool) -> str:
        answer = "none"
        if item.box_lines:
            before, after = (
                f"fit([{self.prose(side)}], {0.3 * self.width:.2f}cm)" if side else "[]"
                for side in (item.before_box, item.after_box)
            )
            answer = f"answer-box({before}, {item.box_lines}, {after})"
        parts = (
            f"{layout.QUESTION_INDENT}cm",
            str(keep).lower(),
            typst_string(cleaned(item.label)),
            f"[{self.prose(item.prose)}]",
            typst_string(cleaned(item.points)),
            _array([f"[{self.prose(option)}]" for option in item.options]),
            answer,
        )
        return f"#question({', '.join(parts)})"


@lru_cache(maxsize=8192)
def _label_maths(latex: str) -> str:
    return to_typst(parse(latex))


@lru_cache(maxsize=1024)
def _scene(scene: Scene) -> str:
    tags = "".join(
        f"\n  tag({label.at[0]:.3f}cm, {scene.height - label.at[1]:.3f}cm, {label.size:.2f}pt, "
        f'"{label.colour}", ${_label_maths(label.latex)}$),'
        for label in scene.labels
    )
    curves = _curves(scene.lines, scene.height)
    return f"scene({scene.width:.3f}cm, {scene.height:.3f}cm,{curves}{tags})"


def _curves(lines: tuple[Polyline, ...], height: float) -> str:
    curves = []
    for alike in by_pen(lines):
        first = alike[0]
        pen = f'pen("{first.stroke}", {first.width:g}pt, {str(first.dashed).lower()})'
        paint = f'rgb("{first.fill}")' if first.fill else "none"
        paths = ",".join(_path(line, height) for line in alike)
        curves.append(
            f"\n  curve(stroke: {pen if first.stroke else 'none'}, fill: {paint}, {paths}),"
        )
    return "".join(curves)


def _path(line: Polyline, height: float) -> str:
    steps = ",L".join([f"(({x:.3f}cm,{height - y:.3f}cm))" for x, y in line.points])
    return f"M{steps},Z" if line.closed else f"M{steps}"
