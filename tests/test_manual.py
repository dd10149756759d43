"""Runs each page of the manual in an empty folder: its files, its commands and its Python."""

import doctest
import re
from pathlib import Path

import pytest
from running import exogen

from exogen.authoring.preview import PreviewServer

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md"))]
BLOCK = re.compile(r"^(?:<!-- file: (\S+) -->\n)?```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
COMMAND = re.compile(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", re.MULTILINE)
RUNNABLE = [
    page
    for page in PAGES
    if re.search(r"^```(console|pycon)", page.read_text(encoding="utf-8"), re.M)
]


def page_id(page):
    return page.relative_to(ROOT).as_posix()


def run_commands(block):
    """Each line of output that the page shows must be printed; `...` stands for any text."""
    for command, shown in COMMAND.findall(block):
        program, _, arguments = command.replace("\\\n", " ").partition(" ")
        assert program == "exogen", command
        run = exogen(arguments)
        printed = " ".join((run.out + run.err).replace("\\", "/").split())
        expected_status = re.search(r"# exit status (\d)", command)
        assert run.status == int(expected_status[1] if expected_status else 0), (command, printed)
        for part in re.split(r"\.\.\.|\n", shown):
            assert " ".join(part.split()) in printed, (command, printed)


@pytest.mark.parametrize("page", RUNNABLE, ids=page_id)
def test_examples_run(page, folder, monkeypatch):
    monkeypatch.setattr(PreviewServer, "serve_forever", lambda server: server.view.page(0, None))
    monkeypatch.setattr("webbrowser.open", lambda address: True)
    if ".fr." in page.name:
        monkeypatch.setenv("LC_ALL", "fr_FR.UTF-8")
    names = {}
    for file, language, block in BLOCK.findall(page.read_text(encoding="utf-8")):
        if named := file or "".join(re.findall(r"\A[#%] file: (\S+)", block)):
            (folder / named).parent.mkdir(exist_ok=True)
            (folder / named).write_text(block, encoding="utf-8")
        elif language == "console":
            run_commands(block)
        elif language == "pycon":
            test = doctest.DocTestParser().get_doctest(block, names, page.name, page.name, 0)
            runner = doctest.DocTestRunner(
                optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
            )
            assert runner.run(test, clear_globs=False).failed == 0
            names = test.globs


@pytest.mark.parametrize("page", PAGES, ids=page_id)
def test_links_lead_somewhere(page):
    prose = BLOCK.sub("", page.read_text(encoding="utf-8"))
    targets = re.findall(r'(?:\]\(|src=")(?!https?:|#)([^)#"]+)', prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []
