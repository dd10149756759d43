"""Runs exogen beside its peers and prints the ratios: `python benchmarks/run.py [PART...]`."""

import os
import platform
import sys
from statistics import median

import building
import judging
import solving
from measuring import command_seconds, report_speedup


def start_up():
    def typical(*arguments):
        return median(command_seconds(*arguments) for _ in range(7))

    floor = typical("-c", "import sympy")
    for argument in ("--help", "list"):
        report_speedup(
            f"exogen {argument}", typical("-m", "exogen", argument), floor, "import sympy", 1
        )


PARTS = {
    "start": start_up,
    "solve": solving.run,
    "judge": judging.run,
    "build": building.run,
    "cohort": building.run_cohort,
}

if __name__ == "__main__":
    asked = sys.argv[1:] or list(PARTS)
    if not set(asked) <= set(PARTS):
        sys.exit(f"The parts are: {', '.join(PARTS)}")
    machine = f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores"
    print(f"Python {platform.python_version()}, {machine}")
    for part in asked:
        PARTS[part]()
