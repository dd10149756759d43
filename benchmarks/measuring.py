"""Timing, in this process or in a new one, and the line that reports a ratio."""

import gc
import json
import subprocess
import sys
import time
from pathlib import Path

DATA = Path(__file__).parents[1] / "tests" / "data"


def seconds(work):
    gc.collect()  # a sweep of what the imports left would fall on whichever side came to it
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def command_seconds(*arguments):
    """For `python` with these arguments, start-up included."""
    command = [sys.executable, *map(str, arguments)]
    return seconds(lambda: subprocess.run(command, check=True, capture_output=True))


def in_new_process(module, function, *arguments):
    """What `module.function(*arguments)` returns where no cache holds anything yet."""
    call = f"{module}.{function}(*json.loads(sys.argv[1]))"
    code = f"import json, sys, {module}; print(json.dumps({call}))"
    command = [sys.executable, "-c", code, json.dumps(arguments)]
    run = subprocess.run(command, cwd=Path(__file__).parent, check=True, stdout=subprocess.PIPE)
    return json.loads(run.stdout.splitlines()[-1])


def report(work, measured, holds, target):
    print(f"{'ok  ' if holds else 'MISS'} {work}: {measured} (target: {target})", flush=True)


def report_speedup(work, ours, peer, peer_name, at_least):
    measured = f"{ours:.3g} s; {peer_name} {peer:.3g} s; {peer / ours:.1f} times faster"
    report(work, measured, peer / ours >= at_least, f"at least {at_least}")


def report_share(work, ours, floor, floor_name, at_most):
    measured = f"{ours:.3g} s; {floor_name} {floor:.3g} s; {ours / floor:.2f} times its time"
    report(work, measured, ours / floor <= at_most, f"at most {at_most}")
