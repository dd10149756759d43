"""Small importers and graders that behave as each LMS is known to, sharing no code with exogen's.

Each reader gives `{pool: [Question]}`, and fails where the real importer would refuse the file or
silently misread it.
"""

import html
import io
import re
import zipfile
from base64 import b64decode
from collections.abc import Callable
from dataclasses import dataclass, field
from urllib.parse import unquote

from lxml import etree

NUMBER = r"-?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
MOODLE_PERCENTAGES = {
    0, 5, 10, 11.11111, 12.5, 14.28571, 16.66667, 20, 25, 30, 33.33333, 40, 50, 60, 66.66667, 70,
    75, 80, 83.33333, 90, 100,
}  # fmt: skip


@dataclass
class Box:
    """`score` takes a number, or an option's place from 0, and gives a share of `weight`."""

    kind: str
    weight: float
    score: Callable = lambda given: 0
    options: list = field(default_factory=list)
    feedback: list = field(default_factory=list)


@dataclass
class Question:
    name: str
    text: str
    solution: str
    boxes: list
    files: dict = field(default_factory=dict)
    element: object = None


def visible(markup):
    """What a browser shows of some HTML, before MathJax."""
    return " ".join("".join(etree.HTML(f"<div>{markup}</div>").itertext()).split())


def numerical(weight, alternatives):
    """Moodle's rule: absolute tolerances, bounds included, and the first match wins."""
    ranges = []
    for share, answer, _ in alternatives:
        value, margin = map(float, re.fullmatch(rf"({NUMBER}):({NUMBER})", answer).groups())
        assert margin > 0
        ranges.append((share, value, margin))
    assert ranges[0][0] == 1

    def score(given):
        return next((share for share, value, margin in ranges if abs(given - value) <= margin), 0)

    return Box("numeric", weight, score, feedback=[said for *_, said in alternatives])


def multichoice(weight, alternatives):
    shares, options, feedback = map(list, zip(*alternatives, strict=True))
    assert 1 in shares
    assert min(shares) >= 0
    return Box("choice", weight, shares.__getitem__, options, feedback)


def moodle_questions(contents):
    """Each question's category and element, its figures checked field by field."""
    for content in contents:
        quiz, category = etree.fromstring(content), None
        assert quiz.tag == "quiz"
        for element in quiz:
            if element.get("type") == "category":
                category = element.findtext("category/text")
                assert category.startswith("$course$/top/")
                continue
            assert category, "each file must name its own category"
            assert len(element.findtext("idnumber")) <= 100
            files = {}
            for part in element.find("questiontext"), element.find("generalfeedback"):
                attached = {file.get("name"): b64decode(file.text) for file in part.iter("file")}
                shown = re.findall(r'src="([^"]*)"', part.findtext("text"))
                assert set(shown) == {f"@@PLUGINFILE@@/{name}" for name in attached}
                assert all(re.fullmatch(r"[a-z0-9_-]+\.[a-z]+", name) for name in attached)
                files |= attached
            question = Question(
                element.findtext("name/text"),
                element.findtext("questiontext/text"),
                element.findtext("generalfeedback/text"),
                [],
                files,
                element,
            )
            if element.get("type") == "essay":
                question.boxes = [Box("open", float(element.findtext("defaultgrade")))]
            yield category, question


def read_moodle(contents):
    pools = {}
    for category, question in moodle_questions(contents):
        if question.element.get("type") == "cloze":
            pattern = re.compile(r"\{(\d*):(NUMERICAL|MULTICHOICE_V):(.*?)(?<!\\)\}", re.DOTALL)
            question.boxes = [_cloze_box(*found) for found in pattern.findall(question.text)]
            assert "{#" not in question.text
            question.text = pattern.sub("_____", question.text)
            assert not re.search(r"\{[\d.]*:[A-Z]+", question.text), "a field stayed plain text"
        pools.setdefault(category, []).append(question)
    return pools


def _cloze_box(weight, kind, body):
    alternatives = []
    for alternative in body.split("~"):
        parts = re.fullmatch(r"(=|%\d+%)?(.+?)(?:(?<![\\&])#(.*))?", alternative, re.DOTALL)
        mark, *texts = parts.groups("")
        share = 1 if mark == "=" else int(mark.strip("%") or 0) / 100
        decoded = (html.unescape(text).replace("\\}", "}").replace("\\#", "#") for text in texts)
        alternatives.append((share, *decoded))
    return (numerical if kind == "NUMERICAL" else multichoice)(int(weight), alternatives)


def read_gift(contents):
    hidden = {sign: chr(0xE000 + rank) for rank, sign in enumerate("\\:#={}~n")}
    shown = str.maketrans({code: sign.replace("n", "\n") for sign, code in hidden.items()})
    pools = {}
    for content in contents:
        category = None
        for block in filter(str.strip, re.split(r"\n\s*\n", content.decode())):
            text = "\n".join(line for line in block.split("\n") if not line.startswith("//"))
            text = re.sub(r"\\([\\:#={}~n])", lambda found: hidden[found[1]], text)
            if text.startswith("$CATEGORY:"):
                category = text.removeprefix("$CATEGORY:").strip()
                continue
            name, statement, answers, solution = re.fullmatch(
                r"::([^:]+)::\[html\]([^{}]*)\{([^{}]*)####([^{}#]*)\}", text.strip()
            ).groups()
            box = _gift_box(answers.strip(), shown)
            question = Question(name, statement.translate(shown), solution.translate(shown), [box])
            assert category
            pools.setdefault(category, []).append(question)
    return pools


def _gift_box(answers, shown):
    if not answers:
        return Box("open", 1)
    alternatives = []
    for mark, percent, answer, said in re.findall(
        r"([=~])(?:%([\d.]+)%)?([^=~#]+)(?:#([^=~]*))?", answers
    ):
        percent = float(percent or (100 if mark == "=" else 0))
        assert percent in MOODLE_PERCENTAGES
        alternatives.append((percent / 100, answer.strip().translate(shown), said.translate(shown)))
    return (numerical if answers.startswith("#") else multichoice)(1, alternatives)


def unzipped(content):
    """A content package's files, each of which its manifest must list."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        files = {name: archive.read(name) for name in archive.namelist()}
    manifest = etree.fromstring(files["imsmanifest.xml"])
    assert {file.get("href") for file in manifest.iter("{*}file")} | {"imsmanifest.xml"} == {*files}
    names = [resource.get("identifier") for resource in manifest.iter("{*}resource")]
    assert len(set(names)) == len(names)
    assert all(re.fullmatch(r"[a-zA-Z]\w*", name, re.ASCII) for name in names)
    assert all(re.fullmatch(r"([a-z][\w-]*/)*[a-z][\w-]*\.[a-z]+", name) for name in files)
    return manifest, files


def read_qti12(contents):
    (content,) = contents
    manifest, files = unzipped(content)
    quiz = manifest.find(".//{*}resource[@type='imsqti_xmlv1p2']/{*}file").get("href")
    pools = {}
    for group in etree.fromstring(files[quiz]).iterfind("{*}assessment/{*}section/{*}section"):
        assert group.findtext(".//{*}selection_number") == "1"
        points = float(group.findtext(".//{*}points_per_item"))
        for item in group.iter("{*}item"):
            question = Question(
                item.get("title"),
                item.findtext("{*}presentation/{*}material/{*}mattext"),
                item.findtext("{*}itemfeedback[@ident='general_fb']//{*}mattext"),
                [_canvas_box(item, points)],
            )
            for source in re.findall(r'src="([^"]*)"', question.text + question.solution):
                name = unquote(source).removeprefix("$IMS-CC-FILEBASE$/")
                question.files[name] = files[name]
            pools.setdefault(group.get("title"), []).append(question)
    return pools


def _canvas_box(item, points):
    """Every condition is worth 100 %, and numbers keep four decimals."""
    kind = item.findtext(".//{*}fieldentry")
    assert len(item.findall(".//{*}response_str") + item.findall(".//{*}response_lid")) == 1
    if kind == "essay_question":
        return Box("open", points)
    if kind == "multiple_choice_question":
        right = {test.text for test in item.iter("{*}varequal")}
        labels = item.iter("{*}response_label")
        return multichoice(
            points,
            [(int(x.get("ident") in right), x.findtext(".//{*}mattext"), "") for x in labels],
        )
    assert kind == "numerical_question"
    ranges = [
        (round(float(low.text), 4), round(float(low.getnext().text), 4))
        for low in item.iter("{*}vargte")
    ]
    return Box("numeric", points, lambda x: int(any(a <= round(x, 4) <= b for a, b in ranges)))


def read_qti21(contents):
    (content,) = contents
    manifest, files = unzipped(content)
    test = manifest.find(".//{*}resource[@type='imsqti_test_xmlv2p1']").get("href")
    pools = {}
    for section in etree.fromstring(files[test]).iter("{*}assessmentSection"):
        assert section.find("{*}selection").get("select") == "1"
        for reference in section.iter("{*}assessmentItemRef"):
            item = etree.fromstring(files[reference.get("href")])
            body, solution = item.find("{*}itemBody"), item.findall("{*}modalFeedback")[-1]
            boxes = [_qti21_box(item, box) for box in body.iterfind(".//*[@responseIdentifier]")]
            images = {image.get("src"): files[image.get("src")] for image in item.iter("{*}img")}
            text, worked = (etree.tostring(part, encoding="unicode") for part in (body, solution))
            question = Question(item.get("title"), text, worked, boxes, images, item)
            pools.setdefault(section.get("title"), []).append(question)
    return pools


def _qti21_box(item, interaction):
    name = interaction.get("responseIdentifier")
    declaration = item.find(f"{{*}}responseDeclaration[@identifier='{name}']")
    assert declaration is not None
    right = declaration.findtext(".//{*}value")
    if right is None:
        return Box("open", 0)
    choices = list(interaction.iter("{*}simpleChoice"))
    weight = qti21_outcomes(item, {name: right if choices else float(right)})["SCORE"]

    def score(given):
        response = choices[given].get("identifier") if choices else given
        return qti21_outcomes(item, {name: response})["SCORE"] / weight

    options = [etree.tostring(choice, encoding="unicode") for choice in choices]
    return Box("choice" if choices else "numeric", weight, score, options)


def qti21_outcomes(item, responses):
    """Runs an item's response processing; a response that is not given is null."""
    state = dict(responses)

    def typed(text, kind):
        return float(text) if kind == "float" else text

    def value(node):
        parts = [value(child) for child in node]
        match etree.QName(node).localname:
            case "baseValue":
                return typed(node.text, node.get("baseType"))
            case "variable":
                return state.get(node.get("identifier"))
            case "correct":
                declared = item.find(f"{{*}}*[@identifier='{node.get('identifier')}']")
                return typed(declared.findtext(".//{*}value"), declared.get("baseType"))
            case "sum":
                return sum(parts)
            case "multiple":
                return [x for part in parts for x in (part if isinstance(part, list) else [part])]
            case "match":
                return parts[0] == parts[1]
            case "equal":
                assert node.get("toleranceMode") == "absolute"
                below, above = map(float, node.get("tolerance").split())
                assert min(below, above) > 0
                return None not in parts and parts[0] - below <= parts[1] <= parts[0] + above
        raise AssertionError(node.tag)

    def run(rules):
        for rule in rules:
            if rule.tag.endswith("setOutcomeValue"):
                state[rule.get("identifier")] = value(rule[0])
            else:
                run(next((branch[1:] for branch in rule if value(branch[0])), []))

    run(item.find("{*}responseProcessing"))
    return state


def read_stack(contents):
    """Numbers and choices are scored here; formulas need Maxima."""
    pools = {}
    for category, question in moodle_questions(contents):
        element = question.element
        if element.get("type") == "stack":
            variables = stack_variables(element)
            for box, tree in zip(element.iterfind("input"), element.iterfind("prt"), strict=True):
                name = box.findtext("name")
                assert question.text.count(f"[[input:{name}]]") == 1
                assert question.text.count(f"[[validation:{name}]]") == 1
                feedback = element.findtext("specificfeedback/text")
                assert f"[[feedback:{tree.findtext('name')}]]" in feedback
                question.boxes.append(_stack_box(box, tree, variables))
            question.text = re.sub(r"\[\[(input|validation):ans\d+\]\]", "", question.text)
            said = [text.text or "" for text in element.iterfind(".//truefeedback/text")]
            for text in question.text, question.solution, *said:
                assert not re.search(r"\[\[|\{@|\{#", text), "STACK would run this"
        pools.setdefault(category, []).append(question)
    return pools


def stack_variables(element):
    lines = element.findtext("questionvariables/text").split("\n")
    return dict(re.fullmatch(r"(\w+) : (.*);", line).groups() for line in lines)


def walk_tree(tree, holds):
    """The score and the last note of a response tree; `holds` decides one node."""
    nodes, at = tree.findall("node"), 0
    while at != -1:
        assert nodes[at].findtext("name") == str(at)
        side = "true" if holds(nodes[at]) else "false"
        assert nodes[at].findtext(f"{side}scoremode") == "="
        outcome = float(nodes[at].findtext(f"{side}score", "1"))
        note, at = (
            nodes[at].findtext(f"{side}answernote"),
            int(nodes[at].findtext(f"{side}nextnode")),
        )
    return outcome, note


def _stack_box(box, tree, variables):
    kind = {"algebraic": "symbolic", "numerical": "numeric", "radio": "choice"}[
        box.findtext("type")
    ]
    weight = float(tree.findtext("value"))
    if kind == "symbolic":
        assert box.findtext("insertstars") == "7"
        return Box(kind, weight)

    def holds(node, given):
        known = float(variables[node.findtext("tans")])
        if kind == "choice":
            return given + 1 == known
        assert box.findtext("forbidfloat") == "0"
        size = {"NumRelative": abs(known), "NumAbsolute": 1}[node.findtext("answertest")]
        return abs(given - known) <= size * float(node.findtext("testoptions"))

    listed = variables[box.findtext("tans")]
    options = [text.replace("\\\\", "\\") for text in re.findall(r'"(.*?)"', listed)]
    return Box(kind, weight, lambda x: walk_tree(tree, lambda node: holds(node, x))[0], options)


READERS = {
    "moodle": read_moodle,
    "stack": read_stack,
    "gift": read_gift,
    "qti12": read_qti12,
    "qti21": read_qti21,
}
