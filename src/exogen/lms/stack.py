"""STACK: typed formulas, each with a response tree of its named mistakes, and question tests."""

from dataclasses import dataclass

from exogen.lms.markup import Markup, decimal
from exogen.lms.moodle_xml import add_html, attaching, new_question, write_quiz
from exogen.lms.packaging import Element, add
from exogen.lms.record import Field, Format, Item, Outcome
from exogen.lms.stack_names import stack_names, substitutions, to_maxima

_VERSION = "2025040100"
_PENALTY = "0.1"
_INPUT_TYPES = {"symbolic": "algebraic", "numeric": "numerical", "choice": "radio"}


@dataclass(frozen=True)
class _Node:
    """An answer that the tree knows: the variable that holds it, its value, and what it earns."""

    variable: str
    value: str
    outcome: Outcome


def _question(item: Item, lang: str) -> Element:
    markup = attaching(lang)
    text = markup.blocks(item.statement) + "".join(
        markup.question(field, f"[[input:ans{field.place}]]", f"[[validation:ans{field.place}]]")
        for field in item.fields
    )
    question = new_question("stack", item, text, markup)
    add(question, "defaultgrade", decimal(item.points))
    add(question, "penalty", _PENALTY)
    add(add(question, "stackversion"), "text", _VERSION)
    variables = [line for field in item.fields for line in _variables(field, markup)]
    add(add(question, "questionvariables"), "text", "\n".join(variables))
    feedback = (f"<div>{field.place}. [[feedback:prt{field.place}]]</div>" for field in item.fields)
    add_html(question, "specificfeedback", "".join(feedback))
    # The note is what the responses report shows as the question's text.
    add_html(question, "questionnote", item.tag)
    add(question, "assumepositive", "1")
    for field in item.fields:
        _add_input(question, field)
    for field, weight in zip(item.fields, item.weights, strict=True):
        _add_tree(question, field, weight, markup)
    _add_tests(question, item)
    return question


def _nodes(field: Field) -> list[_Node]:
    """The right answer, then each mistake. Students cannot use these variables' names."""
    return [
        _Node(f"tm{field.place}n{rank}" if rank else f"ta{field.place}", _value(field, each), each)
        for rank, each in enumerate((field.right, *field.mistakes))
    ]


def _value(field: Field, outcome: Outcome) -> str:
    if isinstance(outcome.given, str):
        return to_maxima(outcome.given, stack_names(field.answer.variables))
    return decimal(outcome.given + (field.answer.kind == "choice"))


def _variables(field: Field, markup: Markup) -> list[str]:
    lines = [f"{node.variable} : {node.value};" for node in _nodes(field)]
    if field.answer.kind == "choice":
        options = (
            f"[{place}, {str(option.correct).lower()}, {_string(markup.option(option))}]"
            for place, option in enumerate(field.answer.options, 1)
        )
        lines.append(f"to{field.place} : [{', '.join(options)}];")
    elif equations := _equations(field):
        lines.append(f"ts{field.place} : [{', '.join(equations)}];")
    return lines


def _equations(field: Field) -> list[str]:
    return substitutions(field.answer) if field.answer.kind == "symbolic" else []


def _string(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def _add_input(question: Element, field: Field) -> None:
    kind = field.answer.kind
    box = add(question, "input")
    add(box, "name", f"ans{field.place}")
    add(box, "type", _INPUT_TYPES[kind])
    add(box, "tans", f"to{field.place}" if kind == "choice" else f"ta{field.place}")
    add(box, "boxsize", "30" if kind == "symbolic" else "12")
    add(box, "insertstars", "7" if kind == "symbolic" else "0")
    add(box, "forbidfloat", "1" if kind == "symbolic" else "0")
    add(box, "mustverify", "0" if kind == "choice" else "1")
    add(box, "showvalidation", "0" if kind == "choice" else "2")


def _add_tree(question: Element, field: Field, weight: float, markup: Markup) -> None:
    tree = add(question, "prt")
    add(tree, "name", f"prt{field.place}")
    add(tree, "value", decimal(weight))
    typed = f"ans{field.place}"
    nodes = _nodes(field)
    for rank, known in enumerate(nodes):
        test, options = _test(field, known)
        node = add(tree, "node")
        add(node, "name", str(rank))
        add(node, "answertest", test)
        add(node, "sans", f"subst(ts{field.place}, {typed})" if _equations(field) else typed)
        add(node, "tans", known.variable)
        add(node, "testoptions", options)
        add(node, "quiet", "1")
        following = rank + 1 if rank + 1 < len(nodes) else -1
        # Both scores are always written: a missing `falsescore` is worth full marks.
        for side, score, step in ("true", known.outcome.credit, -1), ("false", 0, following):
            add(node, f"{side}scoremode", "=")
            add(node, f"{side}score", decimal(score))
            add(node, f"{side}nextnode", str(step))
            add(node, f"{side}answernote", _note(field, rank, side == "true"))
        add_html(node, "truefeedback", markup.text(known.outcome.feedback))


def _test(field: Field, node: _Node) -> tuple[str, str]:
    if field.answer.kind != "numeric":
        return "AlgEquiv", ""
    value = float(node.outcome.given)
    if value == 0 or field.answer.tolerance.absolute:
        return "NumAbsolute", decimal(field.margin(value))
    return "NumRelative", decimal(field.margin(value) / abs(value))


def _note(field: Field, rank: int, holds: bool) -> str:
    return f"prt{field.place}-{rank + 1}-{'T' if holds else 'F'}"


def _add_tests(question: Element, item: Item) -> None:
    """All the right answers, then each field's first mistake, its second, and so on."""
    trees = [(field, _nodes(field)) for field in item.fields]
    for case in range(max(len(nodes) for _, nodes in trees)):
        test = add(question, "qtest")
        add(test, "testcase", str(case + 1))
        tried = [(field, nodes, case if case < len(nodes) else 0) for field, nodes in trees]
        for field, nodes, rank in tried:
            given = add(test, "testinput")
            add(given, "name", f"ans{field.place}")
            add(given, "value", nodes[rank].variable)
        for field, nodes, rank in tried:
            credit = nodes[rank].outcome.credit
            expected = add(test, "expected")
            add(expected, "name", f"prt{field.place}")
            add(expected, "expectedscore", decimal(credit))
            add(expected, "expectedpenalty", "0" if credit == 1 else _PENALTY)
            add(expected, "expectedanswernote", _note(field, rank, True))


FORMAT = Format(
    write=lambda quiz: write_quiz(quiz, _question),
    suffixes=(".xml",),
    formulas=True,
    essays_apart=True,
)
