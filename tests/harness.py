"""Servers on loopback, and a browser that can reach nothing else."""

import os
import re
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

import psutil

BROWSERS = [
    "chromium",
    "chromium-browser",
    "google-chrome",
    "google-chrome-stable",
    "chrome",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    r"C:\Program Files\Google\Chrome\Application\chrome.exe",
]
OUTSIDE = re.compile(r"^(https?|wss?)://(?!127\.0\.0\.1[:/])")


def find_browser():
    return next(filter(None, map(shutil.which, [os.getenv("CHROME_PATH", ""), *BROWSERS])), None)


def launch(playwright):
    quiet = ["--disable-background-networking", "--disable-component-update"]
    offline = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
    return playwright.chromium.launch(executable_path=find_browser(), args=[*quiet, offline])


class Server(NamedTuple):
    url: str
    process: psutil.Process

    def family(self, word):
        """Its living descendants with this word in their command."""
        found = []
        for child in self.process.children(recursive=True):
            with suppress(psutil.Error):
                # A fork has its parent's command until it starts its own program.
                command = child.cmdline()
                if word in " ".join(command) and command != child.parent().cmdline():
                    found.append(child)
        return found


@contextmanager
def serving(*arguments, **env):
    """Run `python -m ARGUMENTS --port N --no-browser`, apart from the user's Jupyter settings."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    command = [sys.executable, "-m", *arguments, "--port", str(port), "--no-browser"]
    # Windows cannot remove a folder that a dying kernel still stands in.
    folder = tempfile.TemporaryDirectory(prefix="slp home ", ignore_cleanup_errors=True)
    with folder as home, tempfile.TemporaryFile() as log:
        own = {
            f"JUPYTER_{part}_DIR": str(Path(home, part)) for part in ("CONFIG", "DATA", "RUNTIME")
        }
        env = os.environ | own | {"TMPDIR": home} | env
        process = psutil.Popen(command, cwd=home, env=env, stdout=log, stderr=subprocess.STDOUT)
        try:
            for _ in range(900):
                with socket.socket() as probe:
                    if probe.connect_ex(("127.0.0.1", port)) == 0 or process.poll() is not None:
                        break
                time.sleep(0.1)
            if process.poll() is not None:
                log.seek(0)
                raise RuntimeError(log.read().decode(errors="replace"))
            yield Server(f"http://127.0.0.1:{port}", process)
        finally:
            with suppress(psutil.Error):
                family = [*process.children(recursive=True), process]
                process.terminate()
                for survivor in psutil.wait_procs(family, 5)[1]:
                    survivor.kill()
