"""The two commands, started as the scripts that pip writes start them."""

import os
import re
import signal
import subprocess
import sys
import time

import misere
import pytest
from plain import REPOSITORY


def command(name, *arguments):
    settings = (REPOSITORY / "pyproject.toml").read_text(encoding="utf-8")
    module, function = re.search(rf'^{name} = "(.*):(.*)"$', settings, re.MULTILINE).groups()
    return [sys.executable, "-c", f"import sys, {module}; sys.exit({module}.{function}())", *map(str, arguments)]


@pytest.mark.parametrize(
    "words, code, said",
    [
        ("misere kayles", 0, "order 40"),
        ("misere --version", 0, f"misere {misere.__version__}"),
        ("misere audit certs/refuted/0.712.toml", 1, "0.712"),
        ("misere --no-such-flag", 2, "Usage: misere"),
        ("misere kayles --max-order 5", 3, "Stopped after heap"),
        ("misere-check certs/published/0.77.json", 0, "order 40"),
        ("misere-check checker/gallery/forged/p-to-p-move.json", 1, "p-to-p-move.json"),
        ("misere-check absent.json", 2, "absent.json"),
        ("misere-check --no-such-flag", 2, "Usage: misere-check"),
    ],
)
def test_exit_codes(words, code, said):
    result = subprocess.run(command(*words.split()), cwd=REPOSITORY, capture_output=True, encoding="utf-8", check=False)
    assert (result.returncode, said in result.stdout + result.stderr) == (code, True)


def test_the_module_is_the_command():
    assert b"order 40" in subprocess.check_output([sys.executable, "-m", "misere", "kayles"])


def start(words):
    def heed():
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    return subprocess.Popen(words, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, preexec_fn=heed)  # noqa: PLW1509


@pytest.mark.skipif(os.name != "posix", reason="signals")
def test_ctrl_c_stops_the_solver_and_saves(tmp_path):
    with start(command("misere", "0.26", "--finite", "--timeout", 0, "-o", tmp_path / "so-far.json")) as process:
        while not (tmp_path / "so-far.json").exists():
            time.sleep(0.02)
        process.send_signal(signal.SIGINT)
        said = process.stderr.read()
    assert (process.returncode, b"interrupted" in said, b"Traceback" in said) == (3, True, False)
    assert misere.check(tmp_path / "so-far.json").last_heap > 0


@pytest.mark.skipif(os.name != "posix", reason="signals")
def test_ctrl_c_ends_the_checker(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    with start(command("misere-check", tmp_path / "pipe")) as process, open(tmp_path / "pipe", "wb"):
        process.send_signal(signal.SIGINT)
        assert (process.wait(), process.stderr.read()) == (-signal.SIGINT, b"")
