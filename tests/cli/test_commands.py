import csv
import json
import os
import subprocess
import sys

import pytest
from running import exogen

from exogen.library import bundled


def rows(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_the_demo_does_the_whole_job(folder):
    run = exogen("demo -o demo")
    assert run.status == 0
    assert "invented class" in run.out and "Next:" in run.out
    for name in ("class.pdf", "sheets/demo01.pdf", "solutions/demo01.pdf", "moodle.xml"):
        assert (folder / "demo" / name).stat().st_size > 1000
    totals = [row["total"] for row in rows(folder / "demo/marks/marks.csv")]
    assert totals.count("") == 1
    assert len({total for total in totals if total}) > 3
    typed = rows(folder / "demo/invented-answers.csv")
    assert any("" in row.values() for row in typed)


def test_the_demo_never_replaces_a_real_class(folder):
    exogen("build cantilever --variants 2 --engine none -o td")
    before = contents(folder / "td")
    run = exogen("demo -o td")
    assert (run.status, contents(folder / "td")) == (2, before)
    assert "real class" in run.err


def test_forty_students_from_the_roster_to_the_marks(folder):
    lines = [f"{number:03},Student {number}" for number in range(40)]
    (folder / "class.csv").write_text("\n".join(["student,name", *lines]), encoding="utf-8")
    (folder / "later.csv").write_text(
        "\n".join(["student,name", "999,Late", *reversed(lines)]), encoding="utf-8"
    )
    for roster in ("class", "later"):
        built = exogen(
            f"build serie-1 --roster {roster}.csv --seed 5 --engine none -j 1 -o {roster}"
        )
        assert (built.status, built.err) == (0, "")
    keys = {row.pop("student"): row for row in rows(folder / "class/key.csv")}
    assert len({tuple(row.values())[1:] for row in keys.values()}) == 40
    later = {row.pop("student"): row for row in rows(folder / "later/key.csv")}
    assert later.pop("999") and later == keys
    assert exogen("grade class class/key.csv -o full").status == 0
    assert [row["total"] == row["out_of"] for row in rows(folder / "full/marks.csv")] == [True] * 40
    assert exogen("grade class class/answers.csv -o none").status == 0
    assert [row["total"] for row in rows(folder / "none/marks.csv")] == ["0"] * 40


@pytest.mark.parametrize(
    ("command", "said"),
    [
        ("build missing.yaml --variants 2 -o td", "missing.yaml"),
        ("build cantilever --roster missing.csv -o td", "missing.csv"),
        ("build broken.yaml --variants 2 -o td", "broken.yaml, line"),
        ("build cantilever -o td", "--roster"),
        ("build cantilever --variants 2 --lang de -o td", "not available"),
        ("grade td stranger.csv -o marks", "nobody"),
        ("grade nowhere td/key.csv -o marks", "nowhere"),
        ("grade td td/key.csv --column oops -o marks", "--column"),
        ("solve cantilevr", "cantilever"),
        ("solve cantilever --set Z=4", "no parameter"),
        ("export cantilever --to word --variants 2 -o bank.xml", "moodle"),
        ("new cantilever -o broken.yaml", "exists"),
        ("check cantilever missing.yaml", "missing.yaml"),
    ],
)
def test_bad_input_gets_a_message_and_changes_nothing(folder, command, said):
    exogen("build cantilever --variants 2 --engine none -o td")
    exogen("grade td td/key.csv -o marks")
    (folder / "broken.yaml").write_text("format: 1\nid: a\nquestions: [\n", encoding="utf-8")
    (folder / "stranger.csv").write_text("student,1.RA\nnobody,3\n", encoding="utf-8")
    before = contents(folder)
    run = exogen(command)
    assert run.status == 2
    assert said in run.err and "Traceback" not in run.err
    assert contents(folder) == before


def test_solve_prints_json(folder):
    found = json.loads(exogen("solve propped-beam --seed 7 --set L=4 --set q=10 --json").out)
    assert found["parameters"]["L"] == {"value": 4, "unit": "m"}
    assert found["answers"]["RB"]["value"] == pytest.approx(3 * 10 * 4 / 8)
    assert found["answers"]["RB"]["unit"] == "kN"


def test_messages_follow_the_option_or_the_system(folder, monkeypatch):
    assert "Ensuite" in exogen("list --lang fr").out
    monkeypatch.setenv("LC_ALL", "fr_FR.UTF-8")
    assert "Ensuite" in exogen("list").out
    assert "Next" in exogen("list --lang en").out


def test_list_names_everything_bundled(folder):
    listed = {line.split()[0] for line in exogen("list").out.splitlines() if line[:2] == "  "}
    assert listed == {*bundled("templates"), *bundled("banks")}


@pytest.mark.parametrize("lang", ["fr", "en"])
@pytest.mark.parametrize("id_", ["propped-beam", "serie-1"])
def test_a_new_file_is_commented_and_linked_to_its_schema(folder, id_, lang):
    jsonschema = pytest.importorskip("jsonschema")
    from ruamel.yaml import YAML

    assert exogen(f"new {id_} -o mine/copy.yaml --lang {lang}").status == 0
    text = (folder / "mine/copy.yaml").read_text(encoding="utf-8")
    schema = folder / "mine" / text.splitlines()[0].partition("$schema=")[2]
    original = (bundled("templates") | bundled("banks"))[id_].read_text(encoding="utf-8")
    data = YAML(typ="safe", pure=True).load(text)
    assert data == YAML(typ="safe", pure=True).load(original)
    assert text.count("\n# ") > original.count("\n# ") + 3
    jsonschema.validate(data, json.loads(schema.read_text(encoding="utf-8")))


@pytest.mark.parametrize("argument", ["--help", "list"])
def test_help_and_list_do_not_load_the_algebra(argument):
    command = [sys.executable, "-X", "importtime", "-m", "exogen", argument]
    imported = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    assert "exogen.cli.commands" in imported
    assert "sympy" not in imported and "numpy" not in imported


@pytest.mark.parametrize(
    ("arguments", "status", "said"),
    [
        ("build truss", 2, "il manque -o. Voir exogen build --help."),
        ("solve", 2, "il manque TEMPLATE."),
        ("solve truss --sed 1", 2, "l'option --sed n'existe pas"),
        ("solve truss --seed x", 2, "la valeur de --seed"),
        ("solve my truss", 2, "trop d'arguments"),
        ("bild", 2, "la commande est absente ou inconnue"),
        ("build --help", 0, "c?urs"),
        ("build --help --lang en", 0, "worked solution"),
    ],
)
def test_a_french_system_gets_its_usage_in_french_on_any_console(arguments, status, said):
    system = {**os.environ, "LC_ALL": "fr_FR.UTF-8", "PYTHONIOENCODING": "cp850"}
    command = [sys.executable, "-m", "exogen", *arguments.split()]
    run = subprocess.run(command, capture_output=True, encoding="cp850", env=system, check=False)
    assert run.returncode == status
    assert said in run.stdout + run.stderr
