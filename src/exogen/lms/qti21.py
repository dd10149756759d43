"""QTI 2.1: one item of several parts a variant, and a test that picks one for each exercise."""

from lxml import etree

from exogen.lms.markup import Markup, decimal
from exogen.lms.packaging import (
    Element,
    add,
    add_resource,
    document,
    identifier,
    manifest,
    root,
    zipped,
)
from exogen.lms.record import Field, Format, Item, Outcome, Quiz

_QTI = "http://www.imsglobal.org/xsd/imsqti_v2p1"
_PACKAGE = "http://www.imsglobal.org/xsd/imscp_v1p1"
_BASE_TYPES = {"numeric": "float", "choice": "identifier", "open": "string"}


def _write(quiz: Quiz) -> list[bytes]:
    package, resources = manifest(_PACKAGE, quiz.name, "QTIv2.1 Package", "1.0.0")
    name = identifier("test", quiz.name)
    listed = add_resource(resources, name, "imsqti_test_xmlv2p1", ["test.xml"])
    test = root("assessmentTest", _QTI, identifier=name, title=quiz.title)
    part = add(
        test, "testPart", identifier="part", navigationMode="nonlinear", submissionMode="individual"
    )
    files: dict[str, bytes] = {}
    for pool in quiz.pools:
        name = identifier("section", pool.name)
        section = add(part, "assessmentSection", identifier=name, title=pool.title, visible="false")
        add(section, "selection", select="1")
        for item in pool.items:
            markup = Markup(quiz.lang, source=lambda figure, _: figure, maths="mathml")
            name = identifier("item", item.name)
            file = f"{name.lower()}.xml"
            files |= {file: document(_item(name, item, markup)), **markup.files}
            add(section, "assessmentItemRef", identifier=name, href=file)
            add(listed, "dependency", identifierref=name)
            add_resource(resources, name, "imsqti_item_xmlv2p1", [file, *markup.files])
            quiz.tick()
    return [zipped(package, {"test.xml": document(test), **files})]


def _item(name: str, item: Item, markup: Markup) -> Element:
    element = root(
        "assessmentItem", _QTI, identifier=name, title=item.name, adaptive="false",
        timeDependent="false",
    )  # fmt: skip
    element.set("{http://www.w3.org/XML/1998/namespace}lang", markup.lang)
    for field in item.fields:
        declaration = _declare(
            element, "response", _response(field), _BASE_TYPES[field.answer.kind]
        )
        if field.answer.kind != "open":
            add(add(declaration, "correctResponse"), "value", _value(field, field.right))
    for outcome, points in ("SCORE", 0), ("MAXSCORE", item.points):
        declaration = _declare(element, "outcome", outcome, "float")
        add(add(declaration, "defaultValue"), "value", decimal(points))
    for outcome in ("SOLUTION", *(_feedback(field) for field in item.fields if field.mistakes)):
        _declare(element, "outcome", outcome, "identifier")

    questions = (markup.question(field, "<box/>") for field in item.fields)
    body = _add_html(element, "itemBody", markup.blocks(item.statement) + "".join(questions))
    for field, box in zip(item.fields, list(body.iter(f"{{{_QTI}}}box")), strict=True):
        _make_interaction(box, field, markup)

    processing = add(element, "responseProcessing")
    add(add(processing, "setOutcomeValue", identifier="SCORE"), "baseValue", "0", baseType="float")
    for field in item.fields:
        if field.answer.kind != "open":
            _add_scoring(add(processing, "responseCondition"), field)
    _add_showing(processing, "SOLUTION", "shown")

    for field in item.fields:
        for rank, mistake in enumerate(field.mistakes, 1):
            said = f"<p>{field.place}. {markup.text(mistake.feedback)}</p>"
            _add_feedback(element, _feedback(field), f"mistake{rank}", said)
    _add_feedback(element, "SOLUTION", "shown", markup.blocks(item.solution))
    return element


def _declare(item: Element, what: str, name: str, kind: str) -> Element:
    return add(item, f"{what}Declaration", identifier=name, cardinality="single", baseType=kind)


def _make_interaction(box: Element, field: Field, markup: Markup) -> None:
    kind = field.answer.kind
    interaction = {"numeric": "textEntry", "choice": "choice", "open": "extendedText"}[kind]
    box.tag = f"{{{_QTI}}}{interaction}Interaction"
    box.set("responseIdentifier", _response(field))
    if kind == "numeric":
        box.set("expectedLength", "12")
    elif kind == "choice":
        box.attrib.update({"shuffle": "false", "maxChoices": "1"})
        for place, option in enumerate(field.answer.options):
            _add_html(box, "simpleChoice", markup.option(option)).set("identifier", _option(place))


def _add_scoring(condition: Element, field: Field) -> None:
    for rank, outcome in enumerate((field.right, *field.mistakes)):
        branch = add(condition, "responseElseIf" if rank else "responseIf")
        if field.answer.kind == "choice":
            test = add(branch, "match")
        else:
            # A relative tolerance refuses the exact answer where the key is negative.
            margin = decimal(field.margin(float(outcome.given)))
            test = add(branch, "equal", toleranceMode="absolute", tolerance=f"{margin} {margin}")
        if rank:
            add(test, "baseValue", _value(field, outcome), baseType=_BASE_TYPES[field.answer.kind])
        else:
            add(test, "correct", identifier=_response(field))
        add(test, "variable", identifier=_response(field))
        total = add(add(branch, "setOutcomeValue", identifier="SCORE"), "sum")
        add(total, "variable", identifier="SCORE")
        add(total, "baseValue", decimal(outcome.credit * field.points), baseType="float")
        if rank:
            _add_showing(branch, _feedback(field), f"mistake{rank}")


def _add_showing(parent: Element, outcome: str, name: str) -> None:
    add(
        add(parent, "setOutcomeValue", identifier=outcome), "baseValue", name, baseType="identifier"
    )


def _add_feedback(item: Element, outcome: str, name: str, html: str) -> None:
    feedback = _add_html(item, "modalFeedback", html)
    feedback.attrib.update({"outcomeIdentifier": outcome, "identifier": name, "showHide": "show"})


def _add_html(parent: Element, tag: str, html: str) -> Element:
    """QTI holds its XHTML as elements of its own namespace."""
    parent.append(etree.fromstring(f'<{tag} xmlns="{_QTI}">{html}</{tag}>'))
    return parent[-1]


def _value(field: Field, outcome: Outcome) -> str:
    choice = field.answer.kind == "choice"
    return _option(int(outcome.given)) if choice else decimal(float(outcome.given))


def _response(field: Field) -> str:
    return f"RESPONSE{field.place}"


def _feedback(field: Field) -> str:
    return f"FEEDBACK{field.place}"


def _option(place: int) -> str:
    return f"option{place + 1}"


FORMAT = Format(write=_write, suffixes=(".zip",))
