"""Call a student's function in another process, which can be killed whatever the function does.

A function that cannot be sent there, because it uses a widget or an open file, runs in a thread.
"""

import contextlib
import ctypes
import functools
import inspect
import io
import marshal
import os
import pickle
import random
import sys
import threading
import time
import traceback
from collections.abc import Callable, Iterator
from typing import Any
from unittest.mock import patch

import cloudpickle
import psutil

from slp_teach.solvers.worker import Call, Worker

ALL_CALLS = 8  # together they may take this many times as long as one
MOST_GIGABYTES = 2
MOST_PRINTED = 5000  # characters
NOWHERE = ("", 0)
_loaded: list[Callable] = []  # in the other process, the student's function


class Stopped(Exception):
    """The function broke a limit, which the message names."""


class Raised(Exception):
    """The function raised. The arguments are the error's text, and its (file, line)."""


class Runner:
    """Stands in for a function. It copies the arguments, keeps time, and lets nothing to stderr."""

    def __init__(self, function: Callable, seconds: float) -> None:
        self._function, self._seconds, self._left = function, seconds, ALL_CALLS * seconds
        self._worker: Worker | None = None
        self._printed = 0

    @contextlib.contextmanager
    def in_own_process(self) -> Iterator[None]:
        with Worker("networkx") as worker:
            with contextlib.suppress(Exception):  # whatever pickling an unknown object raises
                worker.start(Call(_load, (sys.path, _pickled(self._function)), {}))
                if not worker.wait(60) and not worker.error:
                    self._worker, self._process = worker, psutil.Process(worker.value)
            yield

    def __call__(self, *arguments: object) -> Any:
        started, seconds = time.monotonic(), min(self._seconds, self._left)
        run = self._in_worker if self._worker else self._in_thread
        reply, printed = run(pickle.dumps(arguments), started + seconds)
        self._left -= time.monotonic() - started
        print(printed[: max(0, MOST_PRINTED - self._printed)], end="")
        self._printed += len(printed)
        if reply is None and seconds < self._seconds:
            raise Stopped(f"All calls together may take {ALL_CALLS * self._seconds:g} s.")
        if reply is None:
            raise Stopped(f"One call may take {self._seconds:g} s. Does every loop end?")
        if isinstance(value := pickle.loads(reply), Raised):
            raise value
        return value

    def _in_worker(self, arguments: bytes, deadline: float) -> tuple[bytes | None, str]:
        assert self._worker
        self._worker.start(Call(_call_loaded, (arguments,), {}))
        while self._worker.wait(0.05):
            if time.monotonic() > deadline:
                return None, ""
            with contextlib.suppress(psutil.Error):  # the next wait reports a death
                if self._process.memory_info().rss > MOST_GIGABYTES * 1e9:
                    raise Stopped(f"It may use {MOST_GIGABYTES} GB of memory.")
        if self._worker.error:
            raise Stopped("It ended the process in which it ran.")
        return self._worker.value

    def _in_thread(self, arguments: bytes, deadline: float) -> tuple[bytes | None, str]:
        replies: list[bytes] = []
        thread = threading.Thread(target=lambda: replies.append(_call(self._function, arguments)))
        thread.daemon = True
        with _no_terminal() as printed:
            thread.start()
            try:
                thread.join(min(deadline - time.monotonic(), threading.TIMEOUT_MAX))
                return replies[0] if replies else None, printed.getvalue()
            finally:
                if not replies:  # Python has no other way to stop a thread
                    target = ctypes.c_ulong(thread.ident or 0)
                    ctypes.pythonapi.PyThreadState_SetAsyncExc(target, ctypes.py_object(SystemExit))


class _Pickler(cloudpickle.Pickler):
    def reducer_override(self, thing: Any) -> Any:
        if inspect.iscode(thing):  # cloudpickle would drop the name of its file, or cell
            return marshal.loads, (marshal.dumps(thing),)
        if type(thing).__module__ == "IPython.core.autocall":  # a cell's exit would end the kernel
            return getattr, (sys, "exit")
        if isinstance(thing, type(functools.cache(len))) and thing.__module__ == "__main__":
            return functools.cache, (thing.__wrapped__,)
        return super().reducer_override(thing)


def _pickled(function: Callable) -> bytes:
    """Pickle a function with its code, so that the other process need not run its module again."""
    with contextlib.ExitStack() as stack:
        if module := inspect.getmodule(function):
            cloudpickle.register_pickle_by_value(module)
            stack.callback(cloudpickle.unregister_pickle_by_value, module)
        _Pickler(file := io.BytesIO()).dump(function)
    return file.getvalue()


def _load(paths: list[str], function: bytes) -> int:
    sys.path += paths
    _loaded.append(pickle.loads(function))
    random.seed(0)  # so that the lecturer gets the verdict that the student got
    return os.getpid()


def _call_loaded(arguments: bytes) -> tuple[bytes, str]:
    with _no_terminal() as printed:
        return _call(_loaded[0], arguments), printed.getvalue()[:MOST_PRINTED]


def _call(function: Callable, arguments: bytes) -> bytes:
    try:
        value = function(*pickle.loads(arguments))
    except BaseException as error:
        places = [(at.filename, at.lineno) for at in traceback.extract_tb(error.__traceback__)[1:]]
        own = [place for place in places if place[0] == places[0][0]]
        value = Raised(f"{type(error).__name__}: {error}", own[-1] if own else NOWHERE)
    try:
        return cloudpickle.dumps(value)
    except Exception:  # such as a generator
        return pickle.dumps(Raised(f"It returned a {type(value).__name__}.", NOWHERE))


@contextlib.contextmanager
def _no_terminal() -> Iterator[io.StringIO]:
    """Gather all that is printed, since nbgrader gives no points to a cell that uses stderr."""
    printed = io.StringIO()

    def refuse(*_: object) -> None:
        raise EOFError("Nobody can answer input() during marking. Use the function's arguments.")

    with (
        patch.multiple(sys, stdout=printed, stderr=printed, stdin=io.StringIO()),
        patch.multiple("builtins", input=refuse, display=print, create=True),
    ):
        yield printed
