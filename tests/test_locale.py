import re
from pathlib import Path

import pytest

import exogen
from exogen.locale import LANGUAGES, PLACEHOLDER, catalogue

SOURCE = Path(exogen.__file__).parent
AGREEMENT = {"e"}  # the feminine ending, which English has no use for
TOPICS = sorted({path.stem for path in SOURCE.glob("locale/*/*.toml")})


@pytest.mark.parametrize("topic", TOPICS)
def test_every_language_has_the_same_entries_and_placeholders(topic):
    first, *others = (
        {
            key: set(PLACEHOLDER.findall(text)) - AGREEMENT
            for key, text in catalogue(topic, lang).items()
        }
        for lang in LANGUAGES
    )
    assert all(other == first for other in others)


def test_every_entry_that_the_code_names_exists():
    known = {key for topic in TOPICS for key in catalogue(topic, "en")}
    named = re.compile(
        r'\b(?:error|message|text|wording|say|fault|warn|heading)\(\s*"(\w+(?:\.[\w-]+)+)"'
    )
    used = {
        key
        for path in SOURCE.rglob("*.py")
        for key in named.findall(path.read_text(encoding="utf-8"))
        if key.partition(".")[0] in TOPICS
    }
    assert len(used) > 300
    assert used <= known
