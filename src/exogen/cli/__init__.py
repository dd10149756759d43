"""The command line: arguments in, one call, a summary out."""


def main() -> None:
    from exogen.cli.commands import app

    app(prog_name="exogen")
