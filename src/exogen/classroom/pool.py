"""Work shared between processes, each a fresh interpreter that is spoken to in lines of JSON.

`multiprocessing` would import the user's script again in each, which an unguarded script does not
survive. A worker ends as soon as its input closes, so none outlives us, however we end.
"""

import json
import os
import subprocess
import sys
import threading
import traceback
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from queue import Empty, SimpleQueue
from typing import Any

from exogen.errors import ExogenError, Message, error

_SECONDS_TO_STOP = 3


def available_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def to_plain(value: object) -> Any:
    """A message, or one of its values, as JSON data."""
    if isinstance(value, Message):
        values = {name: to_plain(inner) for name, inner in value.values.items()}
        return {"key": value.key, "values": values, "file": value.file, "line": value.line}
    return list(map(to_plain, value)) if isinstance(value, list | tuple) else str(value)


def from_plain(plain: Any) -> Any:
    if isinstance(plain, dict):
        values = {name: from_plain(inner) for name, inner in plain["values"].items()}
        return Message(plain["key"], values, plain["file"], plain["line"])
    return list(map(from_plain, plain)) if isinstance(plain, list) else plain


@contextmanager
def shared_out(
    tasks: Sequence[Any],
    work: Callable[[Any], Any],
    *,
    module: str,
    setting: Any,
    workers: int,
    here: bool,
) -> Iterator[Iterator[Any]]:
    """The tasks' results, in any order. Workers run `module`, and are first sent `setting`.

    This process calls `work` too: all along if `here`, and otherwise only if no worker starts.
    """
    waiting: SimpleQueue[Any] = SimpleQueue()
    finished: SimpleQueue[Any] = SimpleQueue()
    for task in tasks:
        waiting.put(task)
    started: list[_Worker] = []

    def next_result() -> Any:
        while True:
            if finished.empty() and (here or not any(worker.is_alive() for worker in started)):
                with suppress(Empty):
                    return work(waiting.get_nowait())
            with suppress(Empty):  # short waits, which Ctrl-C interrupts on Windows too
                return finished.get(timeout=0.1)

    def results() -> Iterator[Any]:
        for _ in tasks:
            result = next_result()
            if isinstance(result, Exception):
                raise result
            yield result

    try:
        with suppress(OSError):  # no more processes are allowed: fewer will do
            for _ in range(workers):
                started.append(_Worker(module, setting, waiting, finished))
        yield results()
    finally:
        for worker in started:
            worker.dismiss()
        for worker in started:
            worker.await_end()


class _Worker(threading.Thread):
    """One process, and the thread that hands it a task whenever it is free."""

    def __init__(
        self, module: str, setting: Any, waiting: SimpleQueue, finished: SimpleQueue
    ) -> None:
        super().__init__(daemon=True)
        self.setting, self.waiting, self.finished = setting, waiting, finished
        # In a group of its own, it does not get the terminal's Ctrl-C: we end it ourselves.
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-m", module],
            env=os.environ | {"PYTHONPATH": os.pathsep.join(map(str, sys.path))},
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        assert self.process.stdin and self.process.stdout
        self.requests, self.replies = self.process.stdin, self.process.stdout
        self.start()

    def ask(self, request: Any) -> dict[str, Any] | None:
        with suppress(OSError, ValueError):
            self.requests.write(json.dumps(request).encode() + b"\n")
            self.requests.flush()
            return json.loads(self.replies.readline())
        return None

    def run(self) -> None:
        if self.ask(self.setting) != {"result": "ready"}:
            return
        with suppress(Empty):
            while (reply := self.ask(self.waiting.get_nowait())) and "result" in reply:
                self.finished.put(reply["result"])
            if reply is None:
                self.finished.put(error("build.worker_lost"))
            elif "refused" in reply:
                self.finished.put(ExogenError(*from_plain(reply["refused"])))
            else:
                self.finished.put(RuntimeError(f"in a worker process:\n{reply['crashed']}"))

    def dismiss(self) -> None:
        with suppress(OSError):
            self.requests.close()

    def await_end(self) -> None:
        with suppress(subprocess.TimeoutExpired):
            self.process.wait(_SECONDS_TO_STOP)
        self.process.kill()
        self.process.wait()
        self.join()
        self.replies.close()


def serve(prepare: Callable[[Any], Callable[[Any], Any]], before_exit: Callable[[], None]) -> None:
    """A worker's life: `prepare` takes the setting, and gives the function that does a task."""
    # The pipes get private descriptors, out of the way of libraries that print or read.
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    nowhere = os.open(os.devnull, os.O_RDWR)
    os.dup2(nowhere, 0)
    os.dup2(nowhere, 1)
    inbox: SimpleQueue[bytes] = SimpleQueue()

    def listen() -> None:
        for line in requests:
            inbox.put(line)
        before_exit()
        os._exit(0)

    threading.Thread(target=listen, daemon=True).start()
    work = prepare(json.loads(inbox.get()))
    reply: dict[str, Any] = {"result": "ready"}
    while True:
        replies.write(json.dumps(reply).encode() + b"\n")
        replies.flush()
        try:
            reply = {"result": work(json.loads(inbox.get()))}
        except ExogenError as fault:
            reply = {"refused": to_plain(fault.messages)}
        except Exception:
            reply = {"crashed": traceback.format_exc()}
