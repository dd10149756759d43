"""`new`: a commented copy of a bundled file, linked to the schema that editors complete from."""

import json
import re
from pathlib import Path
from typing import Literal

from exogen.errors import error
from exogen.exercises.hints import hint
from exogen.exercises.schema import json_schema
from exogen.files import read_text, write_file
from exogen.library import bundled
from exogen.locale import catalogue, wording

_TOP_KEY = re.compile(r"^(\w+):", re.MULTILINE)


def copy_bundled(id_: str, target: Path, lang: str) -> tuple[Path, Path]:
    """Writes the copy and, beside it, its schema."""
    templates, banks = bundled("templates"), bundled("banks")
    source = templates.get(id_) or banks.get(id_)
    if source is None:
        raise error("new.unknown", id=id_, hint=hint(id_, [*templates, *banks], listed=False))
    if target.exists():
        raise error("new.exists").at(target)
    kind: Literal["template", "bank"] = "template" if id_ in templates else "bank"
    schema = target.with_name(f"exogen-{kind}.schema.json")
    write_file(schema, json.dumps(json_schema(kind), indent=1, ensure_ascii=False).encode())
    link = f"# yaml-language-server: $schema=./{schema.name}\n"
    write_file(target, (link + _commented(read_text(source), kind, lang)).encode())
    return target, schema


def _comment(explanation: str) -> str:
    return "".join(f"# {line}".rstrip() + "\n" for line in explanation.strip().splitlines())


def _commented(source: str, kind: str, lang: str) -> str:
    notes = catalogue("new", lang)
    body = _TOP_KEY.sub(
        lambda key: _comment(notes.get(f"new.{kind}.{key[1]}", "")) + key[0], source
    )
    return f"{body.rstrip()}\n\n{_comment(wording(f'new.closing.{kind}', lang))}"
