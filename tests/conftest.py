"""Fixtures for the tests that need a program which exogen itself does not."""

import os
import shutil
from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=50)
settings.load_profile("seeded")

ROOT = Path(__file__).parents[1]


def missing(what):
    """Skip, except under `.ci/run`, which installs everything and so must skip nothing."""
    if os.environ.get("EXOGEN_TEST_EVERYTHING"):
        pytest.fail(f"{what} is not installed")
    pytest.skip(f"{what} is not installed")


def program(*names):
    return next(filter(None, map(shutil.which, names)), None) or missing(names[0])


@pytest.fixture(scope="session")
def tex():
    return program("pdflatex")


@pytest.fixture(scope="session")
def maxima():
    return program("maxima")


@pytest.fixture(scope="session")
def pdftotext():
    return program("pdftotext")


@pytest.fixture(scope="session")
def mathjax():
    """The folder of MathJax 3, from `npm install --no-save mathjax@3.2.2`."""
    folder = ROOT / "node_modules" / "mathjax"
    return folder if folder.is_dir() else missing("MathJax")


@pytest.fixture(scope="module")
def browser():
    path = program("chromium", "chromium-browser", "google-chrome")
    playwright = pytest.importorskip("playwright.sync_api")
    with playwright.sync_playwright() as driver:
        chromium = driver.chromium.launch(executable_path=path)
        yield chromium
        chromium.close()


@pytest.fixture
def page(browser):
    opened = browser.new_page()
    yield opened
    opened.close()


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """An empty working folder, on a system that speaks English."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    monkeypatch.setenv("EXOGEN_DEBUG", "1")
    return tmp_path
