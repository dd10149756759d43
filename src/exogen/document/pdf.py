"""One document to one PDF, by either engine."""

from exogen.document.latex_page import latex_source
from exogen.document.look import Document
from exogen.document.tex_engine import run_tex
from exogen.document.typst_engine import typst_pdf, typst_source


def to_pdf(document: Document, engine: str = "typst") -> bytes:
    if engine == "latex":
        return run_tex([latex_source(document, editable=False)], document.look).pdfs[0]
    return typst_pdf(typst_source(document))
