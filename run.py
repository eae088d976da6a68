"""Install slp-teach into .venv beside this file, then run it. Needs nothing but Python.

python run.py               open the app; any arguments go to the slp-teach command
python run.py test [ARGS]   run the tests; any further arguments go to pytest
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
HOME = ROOT / ".venv"
PYTHON = str(HOME / ("Scripts/python.exe" if os.name == "nt" else "bin/python"))


def install(extra: str) -> None:
    """Only when the requirements have changed, so that a lecture needs no network."""
    wanted = hashlib.sha256(bytes(ROOT) + (ROOT / "pyproject.toml").read_bytes()).hexdigest()
    stamp = HOME / f"installed{extra}"
    if stamp.exists() and stamp.read_text() == wanted:
        return
    print("Installing slp-teach into .venv. This takes a few minutes, once.", flush=True)
    if not os.path.exists(PYTHON):
        venv.create(HOME, with_pip=True)
    if subprocess.call([PYTHON, "-m", "pip", "install", "--quiet", "-e", f".{extra}"], cwd=ROOT):
        sys.exit("The installation failed: see pip's message above.")
    for done in (stamp, HOME / "installed"):
        done.write_text(wanted)


def main(args: "list[str]") -> None:
    if sys.version_info < (3, 11):  # noqa: UP036 (this file may meet any Python)
        sys.exit(f"slp-teach needs Python 3.11 or later, and this is {sys.version.split()[0]}.")
    if args[:1] == ["test"]:
        install("[test]")
        os.chdir(ROOT)
        command = [PYTHON, "-m", "pytest", "-n", "2", *args[1:]]
    else:
        install("")
        command = [PYTHON, "-m", "slp_teach", *args]
    if os.name == "nt":  # it has no exec that keeps the console
        sys.exit(subprocess.call(command))
    os.execv(PYTHON, command)


if __name__ == "__main__":
    main(sys.argv[1:])
