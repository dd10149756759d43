"""A standalone LaTeX file: the body within the page template, ours or the teacher's."""

import re
import traceback
from functools import cache, lru_cache
from pathlib import Path

from jinja2 import StrictUndefined, Template, TemplateSyntaxError
from jinja2.sandbox import ImmutableSandboxedEnvironment

from exogen.document.characters import (
    breakable,
    cleaned,
    latex_text,
    pdflatex_can_set,
    with_latex_symbols,
)
from exogen.document.latex_scenes import as_operators, as_tikz
from exogen.document.latex_writer import LatexWriter, included
from exogen.document.look import LOGO_SIZE, PAPERS, Document
from exogen.document.prose import plain, prose
from exogen.document.source import Fallback, Source
from exogen.errors import error
from exogen.files import read_text
from exogen.locale import text

BEGIN, END = "\\begin{document}", "\\end{document}"
_FOLDER = Path(__file__).parent
_LARGEST_TEMPLATE = 200_000
_PAGE = re.compile(r"^(?:[^%\n]|\\%)*?(?=\\begin\{document\})", re.MULTILINE)
_CLASS = re.compile(r"^[ \t]*\\documentclass\s*(\[[^\]]*\])?\s*\{[^}]*\}.*\n?", re.MULTILINE)
_WITH_OPTIONS = re.compile(r"^[ \t]*\\usepackage\s*\[([^\]]*)\]\s*\{([^}]*)\}", re.MULTILINE)
_OUR_PACKAGES = ("amsmath", "babel", "fancyhdr", "geometry", "graphicx", "lmodern", "xcolor")


@cache
def _bundled(name: str) -> str:
    return (_FOLDER / name).read_text(encoding="utf-8")


@lru_cache(maxsize=8)
def _template(source: str) -> Template:
    """Jinja's usual braces are LaTeX's too, hence `\\VAR{...}` and `\\BLOCK{...}`."""
    environment = ImmutableSandboxedEnvironment(
        variable_start_string="\\VAR{",
        variable_end_string="}",
        block_start_string="\\BLOCK{",
        block_end_string="}",
        comment_start_string="\\COMMENT{",
        comment_end_string="}",
        trim_blocks=True,
        keep_trailing_newline=True,
        undefined=StrictUndefined,
    )
    environment.intercepted_binops = frozenset(["**"])
    environment.binop_table = {}  # a power can take for ever
    return environment.from_string(source)


def latex_source(document: Document, *, editable: bool = True) -> Source:
    """A source that nobody will edit does without TikZ, unless the teacher's LaTeX may style it."""
    fallback = Fallback(pdflatex_can_set)
    look = document.look

    def settable(value: object) -> object:
        if isinstance(value, list):
            return list(map(settable, value))
        return fallback.for_text(with_latex_symbols(value)) if isinstance(value, str) else value

    writer = LatexWriter(
        document.lang, look.text_width, as_tikz if editable or look.needs_tex else as_operators
    )
    values = _variables(fallback.for_name(document), writer)
    page = _filled(look.page_template, {name: settable(value) for name, value in values.items()})
    opening, declared = _PAGE.search(page), _CLASS.search(page)
    if not opening or not declared or END not in page or declared.end() > opening.end():
        raise error("document.page_template.no_document").at(look.page_template)
    own = page[declared.end() : opening.end()]
    preamble = f"{look.preamble.strip()}\n" if look.preamble else ""
    if look.page_template is None and re.search(r"\]\s*\{geometry\}", preamble):
        own = re.sub(r"\[[^\]]*\](?=\{geometry\})", "", own)  # the teacher's margins replace ours
    # A package that we load first would refuse the teacher's options when asked again.
    options = "".join(
        f"\\PassOptionsToPackage{{{options}}}{{{package}}}\n"
        for options, package in _WITH_OPTIONS.findall(preamble + own * bool(look.page_template))
        if package in _OUR_PACKAGES
    )
    head = options + page[: declared.end()] + _bundled("definitions.tex") + own + preamble
    return Source(head + page[opening.end() :], document.pictures, fallback.warnings)


def _variables(document: Document, writer: LatexWriter) -> dict[str, object]:
    """All that a page template may use, as LaTeX."""
    look, lang = document.look, document.lang

    def words(source: str) -> str:
        return writer.prose(plain(source))

    def verbatim(source: str) -> str:
        return latex_text(breakable(cleaned(source)))

    return {
        "body": writer.body(document.blocks),
        "title": words(document.title),
        "subtitle": words(document.subtitle),
        "header": list(map(words, document.header)),
        "name": "" if document.name is None else verbatim(document.name) or "\\exoblank{}",
        "name_label": words(text("document.name", lang)),
        "student": verbatim(document.student),
        "code": verbatim(document.code),
        "date": words(look.date),
        "aside": list(map(words, document.aside)),
        "footer": verbatim(document.footer),
        "logo": included(look.logo, *LOGO_SIZE) if look.logo else "",
        "instructions": "\\par ".join(writer.prose(prose(part)) for part in look.instruction_parts),
        "lang": lang,
        "babel": text("document.babel", lang),
        "paper": look.paper,
        "margin": f"{PAPERS[look.paper][2]}cm",
    }


def _filled(path: Path | None, variables: dict[str, object]) -> str:
    if path is None:
        return _template(_bundled("page.tex")).render(variables)
    source = read_text(path, _LARGEST_TEMPLATE)
    try:
        page = _template(source).render(variables)
    except Exception as fault:  # a template can raise whatever its expressions do
        frames = traceback.extract_tb(fault.__traceback__)
        lines = [frame.lineno for frame in frames if frame.filename == "<template>"]
        line = fault.lineno if isinstance(fault, TemplateSyntaxError) else (lines or [None])[-1]
        raise error("document.page_template.failed", cause=fault).at(path, line) from None
    if str(variables["body"]) not in page:
        raise error("document.page_template.no_document").at(path)
    return page
