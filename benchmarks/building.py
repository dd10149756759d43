"""Building and marking classes with serie-1, through the command line, start-up included."""

import os
import shutil
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from tempfile import TemporaryDirectory

from measuring import command_seconds, in_new_process, report, report_share, report_speedup, seconds

_CLASS, _COHORT, _TEX_SAMPLE, _SEED = 200, 2000, 5, 1


def _ids(count):
    return [f"s{number:04}" for number in range(count)]


def _build(folder, count, *options):
    roster = folder.with_suffix(".csv")
    roster.write_text(
        "\n".join(["student,name", *(f"{id_},Invented {id_}" for id_ in _ids(count))]),
        encoding="utf-8",
    )
    return command_seconds(
        "-m",
        "exogen",
        "build",
        "serie-1",
        "--roster",
        roster,
        "--seed",
        _SEED,
        "-o",
        folder,
        *options,
    )


def _write_typst_sources(folder):
    from exogen import load_bank
    from exogen.classroom.press import Seat, documents_of
    from exogen.document.typst_engine import typst_source

    bank = load_bank("serie-1")
    folder.mkdir()
    for id_ in _ids(_CLASS):
        documents = documents_of(bank, bank.paper(_SEED, id_), Seat(id_, f"Invented {id_}", id_))
        for index, document in enumerate(documents):
            (folder / f"{id_}-{index}.typ").write_text(
                typst_source(document).text, encoding="utf-8"
            )


def _compile(paths):
    import typst

    compiler = typst.Compiler(ignore_system_fonts=True)
    for path in paths:
        path.with_suffix(".pdf").write_bytes(compiler.compile(path.read_bytes(), pdf_tags=False))


def time_typst_alone(folder):
    """One reused compiler a core, each taking whole students."""
    from exogen.classroom.pool import available_cores

    cores = available_cores()
    shares = [
        [
            Path(folder, f"{id_}-{index}.typ")
            for id_ in _ids(_CLASS)[core::cores]
            for index in (0, 1)
        ]
        for core in range(cores)
    ]
    with ProcessPoolExecutor(cores) as pool:
        return seconds(lambda: list(pool.map(_compile, shares)))


def _pdflatex_a_class(sources):
    sample = [path for id_ in _ids(_TEX_SAMPLE) for path in sources.glob(f"{id_}-*.tex")]

    def one_by_one():
        for path in sample:
            command = ["pdflatex", "-interaction=batchmode", "-no-shell-escape", path.name]
            subprocess.run(command, cwd=sources, check=True, capture_output=True)

    return seconds(one_by_one) * _CLASS / _TEX_SAMPLE


def run():
    with TemporaryDirectory() as name:
        scratch = Path(name)
        first = _build(scratch / "class", _CLASS)
        _write_typst_sources(scratch / "typst")
        alone = in_new_process("building", "time_typst_alone", str(scratch / "typst"))
        report_share(f"build for {_CLASS} students", first, alone, "Typst alone", 1.5)
        late = _build(scratch / "class", _CLASS + 1)
        report_share("rebuild after one late student", late, first, "the first build", 0.2)
        if shutil.which("pdflatex") is None:
            print("pdflatex is not installed: its two comparisons are left out")
            return
        by_tex = _pdflatex_a_class(scratch / "class" / "tex")
        report_speedup("the same build", first, by_tex, "one pdflatex run a document", 8)
        with_tex = _build(scratch / "latex", _CLASS, "--engine", "latex")
        report_speedup("with --engine latex", with_tex, by_tex, "one pdflatex run a document", 3)


def build_and_grade(folder, count):
    """Seconds, and the most memory that one process held, in MB (not known on Windows)."""
    folder = Path(folder)
    taken = _build(folder, count)
    taken += command_seconds(
        "-m", "exogen", "grade", folder, folder / "key.csv", "-o", folder / "marks"
    )
    if os.name == "nt":
        return taken, 0
    import resource

    peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
    return taken, peak / (2**20 if sys.platform == "darwin" else 2**10)


def run_cohort():
    with TemporaryDirectory() as scratch:
        (small, _), (large, peak) = (
            in_new_process("building", "build_and_grade", str(Path(scratch, f"n{count}")), count)
            for count in (_CLASS, _COHORT)
        )
    report_share(f"build and grade {_COHORT} students", large, small, f"{_CLASS} students", 11)
    report("its largest process", f"{peak:.0f} MB", peak < 1000, "under 1 GB")
