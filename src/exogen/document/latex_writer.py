"""Blocks as LaTeX, calling the macros of `definitions.tex`."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from pathlib import Path
from string import ascii_uppercase

from pylatex import LongTable, NoEscape, Tabular

from exogen.document import layout
from exogen.document.characters import cleaned, latex_text, typeset
from exogen.document.formulas.breaking import stacked
from exogen.document.formulas.to_latex import to_latex
from exogen.document.look import TEXT_SIZE, picture_name
from exogen.document.measure import DISPLAY, row_box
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
)
from exogen.document.scene import Scene

_HEADINGS = ("exoexercise", "exopart", "exostep")


def included(path: Path, width: float, height: float) -> str:
    name = picture_name(path)
    if name.endswith(".svg"):
        name = name.removesuffix(".svg") + ".pdf"  # see `tex_pictures`
    size = f"width={width:.2f}cm,height={height:.2f}cm,keepaspectratio"
    return f"\\includegraphics[{size}]{{{name}}}"


@lru_cache(maxsize=8192)
def _inline(latex: str, width: float) -> str:
    parts = layout.inline_parts(latex, width)
    written = ((f"${to_latex(part.row) or '{}'}$", part.overflows) for part in parts)
    return " ".join(f"\\exofit{{{maths}}}" if wide else maths for maths, wide in written)


@lru_cache(maxsize=8192)
def _words(words: str, bold: bool, italic: bool, lang: str) -> str:
    written = latex_text(typeset(words, lang))
    written = f"\\textbf{{{written}}}" if bold else written
    return f"\\emph{{{written}}}" if italic else written


def _stacked(lines: list[layout.Line]) -> str:
    return to_latex(stacked([line.row for line in lines]))


@lru_cache(maxsize=4096)
def _equation(equation: Equation, width: float) -> str:
    lines = layout.equation_lines(equation, width)
    if equation.boxed or len(lines) == 1:
        return f"\\{'exoresult' if equation.boxed else 'exomaths'}{{{_stacked(lines)}}}"
    widest = max(row_box(line.row, DISPLAY).width for line in lines) * layout.EM
    start = max(0.0, 1 - widest / width) / 2
    between = "\\nobreak\n" if len(lines) <= layout.MOST_LINES_KEPT else "\n"
    written = between.join(f"\\exoline{{{start:.2f}}}{{{to_latex(line.row)}}}" for line in lines)
    return f"{written}\n\\kern0.2em"


class LatexWriter:
    def __init__(self, lang: str, width: float, drawn: Callable[[Scene], str]) -> None:
        self.lang, self.width, self.drawn = lang, width, drawn

    def body(self, blocks: Sequence[Block]) -> str:
        return "\n\n".join(
            self.block(block) + "\\exokeep" * (keep and not isinstance(block, Heading))
            for block, keep in layout.keeps_with_next(blocks)
        )

    def prose(self, runs: Prose, width: float | None = None) -> str:
        room = width or self.width - 2 * layout.QUESTION_INDENT
        return "".join(
            _inline(run.latex, room)
            if isinstance(run, Math)
            else _words(run.text, run.bold, run.italic, self.lang)
            for run in layout.tied(runs)
        )

    def block(self, block: Block) -> str:
        match block:
            case Paragraph():
                return self.prose(block.prose)
            case Equation():
                return _equation(block, self.width)
            case Heading():
                return f"\\{_HEADINGS[min(block.level, 3) - 1]}{{{self.prose(block.prose)}}}"
            case Bullets():
                items = "".join(f"\\item {self.prose(item)}\n" for item in block.items)
                return f"\\begin{{exolist}}\n{items}\\end{{exolist}}" if items else ""
            case Figure():
                return self.figures([(block, self.width)])
            case FigureRow():
                return "\n".join(map(self.figures, layout.figure_rows(block.figures, self.width)))
            case Table():
                return self.table(block)
            case QuestionItem():
                return self.question(block)

    def share(self, width: float) -> str:
        """A width that follows the text's, should the teacher's page differ from ours."""
        return f"{width / self.width - 0.0005:.3f}\\linewidth"

    def figures(self, row: list[tuple[Figure, float]]) -> str:
        cells = []
        for figure, room in row:
            picture = figure.picture
            drawn = (
                self.drawn(picture)
                if isinstance(picture, Scene)
                else included(picture, room, layout.IMAGE_HEIGHT)
            )
            caption = self.prose(figure.caption, room)
            cells.append(f"\\exofigure{{{self.share(room)}}}{{%\n{drawn}}}{{{caption}}}")
        gap = f"\\hspace{{{self.share(layout.FIGURE_GAP)}}}%\n"
        return f"\\exocentre{{{gap.join(cells)}}}"

    def table(self, table: Table) -> str:
        laid = layout.table_layout(table, self.width)

        def line(cells: list[layout.Cell]) -> NoEscape:
            return NoEscape(" & ".join(map(self.cell, cells)) + " \\\\")

        # PyLaTeX would count the columns of our own type wrongly, so it is told how many.
        widths = [f"{width:.3f}cm" if laid.whole else self.share(width) for width in laid.widths]
        columns = NoEscape("".join(f"E{{{width}}}" for width in widths))
        kind = Tabular if laid.whole else LongTable
        written = kind(columns, width=len(laid.widths))
        written.append(NoEscape("\\exorule{0.8pt}{black}"))
        if laid.header:
            written.extend([line(laid.header), NoEscape("\\exorule{0.5pt}{black}")])
        if not laid.whole:
            written.end_table_header()
        for index, row in enumerate(laid.rows):
            written.extend([NoEscape("\\exorowrule")] * bool(index) + [line(row)])
        written.append(NoEscape("\\exorule{0.8pt}{black}"))
        setting = f"\\exotable{{{TEXT_SIZE * laid.scale:.2f}}}{{{len(laid.widths)}}}"
        sized = f"{{{setting}%\n{written.dumps()}}}"
        return f"\\exocentre{sized}" if laid.whole else sized

    def cell(self, content: layout.Cell) -> str:
        if isinstance(content, list):
            return f"\\exocell{{$\\displaystyle {_stacked(content)}$}}"
        if isinstance(content, Scene):
            return f"\\exocell{{$\\vcenter{{\\hbox{{{self.drawn(content)}}}}}$}}"
        return self.prose(content)

    def question(self, item: QuestionItem) -> str:
        below = [
            f"%\n  \\exooption{{{letter}}}{{{self.prose(option)}}}"
            for letter, option in zip(ascii_uppercase, item.options, strict=False)
        ]
        if item.box_lines:
            before, after = self.prose(item.before_box), self.prose(item.after_box)
            below.append(f"%\n  \\exobox{{{before}}}{{{item.box_lines}}}{{{after}}}")
        label, points = latex_text(cleaned(item.label)), latex_text(cleaned(item.points))
        text = self.prose(item.prose)
        return f"\\exoquestion{{{label}}}{{{text}}}{{{points}}}{{{''.join(below)}}}"
