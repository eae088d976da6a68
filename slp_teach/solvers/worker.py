"""Run a function in another process, which can report progress, be interrupted and be killed.

Pickles go both ways. In: a `Call`, or None to interrupt. Out: ("progress" | "done" | "failed",
a value). Run as a module, this file is that process; `Worker` is its handle.
"""

import _thread
import contextlib
import inspect
import os
import pickle
import pkgutil
import queue
import shutil
import signal
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from threading import Thread
from typing import Any, NamedTuple

from slp_teach.support.errors import explain

DIED = "The solver's process ended without an answer, perhaps for lack of memory."


class Call(NamedTuple):
    function: Callable[..., Any]  # at the top level of its module, so that it can be pickled
    args: tuple
    named: dict[str, Any]

    def run(self, progress: Callable[[Any], None] | None = None) -> Any:
        if progress and "progress" in inspect.signature(self.function).parameters:
            return self.function(*self.args, **self.named, progress=progress)
        return self.function(*self.args, **self.named)


class Worker(contextlib.AbstractContextManager["Worker"]):
    """Takes one call at a time. As a context manager, it is killed at the end of the block."""

    def __init__(self, *preload: str) -> None:
        self.partial: Any = None  # the call's last progress report
        self.value: Any = None
        self.error = ""
        self._busy = False
        # Its own temp folder, so that a killed CBC leaves no files behind.
        self._folder = tempfile.mkdtemp(prefix="slp-teach-")
        # Not the current folder, where a student's own random.py would stand in for Python's,
        # unless this package lies there: the worker must not find another copy first.
        home = str(Path(__file__).parents[2])
        paths = [path or os.getcwd() for path in sys.path]
        paths = [path for path in paths if path == home or path != os.getcwd()] + [home]
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", __name__, self._folder, *preload],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(paths)},
            start_new_session=True,
        )
        self._calls: queue.SimpleQueue[bytes] = queue.SimpleQueue()
        self._replies: queue.SimpleQueue[tuple[str, Any]] = queue.SimpleQueue()
        # A full pipe must not hold up the caller, so both have a thread.
        self._threads = [Thread(target=pipe, daemon=True) for pipe in (self._tell, self._listen)]
        for thread in self._threads:
            thread.start()

    def __exit__(self, *_: object) -> None:
        self.kill()

    @property
    def alive(self) -> bool:
        return self._process.poll() is None

    def start(self, call: Call) -> None:
        self.partial, self.value, self.error, self._busy = None, None, "", True
        self._calls.put(pickle.dumps(call))

    def interrupt(self) -> None:
        """Raise KeyboardInterrupt in the call. The worker cannot be used again afterwards."""
        self._calls.put(pickle.dumps(None))

    def wait(self, seconds: float) -> bool:
        """Wait for news, take in all that has come, and say whether the call is still running."""
        with contextlib.suppress(queue.Empty):
            while self._busy:
                kind, value = self._replies.get(timeout=seconds)
                seconds, self._busy = 0, kind == "progress"
                if kind == "progress":
                    self.partial = value
                elif kind == "done":
                    self.partial, self.value = None, value
                else:
                    self.error = value
        return self._busy

    def kill(self) -> None:
        _kill_family(self._process.pid)
        self._process.wait()
        self._calls.put(b"")
        for thread in self._threads:
            thread.join(1)
        shutil.rmtree(self._folder, ignore_errors=True)

    def _tell(self) -> None:
        assert self._process.stdin
        with contextlib.suppress(OSError), self._process.stdin as pipe:  # _listen reports a death
            while message := self._calls.get():
                pipe.write(message)
                pipe.flush()

    def _listen(self) -> None:
        assert self._process.stdout
        with self._process.stdout as pipe, contextlib.suppress(Exception):
            while True:
                self._replies.put(pickle.load(pipe))
        self._replies.put(("failed", DIED))


def _kill_family(pid: int) -> None:
    if hasattr(os, "killpg"):
        # The process group also holds the orphans of a worker that something else has killed.
        with contextlib.suppress(OSError):
            os.killpg(pid, signal.SIGKILL)
        return
    import psutil

    with contextlib.suppress(psutil.Error):
        for process in [*psutil.Process(pid).children(recursive=True), psutil.Process(pid)]:
            with contextlib.suppress(psutil.Error):  # it may have ended by itself
                process.kill()


def _serve(folder: str, *preload: str) -> None:
    tempfile.tempdir = folder
    # Solvers print, and child processes read: neither may touch the real pipes. And on Windows,
    # loading NumPy or SciPy probes descriptor 0, which hangs while a thread is reading from it.
    inbox, outbox = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    signal.signal(signal.SIGINT, signal.default_int_handler)
    calls: queue.SimpleQueue[Call] = queue.SimpleQueue()

    def listen() -> None:
        try:
            while True:
                if call := pickle.load(inbox):
                    calls.put(call)
                else:
                    _thread.interrupt_main()
        finally:  # the parent has gone
            shutil.rmtree(folder, ignore_errors=True)
            _kill_family(os.getpid())

    def reply(kind: str, value: object) -> None:
        outbox.write(pickle.dumps((kind, value)))
        outbox.flush()

    for module in preload:
        pkgutil.resolve_name(module)
    Thread(target=listen, daemon=True).start()
    while call := calls.get():
        try:
            outcome = "done", call.run(lambda partial: reply("progress", partial))
        except Exception as error:
            outcome = "failed", explain(error)
        reply(*outcome)


if __name__ == "__main__":
    _serve(*sys.argv[1:])
