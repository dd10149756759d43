import json
import threading
from http.client import HTTPConnection

import pytest

from exogen.authoring.preview import PreviewServer

CANTILEVER = """\
format: 1
id: mine
title: First title
parameters:
  L: {unit: m, from: 1, to: 3, step: 0.01}
  P: {unit: kN, value: 2}
  EI: {unit: kN.m^2, value: 5000}
structure:
  nodes: {A: [0, 0], B: [L, 0]}
  members: {AB: {EI: EI}}
  supports: {A: fixed}
  loads: [{node: B, Fy: -P}]
questions:
  - {id: vB, find: "displacement(B, y)", answer: symbolic, unit: mm}
"""


@pytest.fixture
def file(tmp_path):
    path = tmp_path / "mine.yaml"
    path.write_text(CANTILEVER, encoding="utf-8")
    return path


@pytest.fixture
def server(file):
    with PreviewServer(str(file), lang="en") as running:
        threading.Thread(target=running.serve_forever, args=(0.05,), daemon=True).start()
        yield running
        running.shutdown()


def get(server, path, **headers):
    connection = HTTPConnection(*server.server_address)
    connection.request("GET", path, headers=headers)
    response = connection.getresponse()
    return response.status, response.read()


def test_edit_break_mend_and_answer(page, server, file):
    from playwright.sync_api import expect

    expect.set_options(timeout=60_000)
    page.goto(server.address)
    expect(page.locator("#sheet")).to_contain_text("First title")
    expect(page.locator("#solution")).to_contain_text("That is,")
    expect(page.locator("#solution")).not_to_contain_text("Conventions")
    assert (
        page.locator("#sheet img").evaluate(
            "picture => picture.decode().then(() => picture.naturalWidth)"
        )
        > 100
    )

    file.write_text(CANTILEVER.replace("First title", "<b>Second</b> title"), encoding="utf-8")
    expect(page.locator("#sheet")).to_contain_text("<b>Second</b> title")

    file.write_text(CANTILEVER.replace("node: B", "node: D"), encoding="utf-8")
    expect(page.locator("#faults")).to_contain_text("mine.yaml, line 12")
    expect(page.locator("#faults")).to_contain_text("loads: [{node: D, Fy: -P}]")

    file.write_text(CANTILEVER, encoding="utf-8")
    expect(page.locator("#faults")).to_be_empty()

    before = page.locator("#sheet").text_content()
    page.get_by_role("button", name="Another variant").click()
    expect(page.locator("#sheet")).not_to_have_text(before)

    page.locator("#answers input").fill("PL^3/3EI")
    expect(page.locator("output")).to_contain_text("sign")
    page.locator("#answers input").fill("-PL^3/3EI")
    expect(page.locator("output")).to_have_class("correct")


def test_it_serves_this_machine_and_its_own_paths_alone(server):
    assert server.server_address[0] == "127.0.0.1"
    assert get(server, "/solution.pdf?seed=1")[1].startswith(b"%PDF")
    assert get(server, "/page", Host="other.example")[0] == 403
    assert get(server, "/../mine.yaml")[0] == 404
    assert get(server, "/page?seed=many")[0] == 400


def test_a_poor_variant_is_shown_with_its_warning(server, file):
    file.write_text(CANTILEVER.replace("value: 5000", "value: 1"), encoding="utf-8")
    (warning,) = json.loads(get(server, "/page")[1])["warnings"]
    assert "twentieth of its size" in warning


def test_a_fault_of_our_own_is_said_once_and_waits_for_the_next_save(server, monkeypatch, capsys):
    monkeypatch.setattr("exogen.authoring.view.documents_of", lambda *given: 1 / 0)
    shown = json.loads(get(server, "/page")[1])
    assert "ZeroDivisionError" in shown["faults"][0]
    assert shown["stamp"] == json.loads(get(server, "/stamp")[1])["stamp"]
    assert capsys.readouterr().err == ""
