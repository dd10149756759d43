"""Running the command line, whose slips Typer itself words only in English."""

import io
import sys
from typing import Any

import typer

from exogen.cli.terminal import BAD_INPUT, system_language
from exogen.errors import Message, message


def run(app: typer.Typer) -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    lang = system_language()
    try:
        sys.exit(app(prog_name="exogen", standalone_mode=lang == "en"))
    except Exception as slip:
        # Typer's classes move from one version to the next, but keep their names.
        kinds = {kind.__name__ for kind in type(slip).__mro__}
        if "UsageError" not in kinds:
            raise
        said = str(slip) if "NoArgsIsHelpError" in kinds else _worded(slip, kinds).text(lang)
        print(said, file=sys.stderr)
        sys.exit(BAD_INPUT)


def _worded(slip: Any, kinds: set[str]) -> Message:
    command = slip.ctx.command_path if slip.ctx else "exogen"
    if parameter := getattr(slip, "param", None):
        is_option = parameter.opts[0].startswith("-")
        key = "cli.usage.missing" if "MissingParameter" in kinds else "cli.usage.value"
        name = parameter.opts[0] if is_option else parameter.metavar
        return message(key, name=name, command=command)
    if name := getattr(slip, "option_name", None):
        key = "cli.usage.option" if "NoSuchOption" in kinds else "cli.usage.value"
        return message(key, name=name, command=command)
    return message(
        "cli.usage.arguments" if " " in command else "cli.usage.command", command=command
    )
