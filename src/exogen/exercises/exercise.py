"""One drawn variant of a template: its data, its answers, and the judging of a typed answer."""

from collections.abc import Mapping
from functools import cached_property, lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from sympy import Expr, Symbol

from exogen.algebra.dimensions import NONE
from exogen.algebra.evaluation import evaluate
from exogen.algebra.printing import name_latex
from exogen.algebra.symbols import X
from exogen.algebra.tidying import typing_length
from exogen.errors import Message, error, message, require_language
from exogen.exercises import seeds
from exogen.exercises.drawing import blamed
from exogen.exercises.hints import hint
from exogen.exercises.options import options_of
from exogen.exercises.parameters import Parameter
from exogen.exercises.questions import Question, innermost
from exogen.exercises.records import record_of
from exogen.exercises.result import Result
from exogen.exercises.scope import Derived
from exogen.exercises.variant import Case, Variant
from exogen.figures.items import Item
from exogen.grading.answer import Answer, Option, Verdict
from exogen.mechanics.confirmation import confirm
from exogen.mechanics.quantities import Deflection, InternalForce, Quantity
from exogen.mechanics.solution import Solution
from exogen.mechanics.structure import expressions_in, map_expressions
from exogen.methods.style import Notation, Style, style_for

if TYPE_CHECKING:
    from exogen.exercises.template import Template

LONGEST_TO_TYPE = 100
"""Keys, for a formula typed as on paper."""


class Exercise:
    """`answers` holds each question's result by its id, and `grade` judges what a student typed.

    `drawn` holds each parameter's value in its own unit, and `values` each symbol's in SI.
    """

    def __init__(
        self, template: "Template", seed: int, questions: tuple[Question, ...], variant: Variant
    ) -> None:
        self.template, self.seed, self.questions, self._variant = template, seed, questions, variant
        self.shape, self.structure = variant.case.shape, variant.case.structure
        self.drawn, self.label, self.values = variant.drawn, variant.label, variant.values
        self.notation = variant.notation
        # Every formula first: one that is too long has the whole variant solved in numbers.
        for question in questions:
            with blamed(template, variant, question.line, solving=True):
                if question.find:
                    variant.or_in_numbers(question.find)
        self.solution = variant.solution
        self.answers = {question.id: self._answer(question) for question in questions}
        self._order = self._kept_in_order()
        self._records: dict[tuple[str, str], Answer] = {}
        self._confirm()

    def __repr__(self) -> str:
        data = (f"{p.name} = {self.drawn[p.name]} {p.unit.text}".strip() for p in self.parameters)
        return f"<Exercise {self.template.id}: {', '.join(data)}>"

    def _answer(self, question: Question) -> Result:
        with blamed(self.template, self._variant, question.line):
            result = Result(self, self._variant, question)
            needs_formula = question.kind == "symbolic" or (
                question.find and question.find.is_function
            )
            if needs_formula and not result.has_formula:
                raise self._variant.why_no_formula(question.id)
        if question.method and self.solution and result.results:
            with blamed(self.template, self._variant, question.method_line):
                fitting = self.solution.shared(
                    (_fitting, result.quantities), lambda shape: _fitting(shape, result.quantities)
                )
                if question.method not in fitting:
                    raise error(
                        "draw.method", method=question.method, id=question.id, fitting=fitting
                    )
        return result

    def _kept_in_order(self) -> tuple[Expr, ...]:
        case = self._variant.case
        solved = self.solution.conditions if self.solution and not self._variant.numeric else ()
        margins = (*map(case.base, solved), *_order_conditions(self.template, case))
        return tuple(m for m in dict.fromkeys(margins) if evaluate(m, self.values) > 0)

    def order(self, question_id: str) -> tuple[Expr, ...]:
        """What stays positive while the figure is in order, and x on its member."""
        asked = map(innermost, self.answers[question_id].quantities)
        along = [
            bound
            for quantity in asked
            if self.solution and isinstance(quantity, InternalForce | Deflection)
            if (at := quantity.at) is not None and at.has(X)
            for bound in (at, self.solution.length(quantity.member) - at)
        ]
        return tuple(dict.fromkeys((*self._order, *along)))

    @property
    def parameters(self) -> tuple[Parameter, ...]:
        """Those that this shape and these questions have a use for: the data of the sheet."""
        return _in_use(self.template, self.shape, self.questions)[0]

    @property
    def derived(self) -> tuple[Derived, ...]:
        """The derived names that its parameters define."""
        return _in_use(self.template, self.shape, self.questions)[1]

    @cached_property
    def figure(self) -> Path | tuple[Item, ...] | None:
        """The template's own figure, with the inline values put in."""
        return map_expressions(self.template.figure, self._variant.case.own)

    def style(self, lang: str) -> Style:
        return _style(self.template, self._variant.case, lang, self.notation)

    def _confirm(self) -> None:
        """Raise unless the separate numeric solver finds the same results."""
        variant = self._variant
        if self.structure:
            exact = {variant.case.quantity(asked): variant.exact(asked) for asked in variant.needed}
            with blamed(self.template, variant, self.template.shapes[self.shape].line):
                confirm(self.structure, self.values, exact)

    def _result(self, question_id: str) -> Result:
        if question_id not in self.answers:
            known = hint(str(question_id), self.answers)
            raise error("bank.question", id=question_id, template=self.template.id, hint=known)
        return self.answers[question_id]

    def record(self, question_id: str, lang: str) -> Answer:
        """All that judging this question needs."""
        if (question_id, lang) not in self._records:
            result = self._result(question_id)
            with blamed(self.template, self._variant, result.question.line):
                self._records[question_id, lang] = record_of(self, self._variant, result, lang)
        return self._records[question_id, lang]

    def options(self, question_id: str, lang: str) -> tuple[Option, ...]:
        """The right answer among typical wrong ones, for any question that has a `find`."""
        return options_of(self, self._variant, self._result(question_id), lang)

    def grade(
        self,
        question_id: str,
        typed: str,
        lang: str = "fr",
        *,
        earlier: Mapping[str, str] | None = None,
    ) -> Verdict:
        """Judge what a student typed. With their `earlier` answers, an error can be carried."""
        from exogen.grading.judging import judge

        answer = self.record(question_id, require_language(lang))
        before = {id_: (self.record(id_, lang), text) for id_, text in (earlier or {}).items()}
        return judge(answer, "" if typed is None else str(typed), lang=lang, earlier=before)

    def warnings(self) -> tuple[Message, ...]:
        """Each formula that is too long to ask a student to type."""
        lengths = (
            (question, typing_length(self.answers[question.id].display))
            for question in self.questions
            if question.kind == "symbolic"
        )
        return tuple(
            message("draw.too_long", id=question.id).at(self.template.path, question.line)
            for question, length in lengths
            if length > LONGEST_TO_TYPE
        )

    def fingerprint(self, *more: object) -> str:
        """Changes whenever its statement, its data or its questions would."""
        wording = _printed(self.template, self._variant.case, self.questions, self.notation)
        data = [(p.name, f"{self.drawn[p.name].normalize():f}") for p in self.parameters]
        return seeds.digest(wording, data, self.label and self.label.texts, *more)[:16]

    def _repr_html_(self) -> str:
        """The statement, its figure and the questions, for a notebook."""
        from exogen.exercises.notebook import notebook_html

        return notebook_html(self)


def _fitting(solution: Solution, quantities: tuple[Quantity, ...]) -> list[str]:
    from exogen.methods.choice import fitting_methods

    return list(dict.fromkeys(m for asked in quantities for m in fitting_methods(solution, asked)))


@lru_cache(maxsize=1024)
def _style(template: "Template", case: Case, lang: str, notation: Notation) -> Style:
    names = {name: parameter.latex for name, parameter in template.parameters.items()}
    names |= {name: name_latex(name) for name in template.derived}
    return style_for(case.structure, names, lang, notation)


@lru_cache(maxsize=1024)
def _order_conditions(template: "Template", case: Case) -> tuple[Expr, ...]:
    """The conditions that put like things in order, such as `a < L/2`: not limits of design."""
    margins = (
        case.base(margin)
        for condition in template.conditions
        if not condition.needs_solving
        for margin in condition.margins(lambda side: side.flat)
    )
    sized = {p.symbol for p in template.parameters.values() if p.unit.dimension != NONE}
    return tuple(
        margin
        for margin in margins
        if (names := margin.free_symbols)
        and all(margin.diff(name).is_number for name in names)
        and not (len(names) == 1 and names <= sized)
    )


def _mentioned(template: "Template", shape: int, questions: tuple[Question, ...]) -> set[str]:
    parts = expressions_in((template.shapes[shape].structure, template.figure))
    symbols: set[Symbol] = {name for part in parts for name in part.free_symbols}
    symbols |= {name for question in questions if question.find for name in question.find.symbols}
    texts = (
        template.statement,
        template.solution,
        *(t for q in questions for t in (q.text, q.solution)),
    )
    names = {s.name for s in symbols} | {
        name for text in texts if text for name in text.placeholders
    }
    derived = [template.derived[name] for name in names if name in template.derived]
    return names | {name.name for each in derived for name in each.inputs}


@lru_cache(maxsize=1024)
def _in_use(
    template: "Template", shape: int, questions: tuple[Question, ...]
) -> tuple[tuple[Parameter, ...], tuple[Derived, ...]]:
    """A parameter that no shape uses is kept: the author gives it on purpose."""
    shapes = range(len(template.shapes))
    elsewhere = set().union(*(_mentioned(template, other, template.questions) for other in shapes))
    unused = elsewhere - _mentioned(template, shape, questions)
    parameters = tuple(p for name, p in template.parameters.items() if name not in unused)
    derived = (d for d in template.derived.values() if unused.isdisjoint(map(str, d.inputs)))
    return parameters, tuple(derived)


@lru_cache(maxsize=1024)
def _printed(
    template: "Template", case: Case, questions: tuple[Question, ...], notation: Notation
) -> str:
    """A digest of all that is printed but the numbers."""
    parameters, derived = _in_use(template, case.shape, questions)
    figure = template.figure
    return seeds.digest(
        [text and text.texts for text in (template.title, template.statement)],
        repr(case.structure),
        figure.name if isinstance(figure, Path) else repr(figure),
        [(p.name, p.unit.text, p.latex) for p in parameters],
        [(d.name, str(d.base)) for d in derived],
        [
            (q.id, q.kind, q.find and str(q.find.flat), q.unit.text, q.symbol, q.method)
            for q in questions
        ],
        [question.text and question.text.texts for question in questions],
        repr(notation),
    )
