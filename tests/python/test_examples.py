"""The examples in the manual and in the docstrings."""

import doctest
import json
import re
import runpy

import misere
import pytest
from plain import REPOSITORY


def run(tests):
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
    for test in tests:
        runner.run(test)
    assert (runner.failures, runner.tries > 0) == (0, True)


@pytest.mark.parametrize(
    "page", [REPOSITORY / "README.md", REPOSITORY / "docs/guide/python.md"], ids=["README", "guide"]
)
def test_the_manual(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    sessions = re.findall(r"^```pycon\n(.*?)^```", page.read_text(encoding="utf-8"), re.MULTILINE | re.DOTALL)
    run([doctest.DocTestParser().get_doctest("\n".join(sessions), {}, page.name, str(page), 0)])


def test_the_docstrings():
    public = {name: getattr(misere, name) for name in misere.__all__}
    assert all(thing.__doc__ for thing in public.values())
    finder = doctest.DocTestFinder()
    run(test for name, thing in public.items() for test in finder.find(thing, name, module=False, globs=public))


def test_the_hunt_for_periods(capsys):
    example = runpy.run_path(str(REPOSITORY / "python/examples/period_hunt.py"))
    options = json.loads((REPOSITORY / "certs/periods/period-8.json").read_text(encoding="utf-8"))["game"]["options"]
    hunt, solved = example["hunt"], example["solved"]
    assert solved([{tuple(option) for option in heap} for heap in options], seconds=600) == ((8,), 148)
    hunt(1)
    assert re.search(r"^Tried [1-9]\d* games", capsys.readouterr().out, re.MULTILINE)
