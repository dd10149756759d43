"""What `python -m` runs in each of a build's other processes."""

from collections.abc import Callable
from typing import Any

from exogen.classroom.pool import serve
from exogen.document.tex_engine import stop_tex
from exogen.running import tune_process


def _prepare(setting: dict[str, Any]) -> Callable[[Any], Any]:
    # Imported late, so that a worker which is dismissed at once does not first load the algebra.
    from exogen.classroom.press import Order, Press
    from exogen.exercises.bank import load_bank

    order = Order(**setting)
    return Press(load_bank(order.bank), order).print_batch


if __name__ == "__main__":
    tune_process()
    serve(_prepare, stop_tex)
