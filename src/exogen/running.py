"""What long work needs: a way to report progress, and a process set up for it."""

import gc
import os
from collections.abc import Callable

Progress = Callable[[int, int], None]
"""Called with the work done so far, and the total."""


def tune_process() -> None:
    """For the processes that exogen starts itself, before they load NumPy or Typst."""
    # Students are shared out between processes, so threads would only take each other's cores.
    for library in ("OPENBLAS", "OMP", "RAYON"):
        os.environ.setdefault(f"{library}_NUM_THREADS", "1")
    # The caches hold many small objects that live to the end: sweeping them often is wasted.
    gc.set_threshold(50_000, 20, 50)
