"""Runs the command line in this process, as a teacher would type it."""

import shlex
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import dataclass
from io import StringIO

from exogen.cli.commands import app


@dataclass
class Run:
    status: int
    out: str
    err: str


def exogen(command):
    out, err = StringIO(), StringIO()
    with redirect_stdout(out), redirect_stderr(err):
        try:
            app(shlex.split(command, comments=True), prog_name="exogen")
        except SystemExit as end:
            return Run(end.code or 0, out.getvalue(), err.getvalue())
    raise AssertionError("a command always ends with an exit status")
