"""What each command says at its end: what it wrote, and what to do next."""

from collections.abc import Sequence
from pathlib import Path
from statistics import fmean
from typing import TYPE_CHECKING, Literal

from exogen.cli.terminal import Terminal, typed
from exogen.library import bundled, title_of

if TYPE_CHECKING:
    from exogen.authoring.checking import Report
    from exogen.classroom.building import BuildResult
    from exogen.classroom.demo import DemoResult
    from exogen.classroom.marking import GradeResult
    from exogen.lms.exporting import ExportResult


def of_library(terminal: Terminal) -> None:
    kinds: tuple[Literal["banks", "templates"], ...] = ("banks", "templates")
    for kind in kinds:
        terminal.say(f"cli.list.{kind}")
        terminal.columns(
            (id_, title_of(path, terminal.lang)) for id_, path in bundled(kind).items()
        )
        terminal.show()
    terminal.say("cli.list.next")


def of_copy(terminal: Terminal, written: Sequence[Path]) -> None:
    terminal.wrote(written)
    terminal.say("cli.new.next", file=typed(written[0]))


def of_report(terminal: Terminal, report: "Report") -> None:
    for survey in report.surveys:
        terminal.say(
            "cli.check.survey" if survey.is_counted else "cli.check.survey_about",
            template=survey.template, draws=survey.draws, variants=survey.variants,
            accepted=round(100 * survey.accepted),
        )  # fmt: skip
        terminal.columns(
            (id_, terminal.number(low), "..", f"{terminal.number(high)} {unit}")
            for id_, (low, high, unit) in survey.ranges.items()
        )
    for warning in report.warnings:
        terminal.say("cli.warning", message=warning)
    for fault in report.faults:
        terminal.say("cli.fault", message=fault)


def of_check(terminal: Terminal, reports: Sequence["Report"]) -> None:
    faults = sum(len(report.faults) for report in reports)
    warnings = sum(len(report.warnings) for report in reports)
    terminal.say(
        "cli.check.failed" if faults else "cli.check.passed", faults=faults, warnings=warnings
    )


def _built(result: "BuildResult") -> list[Path]:
    names = ("sheets", "solutions", "class.pdf", "tex", "answers.csv", "key.csv", "key.json")
    paths = (result.folder / name for name in names)
    return [path for path in paths if path.is_file() or any(path.glob("*"))]


def of_build(terminal: Terminal, result: "BuildResult") -> None:
    terminal.warn(result.warnings)
    terminal.say("cli.build.done", count=result.students, seed=result.seed)
    terminal.wrote(_built(result))
    folder = result.folder
    terminal.say("cli.build.next", folder=typed(folder), answers=typed(folder / "answers.csv"))


def _say_totals(terminal: Terminal, result: "GradeResult") -> None:
    totals = [total for total in result.totals.values() if total is not None]
    terminal.say(
        "cli.grade.done",
        count=len(totals),
        absent=len(result.totals) - len(totals),
        mean=terminal.number(fmean(totals or [0]), 3),
        out_of=terminal.number(result.out_of),
    )


def of_marks(terminal: Terminal, result: "GradeResult") -> None:
    terminal.warn(result.warnings)
    _say_totals(terminal, result)
    if result.changed is not None:
        terminal.say("cli.grade.changed", count=result.changed)
    terminal.wrote(result.written)
    if result.to_review:
        terminal.say("cli.grade.review", count=result.to_review, review=typed(result.review))
    else:
        terminal.say("cli.grade.next", report=result.folder / "report.html")


def of_export(terminal: Terminal, result: "ExportResult") -> None:
    for note in result.notes:
        terminal.show(note)
    terminal.wrote((*result.files, result.key))
    terminal.say("cli.export.next", seed=result.seed)
    for number, step in enumerate(result.steps, 1):
        terminal.show(f"  {number}. {step.text(terminal.lang)}")


def of_demo(terminal: Terminal, result: "DemoResult") -> None:
    terminal.warn(result.built.warnings)
    terminal.say("cli.demo.done", count=result.built.students)
    _say_totals(terminal, result.marked)
    terminal.wrote(
        (*result.invented, *_built(result.built), *result.marked.written, *result.exported.files)
    )
    folder = result.built.folder
    terminal.say(
        "cli.demo.next", sheets=folder / "class.pdf", report=result.marked.folder / "report.html"
    )
