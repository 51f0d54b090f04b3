"""Every answer is about the caller's own game and position, or is refused."""

import decimal
import gzip
import json
import pickle
import random
import subprocess
import sys
import zipfile

import misere
import networkx
import numpy
import pandas
import pytest
from misere import Game, Sum
from plain import Search, grundy


def command(*arguments, text=None):
    words = [sys.executable, "-m", "misere", *map(str, arguments)]
    return subprocess.run(words, input=text, capture_output=True, encoding="utf-8", check=False)


def saved(proof):
    return misere.check(bytes(proof))


def divisors(n):
    return [n - d for d in range(1, n) if n % d == 0]


def by_parity(n):
    return [n - k for k in ((1, 4) if n % 2 == 0 else (2, 3, 7)) if k <= n]


def awkward_game(seed):
    """The options of each of some positions, in an order in which play ends."""
    draw = random.Random(seed)
    count = draw.randint(3, 8)
    positions = [
        sorted(draw.sample(range(30), count)),  # gaps
        draw.sample(range(-6, 7), count),  # negative numbers
        draw.sample(range(count), count),  # numbers that look like places, in another order
        list(range(1, count + 1)),  # no heap 0
        draw.sample([*range(5), "a", "b", (1, 2), (0,)], count),  # numbers among names
        [numpy.int64(number) for number in range(count)],
    ][seed % 6]

    def option(smaller):
        return Sum(*draw.choices(smaller, k=draw.choice([0, 1, 1, 1, 2]) if smaller else 0))

    return {
        own: [option(positions[:i]) for _ in range(draw.choice([0, 1, 1, 2, 3]))] for i, own in enumerate(positions)
    }


@pytest.mark.parametrize("seed", range(36))
def test_a_random_game_keeps_its_positions_everywhere(seed, tmp_path):
    rules, draw = awkward_game(seed), random.Random(seed)
    game, search = Game.from_moves(rules.__getitem__, rules), Search(rules.__getitem__)
    proof, file = misere.solve(game, timeout=60), tmp_path / "proof.json"
    proof.save(file)
    reread = misere.check(file)
    assert misere.confirm(file, game).startswith("Confirmed by name")

    sums = [(own,) for own in rules] + [tuple(draw.choices(list(rules), k=draw.randint(2, 3))) for _ in range(10)]
    expected = [search.outcome(*parts) for parts in sums]
    assert [misere.outcome(game, *parts).outcome for parts in sums] == expected
    if proof.quotient is None:
        return
    assert [proof.outcome(*parts) for parts in sums] == [reread.outcome(*parts) for parts in sums] == expected
    for stranger in {*range(1, 12), -1} - set(rules):
        with pytest.raises(ValueError):
            reread.outcome(stranger)

    lines = "".join(" + ".join(map(str, parts)) + "\n" for parts in sums)
    answers = [
        json.loads(line)
        for line in command("outcome", file, "--json", "--from", "-", text=lines).stdout.split("\n")[:-1]
    ]
    assert [answer["outcome"] for answer in answers] == expected
    for answer, parts in zip(answers, sums, strict=True):
        assert sorted(answer["names"]) == sorted(map(str, parts))

    claim = json.loads(proof.render("json"))
    assert command("audit", "-", text=json.dumps(claim)).returncode == 0
    by_name = {str(own): repr(proof.quotient.phi(own)) for own in rules}
    own_claim = {**{key: claim[key] for key in ("generators", "relations", "p_set")}, "pretending": by_name}
    audit = command("audit", "-", "--game", file, text=json.dumps(own_claim))
    assert audit.returncode == 0, audit.stdout + audit.stderr
    flipped = next((own for own in rules if search.outcome(own) == "P"), None)
    if flipped is not None:
        own_claim["pretending"][str(flipped)] = "1"
        assert command("audit", "-", "--game", file, text=json.dumps(own_claim)).returncode in (1, 2)


def test_quotients_go_by_the_games_own_sizes():
    game = Game.from_moves(divisors, range(1, 61))
    proof = misere.solve(game)
    assert (proof.infinite_at, saved(proof).infinite_at) == (20, 20)
    assert "Q20 is infinite" in proof.render() and "19" not in proof.verdict.split(":")[0]
    partial = misere.solve(game, max_heap=19)
    assert (partial.order, partial.last_heap) == (34, 19)
    with pytest.warns(RuntimeWarning, match="only for the heaps up to 19"):
        misere.solve(game, infinite=False)


def test_sizes_may_have_gaps_and_other_integers_are_no_sizes():
    evens = Game.from_moves(lambda n: [n - k for k in (2, 6) if k <= n], range(0, 41, 2))
    assert misere.solve(evens, max_heap=11).last_heap == 10
    assert misere.compare(evens, 2, 4).context == ()
    with pytest.raises(ValueError, match="must be natural numbers"):
        misere.solve(Game.from_moves(lambda n: range(n + 1, 5), [0]), max_heap=2)


def test_a_true_table_holds_and_every_heap_is_shown(tmp_path):
    proof = misere.solve(Game.from_moves(by_parity, range(1, 61)))
    proof.save(tmp_path / "game.json")
    shown = json.loads(proof.render("json"))
    claim = {key: shown[key] for key in ("generators", "relations", "p_set")}
    claim["pretending"] = [repr(proof.quotient.phi(n)) for n in range(1, 61)]
    assert command("audit", "-", "--game", tmp_path / "game.json", text=json.dumps(claim)).returncode == 0
    assert command("outcome", tmp_path / "game.json", 3).stdout[0] == Search(by_parity).outcome(3)
    assert "·" not in proof.render()


def test_any_integer_is_named_as_one():
    primes = [2, 3, 5, 7, 11, 13, 17, 19]
    game = Game.from_moves(lambda n: [n - p for p in primes if p <= n], numpy.arange(20))
    assert saved(misere.solve(game)).outcome(2) == "P"
    pairs = Game.from_moves(lambda p: [(p[0] - 1, p[1])] * bool(p[0]), [tuple(numpy.array([3, 4]))])
    assert saved(misere.solve(pairs)).outcome((3, 4)) == "P"


def test_a_position_with_no_move_is_not_taken_for_a_place():
    game = Game.from_moves(lambda n: list(range(-3, n)) if n < 0 else [], [-1, 1])
    assert saved(misere.solve(game)).outcome(1) == "N"


def test_positions_that_share_a_name_or_a_list_of_moves_are_refused():
    twins = saved(misere.solve(Game.from_moves(lambda p: [Sum()] * (p == "1"), [1, "1"])))
    with pytest.raises(ValueError, match="several positions"):
        twins.outcome(1)
    rules = {"a": [], "b": ["a"], "c": ["b"], "d": ["b"]}
    merged = saved(misere.solve(Game.from_moves(rules.__getitem__, rules)))
    assert misere.outcome(merged, "c").winning_moves == [("c", ("b",))]
    with pytest.raises(ValueError, match="plays alike"):
        _ = misere.outcome(merged, "d").winning_moves


@pytest.mark.parametrize("is_generator", [False, True])
def test_the_move_function_always_has_its_callers_context(is_generator):
    precisions = set()

    def moves(free):
        precisions.add(decimal.getcontext().prec)
        yield from (free ^ 3 << i for i in range(17) if free >> i & 3 == 3)

    def name(free):
        precisions.add(decimal.getcontext().prec)
        return str(free)

    with decimal.localcontext() as context:
        context.prec = 60
        misere.outcome(
            Game.from_moves(moves if is_generator else lambda free: list(moves(free)), [2**18 - 1], name=name)
        )
    assert precisions == {60}


def test_a_pickle_holds_its_graph(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "e.txt").write_text("a b\nb c\nc d\n")
    pickled = pickle.dumps(Game("node-kayles(e.txt)"))
    (tmp_path / "e.txt").write_text("a b\n")
    again = pickle.loads(pickled)
    assert (again.title, misere.outcome(again).outcome) == ("node-kayles(e.txt)", "N")
    assert misere.outcome("node-kayles(e.txt)").outcome == "P"


def test_ordinary_files_give_the_right_graph_or_say_what_to_change(tmp_path):
    petersen, path = networkx.petersen_graph(), tmp_path / "graph.txt"
    table, right = pandas.DataFrame(list(petersen.edges)), misere.solve(Game.node_kayles(petersen))
    read = [
        lambda: networkx.write_edgelist(petersen, path),
        lambda: networkx.write_graph6(petersen, path),
        lambda: table.to_csv(path, sep="-", header=False, index=False),
    ]
    for write in read:
        write()
        assert misere.solve(f"node-kayles({path})") == right
    refused = {
        "may be a heading": lambda: table.to_csv(path, index=False),
        "row number": lambda: table.to_csv(path, header=False),
        "write_edgelist": lambda: networkx.write_multiline_adjlist(petersen, path),
        "one edge": lambda: networkx.write_adjlist(petersen, path),
        "sparse6": lambda: networkx.write_sparse6(petersen, path),
        "convert_node_labels": lambda: networkx.write_edgelist(networkx.grid_2d_graph(2, 3), path),
    }
    for advice, write in refused.items():
        write()
        with pytest.raises(ValueError, match=advice):
            Game(f"node-kayles({path})")


def test_saving_is_as_by_the_command(tmp_path):
    misere.solve("0.26", max_heap=40).save(tmp_path / "P.json")
    with pytest.warns(RuntimeWarning, match="P.to-heap-40.json"):
        misere.solve("0.26", max_heap=10).save(tmp_path / "P.json")
    assert misere.check(tmp_path / "P.to-heap-40.json").last_heap == 40

    kayles = misere.solve("kayles")
    kayles.save(tmp_path / "k.msv")
    kayles.save(tmp_path / "k.tex.gz")
    assert zipfile.is_zipfile(tmp_path / "k.msv") and misere.check(tmp_path / "k.msv") == kayles
    assert b"\\documentclass" in gzip.decompress((tmp_path / "k.tex.gz").read_bytes())

    (tmp_path / "edges").write_text("a-b\nb-c\n")
    (tmp_path / "moves").write_text("1: 0\n")
    for file, game in [("edges", f"node-kayles({tmp_path / 'edges'})"), ("moves", tmp_path / "moves")]:
        with pytest.raises(ValueError, match="would be lost"):
            misere.solve(game).save(tmp_path / file)


def test_limits_hold_while_a_board_is_listed():
    with pytest.raises(misere.Stopped, match="memory"):
        misere.solve("notakto(6)", max_memory=30 << 20)
    with pytest.raises(misere.Stopped, match="time limit"):
        misere.outcome("arc-kayles(complete(120))", timeout=0.2)


@pytest.mark.skipif(sys.platform != "linux", reason="rlimits")
def test_a_search_leaves_the_limit_on_open_files_alone():
    program = (
        "import misere, resource as r; limit = (256, r.getrlimit(r.RLIMIT_NOFILE)[1]); r.setrlimit(r.RLIMIT_NOFILE, limit);"
        "misere.outcome('cram(5,5)'); assert r.getrlimit(r.RLIMIT_NOFILE) == limit"
    )
    subprocess.run([sys.executable, "-c", program], check=True)


def test_solve_ends_in_the_strongest_theorem():
    assert (misere.solve("0.26").order, misere.solve("0.26").outcome(1000, 1001)) == (None, "N")
    assert (misere.solve("0.07").infinite_at, misere.solve("0.26", max_heap=20).order) == (34, 40)
    assert misere.solve(Game.from_moves(grundy, range(1, 14))).stopped is None
