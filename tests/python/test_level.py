"""Python can do what the commands can, and says the same."""

import json
import re
import subprocess
import sys

import misere
import pytest
from plain import REPOSITORY, Search, kayles

CLAIM = REPOSITORY / "certs/refuted/0.712.toml"


def said(words):
    result = subprocess.run(
        [sys.executable, "-m", "misere", *words], capture_output=True, encoding="utf-8", check=False
    )
    assert result.returncode in (0, 1), result.stderr
    return result.stdout


def objects(words):
    return [json.loads(line) for line in said([*words, "--json"]).splitlines()]


def converted(folder):
    misere.solve("0.75").save(folder / "python.msv")
    said(["solve", "0.75", "-o", folder / "0.75.json"])
    said(["convert", folder / "0.75.json", folder / "command.msv"])
    return (folder / "python.msv").read_bytes(), (folder / "command.msv").read_bytes()


def surveyed(folder):
    games = ["0.3", "0.34", "*2#320"]
    (folder / "games.txt").write_text("\n".join(games), encoding="utf-8")
    said(["survey", folder / "games.txt", "--out", folder / "command"])
    both = misere.survey(games, folder / "python"), misere.read_survey(folder / "command")
    return [[(row["game"], row["order"], row["sha256"]) for row in rows] for rows in both]


def reported(folder):
    said(["survey", "day4", "--out", folder])
    rows = map(json.loads, said(["report", folder, "--format", "jsonl"]).splitlines())
    return [[(row["game"], row["sha256"]) for row in own] for own in (misere.read_survey(folder), rows)]


def checked(folder):
    misere.solve("0.75").save(folder / "0.75.json")
    return misere.check(folder / "0.75.json").sha256, objects(["check", folder / "0.75.json"])[0]["sha256"]


#: For each command, what Python gives and what the command gives.
PAIRS = {
    "solve": lambda _: (bytes(misere.solve("0.34")).decode(), said(["solve", "0.34", "-o", "-"])),
    "check": checked,
    "show": lambda _: (
        [misere.solve("0.34").render(own, analyze=True) for own in ("text", "fragment", "json")],
        [said(["show", "0.34", "--analyze", "--format", own]) for own in ("text", "fragment", "json")],
    ),
    "outcome": lambda _: (
        misere.table("kayles", "1..9 + 2..5", value=True).render("csv"),
        said(["outcome", "kayles", "1..9 + 2..5", "--value", "--format", "csv"]),
    ),
    "formula": lambda _: (misere.formula("0.33").formulas, objects(["formula", "0.33"])[0]["formulas"]),
    "strategy": lambda _: (str(misere.strategy("kayles")), said(["strategy", "kayles"])),
    "compare": lambda _: (
        list(misere.compare("kayles", 5, misere.Sum(2, 6)).context),
        objects(["compare", "kayles", "5", "2+6"])[0]["context"],
    ),
    "simplify": lambda _: (str(misere.simplify("*2 + *2")), objects(["simplify", "*2 + *2"])[0]["form"]),
    "genus": lambda _: (misere.genus("0.07", max_heap=12), objects(["genus", "0.07", "--max-heap", "12"])),
    "audit": lambda _: (misere.audit(CLAIM).findings, objects(["audit", CLAIM])),
    "convert": converted,
    "survey": surveyed,
    "report": reported,
}


def test_every_command_has_its_pair():
    commands = re.findall(r"^  ([a-z]+)  ", said(["--help"]), re.MULTILINE)
    assert set(commands) - {"completions", "help", "web"} == set(PAIRS)


@pytest.mark.parametrize("command", PAIRS)
def test_both_say_the_same(command, tmp_path):
    python, commands = PAIRS[command](tmp_path)
    assert python and python == commands


def test_a_resumed_search_ends_in_the_same_proof():
    assert misere.solve("kayles", resume=misere.solve("kayles", max_heap=20)) == misere.solve("kayles")
    with pytest.raises(ValueError):
        misere.solve("0.34", resume=misere.solve("kayles", max_heap=20))


def test_an_element_gives_its_least_position():
    quotient, search, least = misere.solve("kayles", max_heap=9).quotient, Search(kayles), {}
    positions = [()]
    for position in positions:
        least.setdefault(quotient.phi(*position), []).append(sum(position))
        positions += [(*position, h) for h in range(max(position, default=1), 10) if sum(position) + h <= 22]
    for element in quotient:
        assert quotient.phi(*element.position) == element and sum(element.position) == min(least[element])
        assert element.is_p == (search.outcome(*element.position) == "P")


def test_an_isomorphism_keeps_products_and_the_p_set():
    own, other = misere.solve("0.34").quotient, misere.solve("0.07", max_heap=12).quotient
    images = own.isomorphism(other)
    assert set(images.values()) == set(other) and {images[x] for x in own.p_set} == other.p_set
    assert all(images[x * y] == images[x] * images[y] for x in own for y in own)
    assert own.isomorphism(misere.solve("kayles", max_heap=5).quotient) is None
    assert len(own.analysis["idempotents"]) == sum(x * x == x for x in own)
