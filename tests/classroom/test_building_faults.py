"""Real builds that are interrupted, killed or out of room leave the earlier output whole."""

import os
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import pytest
from folders import contents
from quick_bank import Course

import exogen
from exogen.errors import ExogenError

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="finds processes through /proc")
STAGING = ".exogen-staging"


@pytest.fixture
def course(tmp_path):
    made = Course(tmp_path)
    exogen.build(made.bank, variants=2, seed=1, output=made.out)
    made.before = contents(made.out)
    yield made
    for pid in processes_in(tmp_path):
        os.kill(pid, signal.SIGKILL)


def start(course, *options, **popen):
    command = [sys.executable, "-c", "from exogen.cli import main; main()", "build", "bank.yaml"]
    return subprocess.Popen(
        [*command, "--force", "--seed", "2", "-o", "out", *options],
        cwd=course.folder,
        env=os.environ | {"LC_ALL": "C.UTF-8"},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        start_new_session=True,
        **popen,
    )


def processes_in(folder):
    """The command line of each process that works in this test's own folder."""
    found = {}
    for entry in Path("/proc").glob("[0-9]*"):
        with suppress(OSError):
            if (entry / "cwd").readlink().is_relative_to(folder):
                found[int(entry.name)] = (entry / "cmdline").read_bytes()
    return found


def running(folder, program):
    return [pid for pid, command in processes_in(folder).items() if program in command]


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def under_way(course):
    build = start(course, "--variants", "9000", "--jobs", "2")
    wait_until(lambda: list(course.out.glob(f"{STAGING}/new/sheets/*")))
    return build


def assert_left_whole(course):
    wait_until(lambda: not processes_in(course.folder))
    now = contents(course.out)
    assert {name: now[name] for name in now if not name.startswith(STAGING)} == course.before


def test_ctrl_c(course):
    build = under_way(course)
    os.killpg(build.pid, signal.SIGINT)
    assert "Traceback" not in build.communicate(timeout=60)[0]
    assert build.returncode != 0
    assert not processes_in(course.folder)
    assert contents(course.out) == course.before


def test_killed_then_run_again(course):
    build = under_way(course)
    build.kill()
    build.communicate()
    assert_left_whole(course)
    assert exogen.build(course.bank, variants=3, output=course.out).written == 1
    assert not (course.out / STAGING).exists()
    assert len(list((course.out / "sheets").iterdir())) == 3


def test_tex_does_not_outlive_a_killed_build(course, tex):
    course.add_to_bank(r"preamble: '\def\a{\a}\renewcommand{\exoquestion}{\a}'")
    build = start(course, "--variants", "2")
    wait_until(lambda: running(course.folder, b"classroom.worker"))
    wait_until(lambda: running(course.folder, b"pdflatex"))
    build.kill()
    build.communicate()
    assert_left_whole(course)


def test_a_worker_that_is_killed(course, tex):
    build = start(course, "--variants", "9000", "--engine", "latex", "--jobs", "1")
    wait_until(lambda: running(course.folder, b"pdflatex"))
    os.kill(running(course.folder, b"classroom.worker")[0], signal.SIGKILL)
    assert "was stopped" in " ".join(build.communicate(timeout=60)[0].split())
    assert build.returncode == 2
    assert_left_whole(course)


@pytest.mark.parametrize(
    ("engine", "room"), [("typst", 5_000), ("typst", 60_000), ("latex", 60_000)]
)
def test_out_of_room(course, engine, room, request):
    import resource

    if engine == "latex":
        request.getfixturevalue("tex")

    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))

    build = start(course, "--variants", "12", "--engine", engine, "--jobs", "1", preexec_fn=limit)
    assert "no room left" in " ".join(build.communicate(timeout=120)[0].split())
    assert build.returncode == 2
    assert contents(course.out) == course.before


def test_a_table_open_in_a_spreadsheet(course):
    lock = course.out / ".~lock.answers.csv#"
    lock.touch()
    with pytest.raises(ExogenError, match=r"answers\.csv.*open in a spreadsheet"):
        exogen.build(course.bank, variants=3, output=course.out)
    lock.unlink()
    assert contents(course.out) == course.before
