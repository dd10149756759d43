"""QTI 1.2 for Canvas Classic Quizzes: self-contained items in groups that pick one."""

import math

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
from exogen.lms.record import Field, Format, Item, Quiz

_QTI = "http://www.imsglobal.org/xsd/ims_qtiasiv1p2"
_PACKAGE = "http://www.imsglobal.org/xsd/imsccv1p1/imscp_v1p1"
_TYPES = {
    "numeric": "numerical_question",
    "choice": "multiple_choice_question",
    "open": "essay_question",
}
_RESPONSE = "response1"
_STEPS = 10_000
"""Canvas keeps four decimals."""


def _write(quiz: Quiz) -> list[bytes]:
    markup = Markup(
        quiz.lang, source=lambda name, _: f"%24IMS-CC-FILEBASE%24/images/{name}", vector=False
    )
    name = identifier("quiz", quiz.name)
    questions = root("questestinterop", _QTI)
    assessment = add(questions, "assessment", ident=name, title=quiz.title)
    groups = add(assessment, "section", ident="root_section")
    for pool in quiz.pools:
        group = add(groups, "section", ident=identifier(name, pool.name), title=pool.title)
        selection = add(add(group, "selection_ordering"), "selection")
        add(selection, "selection_number", "1")
        add(add(selection, "selection_extension"), "points_per_item", decimal(pool.points))
        for item in pool.items:
            _add_item(group, item, markup)
            quiz.tick()

    package, resources = manifest(_PACKAGE, quiz.name, "IMS Content", "1.1.3")
    files = {f"{name}/{name}.xml": document(questions)}
    add_resource(resources, name, "imsqti_xmlv1p2", list(files))
    for image, content in markup.files.items():
        files[f"images/{image}"] = content
        add_resource(resources, identifier("image", image), "webcontent", [f"images/{image}"])
    return [zipped(package, files)]


def _add_item(group: Element, item: Item, markup: Markup) -> None:
    (field,) = item.fields
    kind = field.answer.kind
    element = add(group, "item", ident=identifier("item", item.name), title=item.name)
    metadata = add(add(element, "itemmetadata"), "qtimetadata")
    for label, entry in ("question_type", _TYPES[kind]), ("points_possible", decimal(item.points)):
        pair = add(metadata, "qtimetadatafield")
        add(pair, "fieldlabel", label)
        add(pair, "fieldentry", entry)

    presentation = add(element, "presentation")
    _add_html(presentation, markup.single_question(item))
    _add_response(presentation, field, markup)

    processing = add(element, "resprocessing")
    outcomes = add(processing, "outcomes")
    add(outcomes, "decvar", varname="SCORE", vartype="Decimal", minvalue="0", maxvalue="100")
    always, test = _add_condition(processing, go_on=True)
    add(test, "other")
    add(always, "displayfeedback", feedbacktype="Response", linkrefid="general_fb")
    # Canvas gives full marks for every range, whatever its score: mistakes are left out.
    if kind != "open":
        right, test = _add_condition(processing, go_on=False)
        if kind == "numeric":
            for bound, value in zip(("vargte", "varlte"), _range(field), strict=True):
                add(test, bound, f"{value / _STEPS:.4f}", respident=_RESPONSE)
        else:
            add(test, "varequal", f"option{int(field.right.given) + 1}", respident=_RESPONSE)
        add(right, "setvar", "100", varname="SCORE", action="Set")
    feedback = add(element, "itemfeedback", ident="general_fb")
    _add_html(add(feedback, "flow_mat"), markup.blocks(item.solution))


def _add_response(presentation: Element, field: Field, markup: Markup) -> None:
    if field.answer.kind == "choice":
        response = add(presentation, "response_lid", ident=_RESPONSE, rcardinality="Single")
        choices = add(response, "render_choice")
        for place, option in enumerate(field.answer.options, 1):
            _add_html(add(choices, "response_label", ident=f"option{place}"), markup.option(option))
        return
    response = add(presentation, "response_str", ident=_RESPONSE, rcardinality="Single")
    box = add(response, "render_fib")
    if field.answer.kind == "numeric":
        box.set("fibtype", "Decimal")
    add(box, "response_label", ident="answer1")


def _range(field: Field) -> tuple[int, int]:
    """In ten-thousandths, rounded outward so that no answer within the tolerance is refused."""
    key = float(field.right.given)
    low, high = (round((key + side * field.margin(key)) * _STEPS, 6) for side in (-1, 1))
    return math.floor(low), math.ceil(high)


def _add_condition(processing: Element, *, go_on: bool) -> tuple[Element, Element]:
    condition = add(processing, "respcondition", **{"continue": "Yes" if go_on else "No"})
    return condition, add(condition, "conditionvar")


def _add_html(parent: Element, html: str) -> None:
    add(add(parent, "material"), "mattext", html, texttype="text/html")


FORMAT = Format(
    write=_write,
    suffixes=(".zip",),
    one_field=True,
    smallest_key=0.1,
    number_advice="lms.ask.local_number",
    credit=lambda _: 0,
)
