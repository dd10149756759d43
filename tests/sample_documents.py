"""Documents that use every kind of block, and formulas that strain the writers."""

from exogen.document.look import Document
from exogen.document.model import (
    Bullets,
    Equation,
    Figure,
    FigureRow,
    Heading,
    Paragraph,
    QuestionItem,
    Table,
)
from exogen.document.prose import maths, plain, prose
from exogen.document.scene import Label, Polyline, Scene

FORMULAS = [
    r"v_C = -\frac{7PL^{3}}{2EI} = -12{,}5\,\mathrm{mm}",
    r"U = \sum_{i=1}^{n} \int_0^{L_i} \frac{M^2(x)}{2EI}\,\mathrm{d}x + \frac{R_B^2}{2k}",
    r"\left.\frac{\partial U}{\partial F}\right|_{F=0} = \left[\frac{x^3}{3}\right]_0^L",
    r"EI\,v''(x) = M(x), \quad v'(0) = 0 \text{ et } v'^2 \ll 1",
    r"\sigma_{\text{éq}} = \sqrt{\sigma_x^2 + 3\tau^2} \le \sqrt[3]{2}\,|f_y|",
    r"\lim_{k \to \infty} R_B = \tfrac{3}{8}qL \Rightarrow \sin^2\alpha \cdot \cos(\theta)",
    r"M(x) = \begin{cases} Px & \text{si } x \le a \\ P(L-x) & \text{sinon} \end{cases}",
    r"\frac{EA}{L}\begin{pmatrix} 1{,}5 & -1 \\ -1 & \dfrac{\sqrt2}{4} \end{pmatrix}"
    r"\begin{Bmatrix} u \\ v \end{Bmatrix}",
    r"\begin{aligned} a + b &= \frac{c}{2} \\ &= d \end{aligned}",
    r"\left[\begin{array}{l|r} 1 & 200 \\ \hline 300 & 4 \end{array}\right]",
    r"\vec{F} + \overline{AB} + \hat{x} + \dot{y} + \bar{m}_1 + \underline{\sigma} + {}^tA",
    r"\underbrace{a + b}_{= 0} \overset{!}{=} \boxed{c} \textcolor{red}{+ d} \phantom{xx}.",
    r"\mathbf{K}\boldsymbol{\delta} \in \mathbb{R}^2,\ \mathcal{W} = \operatorname{tg} 30°",
    r"\Bigl( \frac12 \Bigr)^2 \bigl\{ \langle x - a \rangle \bigr\} 5\,\% \; [0 ; L[ \; a/b",
    r"σ² ≤ 2·L₁ \times 10^{-3}\ \mathrm{kN\cdot m} \ldots \max_i |N_i|",
]
SUM = " + ".join(rf"\frac{{{n} q L_{{{n}}}^4}}{{384 EI}}" for n in range(1, 15))
WORDS = " + ".join(f"a_{{{n}}} b^2" for n in range(30))
LONG_FORMULAS = [
    rf"v_C = {SUM} = \frac{{5qL^4}}{{384EI}}",
    rf"U = \frac{{1}}{{2EI}}\left[{SUM}\right]^2",
    rf"X = \frac{{{WORDS}}}{{2EI}}",
    rf"X = \frac{{{WORDS}}}{{{WORDS}}}",
    r" \qquad ".join(rf"R_{{{n}}} = \frac{{{n}qL}}{{8}} + \frac{{P}}{{2}}" for n in range(8)),
    rf"\begin{{aligned}} U &= {SUM} \\ &= 0 \end{{aligned}}",
    rf"Y = \sqrt{{{WORDS}}}",
]


def beam(width=7.0, height=2.2):
    hatching = [Polyline(((0.5, y / 5), (0.3, y / 5 - 0.15)), 0.4) for y in range(2, 8)]
    tip = width - 0.5
    lines = (
        Polyline(((0.5, 0.9), (tip, 0.9)), 1.6),
        Polyline(((0.5, 0.3), (0.5, 1.5))),
        *hatching,
        Polyline(((0.5, 0.9), (tip, 0.4)), dashed=True, stroke="#1f5fa8"),
        Polyline(((tip, 0.9), (tip - 0.1, 1.2), (tip + 0.1, 1.2)), fill="#c02020", closed=True),
    )
    labels = (Label((tip, 1.5), "P", colour="#c02020"), Label((width / 2, 1.3), r"\frac{qL^2}{8}"))
    return Scene(width, height, lines, labels)


def ordinary_blocks():
    row = (plain("AB"), maths(r"-\frac{P\sqrt{2}}{2}"), beam(2.5, 1.8), plain("compression"))
    return (
        Heading(plain("Exercice 1 – Poutre d'essai")),
        Paragraph(
            prose("La poutre $AB$ d'inertie $I$ porte « une charge » : que vaut $v_B$ ? " * 3)
        ),
        Figure(beam(), "Une poutre"),
        QuestionItem("1.", prose("Calculer $R_B$."), "2 points", (), maths("R_B ="), plain("kN")),
        QuestionItem(
            "2.", plain("Choisir. " * 14), "1 point", (maths(r"\dfrac{qL}{2}"), plain("0"))
        ),
        QuestionItem("3.", plain("Conclure."), box_lines=3),
        Heading(prose("Question 1 : réaction $R_B$"), 2),
        Heading(plain("Équilibre"), 3),
        Bullets((prose("tronçon $AB$ ;"), prose("tronçon $BC$, σ ≤ 2 MPa."))),
        FigureRow(tuple(Figure(beam(5.5), caption=prose(f"État ${n}$")) for n in range(4))),
        Table((plain("Barre"), maths("N"), plain("Forme"), plain("État")), (row, row)),
        *map(Equation, FORMULAS),
        Equation(FORMULAS[0], boxed=True),
    )


def wide_blocks():
    fraction = maths(r"\frac{12345\,qL^4}{384\,EI} + \frac{PL^3}{48EI}")
    return (
        Heading(plain("Un titre bien long " * 9)),
        *map(Equation, LONG_FORMULAS),
        Equation(LONG_FORMULAS[1], boxed=True),
        Paragraph(prose(f"Dans le texte, ${LONG_FORMULAS[1]}$, et ${LONG_FORMULAS[3]}$ aussi.")),
        Paragraph(plain("https://example.org/" + "W" * 120)),
        Figure(beam(25.0)),
        Table((plain("Colonne"),) * 7, ((fraction,) * 7,) * 2),
        Table((plain("Colonne"),) * 20, ((fraction,) * 20,)),
        Table((plain("Texte"), maths("M")), ((plain("mot " * 60), maths(SUM)),)),
        Table((plain("Barre"), maths("N")), tuple((plain(f"B{n}"), fraction) for n in range(40))),
        QuestionItem("1.", maths(LONG_FORMULAS[3]), "1 point", (maths(SUM),), maths(SUM)),
    )


def document(blocks, **changes):
    fields = {
        "title": "Série n° 1 : énergie de déformation",
        "header": ("Faculté des sciences de l'ingénieur", "Licence 3 génie civil"),
        "name": "Zoé O'Neil & Fils_2",
        "student": "s042",
        "code": "K7Q2",
    }
    return Document(tuple(blocks), **fields | changes)
