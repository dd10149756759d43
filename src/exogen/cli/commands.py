"""Each command's arguments. What a command needs is imported when it runs, so help is quick."""

from pathlib import Path
from typing import Annotated, Any

import typer

from exogen import __version__
from exogen.cli import summaries
from exogen.cli.terminal import FAULTS_FOUND, pairs, session, system_language
from exogen.locale import wording


def _help(key: str) -> str:
    return wording(f"cli.help.{key}", system_language())


def _option(key: str, metavar: str | None, *flags: str, **limits: Any) -> Any:
    flags = flags or (f"--{key.replace('_', '-')}",)
    return typer.Option(*flags, help=_help(key), metavar=metavar, show_default=False, **limits)


def _argument(key: str, metavar: str) -> Any:
    return typer.Argument(help=_help(key), metavar=metavar, show_default=False)


Source = Annotated[str, _argument("source", "BANK_OR_TEMPLATE")]
Language = Annotated[str | None, _option("lang", "fr|en")]
Seed = Annotated[int | None, _option("seed", "N")]
Folder = Annotated[Path, _option("folder", "DIR", "-o", "--output")]
File = Annotated[Path, _option("file", "FILE", "-o", "--output")]

app = typer.Typer(
    help=_help("exogen"),
    add_completion=False,
    no_args_is_help=True,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)


def _print_version(asked: bool) -> None:
    if asked:
        print(f"exogen {__version__}")
        raise typer.Exit


@app.callback()
def _exogen(
    version: Annotated[
        bool, _option("version", None, callback=_print_version, is_eager=True)
    ] = False,
) -> None:
    pass


@app.command(help=_help("demo"))
def demo(output: Folder = Path("exogen-demo"), lang: Language = None) -> None:
    with session(lang) as terminal:
        from exogen.classroom.demo import run_demo

        with terminal.progress("cli.progress.demo") as progress:
            result = run_demo(output, lang=lang, progress=progress)
        summaries.of_demo(terminal, result)


@app.command("list", help=_help("list"))
def list_bundled(lang: Language = None) -> None:
    with session(lang) as terminal:
        summaries.of_library(terminal)


@app.command(help=_help("new"))
def new(id_: Annotated[str, _argument("id", "ID")], output: File, lang: Language = None) -> None:
    with session(lang) as terminal:
        from exogen.authoring.copying import copy_bundled

        summaries.of_copy(terminal, copy_bundled(id_, output, terminal.lang))


@app.command(help=_help("solve"))
def solve(
    template: Annotated[str, _argument("template", "TEMPLATE")],
    seed: Seed = None,
    values: Annotated[list[str] | None, _option("set", "NAME=VALUE")] = None,
    as_json: Annotated[bool, _option("json", None)] = False,
    lang: Language = None,
) -> None:
    with session(lang) as terminal:
        from exogen.cli.answers import print_answers, print_json
        from exogen.exercises.template import load_template

        exercise = load_template(template).draw(seed, pairs("--set", "L=4", values or ()))
        (print_json if as_json else print_answers)(terminal, exercise)
        terminal.warn(exercise.template.warnings)


@app.command(help=_help("check"))
def check(
    sources: Annotated[list[str], _argument("source", "TEMPLATE_OR_BANK...")],
    draws: Annotated[int, _option("draws", "N", min=1, max=100_000)] = 200,
    lang: Language = None,
) -> None:
    with session(lang) as terminal:
        from exogen.authoring.checking import Checker

        checker, reports = Checker(sources, draws), []
        for source in sources:
            with terminal.progress("cli.progress.check") as progress:
                reports.append(checker.report(source, progress))
            summaries.of_report(terminal, reports[-1])
        summaries.of_check(terminal, reports)
    if any(report.faults for report in reports):
        raise typer.Exit(FAULTS_FOUND)


@app.command(help=_help("preview"))
def preview(
    source: Source,
    seed: Seed = None,
    port: Annotated[int, _option("port", "N", min=0, max=65535)] = 0,
    no_browser: Annotated[bool, _option("no_browser", None)] = False,
    lang: Language = None,
) -> None:
    with session(lang) as terminal:
        import webbrowser

        from exogen.authoring.preview import PreviewServer

        with PreviewServer(source, port=port, seed=seed, lang=lang, spoken=terminal.lang) as server:
            terminal.say("cli.preview.serving", address=server.address)
            if not no_browser:
                webbrowser.open(server.address)
            try:
                server.serve_forever()
            except KeyboardInterrupt:
                terminal.say("cli.preview.stopped")


@app.command(help=_help("build"))
def build(
    source: Source,
    output: Folder,
    roster: Annotated[Path | None, _option("roster", "FILE")] = None,
    variants: Annotated[int | None, _option("variants", "N")] = None,
    seed: Seed = None,
    lang: Language = None,
    engine: Annotated[str, _option("engine", "auto|latex|typst|none")] = "auto",
    force: Annotated[bool, _option("force", None)] = False,
    jobs: Annotated[int | None, _option("jobs", "N", "-j", "--jobs", min=1)] = None,
) -> None:
    with session(lang) as terminal:
        from exogen.classroom import building

        with terminal.progress("cli.progress.build") as progress:
            result = building.build(
                source, output=output, roster=roster, variants=variants, seed=seed, lang=lang,
                engine=engine, force=force, jobs=jobs, progress=progress,
            )  # fmt: skip
        summaries.of_build(terminal, result)


@app.command(help=_help("grade"))
def grade(
    key: Annotated[Path, _argument("key", "DIR_OR_KEY")],
    files: Annotated[list[Path], _argument("answers", "FILE...")],
    output: Folder,
    overrides: Annotated[list[Path] | None, _option("overrides", "FILE")] = None,
    void: Annotated[list[str] | None, _option("void", "2.vC")] = None,
    bank: Annotated[str | None, _option("bank", "FILE")] = None,
    out_of: Annotated[float | None, _option("out_of", "20")] = None,
    column: Annotated[list[str] | None, _option("column", "HEADER=1.RB")] = None,
    ignore_column: Annotated[list[str] | None, _option("ignore_column", "HEADER")] = None,
    student: Annotated[list[str] | None, _option("student", "ROW=ID")] = None,
    ignore_row: Annotated[list[str] | None, _option("ignore_row", "ROW")] = None,
    roster: Annotated[Path | None, _option("grade_roster", "FILE", "--roster")] = None,
    fill: Annotated[list[Path] | None, _option("fill", "FILE")] = None,
    fill_column: Annotated[str | None, _option("fill_column", "NAME")] = None,
    lang: Language = None,
) -> None:
    with session(lang) as terminal:
        from exogen.classroom import marking

        with terminal.progress("cli.progress.grade") as progress:
            result = marking.grade(
                key, files, output=output, overrides=overrides, void=void or (), bank=bank,
                out_of=out_of, roster=roster, fill=fill or (), fill_column=fill_column,
                columns=pairs("--column", '"a) Moment=1.MA"', column or ()),
                students=pairs("--student", '"Zoe Martin=001200"', student or ()),
                ignore_columns=ignore_column or (), ignore_rows=ignore_row or (),
                lang=lang, progress=progress,
            )  # fmt: skip
        summaries.of_marks(terminal, result)


@app.command(help=_help("export"))
def export(
    source: Source,
    to: Annotated[str, _option("to", "moodle|stack|gift|qti12|qti21")],
    variants: Annotated[int, _option("export_variants", "N", "--variants")],
    output: File,
    seed: Seed = None,
    lang: Language = None,
) -> None:
    with session(lang) as terminal:
        from exogen.lms import exporting

        with terminal.progress("cli.progress.export") as progress:
            result = exporting.export(
                source,
                to=to,
                variants=variants,
                output=output,
                seed=seed,
                lang=lang,
                progress=progress,
            )
        summaries.of_export(terminal, result)
