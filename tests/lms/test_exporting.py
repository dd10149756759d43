"""The files that an export writes, and what it refuses."""

import pytest
from lms_exports import bundled_export, imported, tip_load

from exogen import ExogenError, export
from exogen.exercises.key_file import read_key
from exogen.lms import moodle_xml

REACTION = 'id: RA, find: "reaction(A, y)", answer: numeric, unit: kN'


def names(folder):
    return sorted(path.name for path in folder.iterdir() if path.suffix != ".yaml")


def test_a_large_bank_is_split_into_files_that_each_import(tmp_path, monkeypatch):
    whole = bundled_export("serie-1", "moodle", "en")
    limit = len(whole.contents[0]) // 3
    with monkeypatch.context() as patch:
        patch.setattr(moodle_xml, "MAX_FILE_BYTES", limit)
        split = imported("serie-1", "moodle", tmp_path, variants=2)
    assert len(split.contents) > 3
    assert max(map(len, split.contents)) <= limit
    assert {name: [q.text for q in pool] for name, pool in split.pools.items()} == {
        name: [q.text for q in pool] for name, pool in whole.pools.items()
    }
    assert all(file.name in split.result.steps[0].text() for file in split.result.files)
    imported("serie-1", "moodle", tmp_path)
    assert not any(".part" in name for name in names(tmp_path))


def test_exporting_again_keeps_the_seed_and_more_variants_keep_the_first(tmp_path):
    bank, output = tip_load(tmp_path, REACTION), tmp_path / "td.xml"
    first = export(bank, to="moodle", variants=1, output=output)
    papers = read_key(first.key).papers
    second = export(bank, to="moodle", variants=2, output=output)
    assert second.seed == first.seed
    assert read_key(second.key).papers[:1] == papers
    assert names(tmp_path) == ["td.key.json", "td.xml"]


def test_the_key_of_another_export_is_never_lost(tmp_path):
    bank = tip_load(tmp_path, REACTION)
    earlier = export(bank, to="moodle", variants=1, output=tmp_path / "td.xml").key.read_bytes()
    result = export(bank, to="gift", variants=1, output=tmp_path / "td.gift")
    assert (tmp_path / "td.old1.key.json").read_bytes() == earlier
    assert any("td.old1.key.json" in note.text() for note in result.notes)


def test_each_seed_has_its_own_categories(tmp_path):
    bank = tip_load(tmp_path, REACTION)
    pools = [list(imported(bank, "moodle", tmp_path, seed=seed).pools) for seed in (1, 2)]
    assert pools == [[f"$course$/top/exogen/td-moodle-en-{seed}/1-tip"] for seed in (1, 2)]


@pytest.mark.parametrize(
    ("changed", "said"),
    [
        ({"to": "wims"}, "choose from: moodle, stack, gift, qti12, qti21"),
        ({"variants": 0}, "between 1 and"),
        ({"lang": "de"}, "de"),
        ({"output": "td.yaml"}, "give another name"),
        ({"output": "."}, "folder"),
    ],
)
def test_bad_input_is_refused_and_nothing_is_written(changed, said, tmp_path):
    bank = tip_load(tmp_path, REACTION)
    options = {"to": "moodle", "variants": 1, "output": "td.xml"} | changed
    with pytest.raises(ExogenError, match=said):
        export(bank, **options | {"output": tmp_path / options["output"]})
    assert names(tmp_path) == []


@pytest.mark.parametrize("to", ["moodle", "stack", "gift", "qti12", "qti21"])
def test_progress_reaches_its_end_and_the_steps_are_in_both_languages(to, tmp_path):
    seen = []
    bank = tip_load(tmp_path, REACTION, 'id: MA, find: "reaction_moment(A)", answer: symbolic')
    result = export(
        bank, to=to, variants=2, output=tmp_path / "td.out", progress=lambda *at: seen.append(at)
    )
    assert seen == sorted(seen)
    assert seen[-1][0] == seen[-1][1]
    assert all(said.text("fr") != said.text("en") for said in (*result.steps, *result.notes))
    assert any("expects a name that ends in" in note.text() for note in result.notes)
