"""The command line: arguments in, one call, a summary out."""


def main() -> None:
    from exogen.cli.commands import app
    from exogen.cli.usage import run

    run(app)
