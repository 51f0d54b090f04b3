#!/usr/bin/env python3
"""Times misere and misere-check as whole processes, beside MisereSolver if it is given, and prints Markdown tables.

  speed    quotients drawn at random, with each ratio to MisereSolver and the geometric mean of each draw
  reach    the furthest heap certified in a fixed time
  growth   how time and memory grow with the order and with the number of heaps
  outcome  the largest single heap that a search answers in a fixed time

A wrong order, a refused certificate or a certificate that depends on the thread count ends the run with exit code 1.
"""

from __future__ import annotations

import argparse
import contextlib
import json
import math
import os
import platform
import random
import re
import shlex
import signal
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import TypeVar

ROOT = Path(__file__).resolve().parent.parent
PLAN = json.loads((ROOT / "bench" / "cases.json").read_text(encoding="utf-8"))
POOL = ROOT / "tests" / "data" / "diagonals.json"
LEAST_ORDER = 100  # below this, starting a process takes most of the time
DRAW_SIZE = 12
STOPPED_AT_A_LIMIT = 3
GRACE_SECONDS = 60  # how long a program may outlast its own timeout before it is killed
REPEAT_SECONDS = 10  # a command is repeated only until its runs have taken this long


class BenchmarkError(Exception):
    """A program failed or gave a wrong answer, so that its time means nothing."""


@dataclass(frozen=True)
class Case:
    """A quotient to compute, and its known order."""

    game: str
    max_heap: int
    order: int

    def __str__(self) -> str:
        return f"Q{self.max_heap}({self.game})"


@dataclass(frozen=True)
class Process:
    """What one process printed and cost."""

    seconds: float
    megabytes: float
    exit_code: int
    output: str
    errors: str


@dataclass(frozen=True)
class PeerTime:
    """MisereSolver's solving time, which is a lower bound if it did not finish."""

    seconds: float
    finished: bool
    megabytes: float | None = None


Timed = TypeVar("Timed", Process, PeerTime)


def median_run(run: Callable[[], Timed], most_runs: int) -> Timed:
    """The run that took the median time."""
    runs = [run()]
    while len(runs) < most_runs and sum(done.seconds for done in runs) < REPEAT_SECONDS:
        runs.append(run())
    return sorted(runs, key=lambda done: done.seconds)[len(runs) // 2]


def kill_group(leader: int) -> None:
    with contextlib.suppress(ProcessLookupError):
        os.killpg(leader, signal.SIGKILL)


def measure(command: list[str], seconds: float) -> Process:
    """Runs a command that should end within `seconds`."""
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        start = time.perf_counter()
        child = subprocess.Popen(
            command, stdin=subprocess.DEVNULL, stdout=output, stderr=errors, start_new_session=True
        )
        watchdog = threading.Timer(seconds + GRACE_SECONDS, kill_group, [child.pid])
        watchdog.start()
        try:
            _, status, usage = os.wait4(child.pid, 0)
            elapsed = time.perf_counter() - start
        except KeyboardInterrupt:
            kill_group(child.pid)
            raise
        finally:
            watchdog.cancel()
        child.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        megabytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
        printed, complained = (stream.read().decode(errors="replace") for stream in (output, errors))
        return Process(elapsed, megabytes, child.returncode, printed, complained)


def build() -> Path:
    """Builds both programs and returns their folder."""
    subprocess.run(["cargo", "build", "--release", "--locked", "--bins"], cwd=ROOT, check=True)
    metadata = subprocess.check_output(["cargo", "metadata", "--format-version=1", "--no-deps"], cwd=ROOT)
    return Path(json.loads(metadata)["target_directory"]) / "release"


@dataclass(frozen=True)
class Bench:
    """The programs, and how to run them."""

    programs: Path
    certificate: Path
    peer: list[str]
    seconds: int
    runs: int
    threads: list[int]
    only: list[str]
    seeds: list[int]

    def wants(self, game: str) -> bool:
        return not self.only or game in self.only

    def solve(self, game: str, max_heap: int | None, threads: int, *flags: str) -> Process:
        """Solves, certifies, checks, prints the result and writes the certificate."""
        self.certificate.unlink(missing_ok=True)
        command = [str(self.programs / "misere"), "solve", game, "--finite", "-o", str(self.certificate), *flags]
        command += ["--threads", str(threads), "--timeout", str(self.seconds)]
        command += [] if max_heap is None else ["--max-heap", str(max_heap)]
        done = measure(command, self.seconds)
        if done.exit_code not in (0, STOPPED_AT_A_LIMIT):
            raise BenchmarkError(f"{shlex.join(command)} ended with code {done.exit_code}: {done.errors}")
        return done

    def outcome(self, game: str, heap: int, *flags: str, seconds: int | None = None) -> Process:
        """Asks who wins one heap. With no flags it is the search alone, since the check is timed apart."""
        seconds = seconds or self.seconds
        command = [str(self.programs / "misere"), "outcome", game, str(heap), "--json", "--timeout", str(seconds)]
        done = measure([*command, *(flags or ["--unchecked"])], seconds)
        if done.exit_code not in (0, STOPPED_AT_A_LIMIT):
            raise BenchmarkError(f"{shlex.join(command)} ended with code {done.exit_code}: {done.errors}")
        return done

    def check(self) -> Process:
        """Runs the checker alone on the last certificate. That may take longer than the search was given."""
        done = measure([str(self.programs / "misere-check"), "--json", str(self.certificate)], 10 * self.seconds)
        if done.exit_code != 0:
            raise BenchmarkError(f"the checker refused a certificate: {done.output}{done.errors}")
        return done

    def run_peer(self, game: str, max_heap: int | None) -> tuple[Process, PeerTime]:
        """Runs MisereSolver. Its time is the one it reports, which leaves out the start of the JVM."""
        command = [*self.peer, game, "--timeout", str(self.seconds)]
        command += [] if max_heap is None else ["--maxheap", str(max_heap)]
        done = measure(command, self.seconds)
        reported = re.search(r"Performance Data ===\s+([\d.,]+) sec", done.output)
        if reported and "Solution Found" in done.output:
            return done, PeerTime(float(reported[1].replace(",", ".")), True, done.megabytes)
        if "Timeout!" in done.output or done.seconds >= self.seconds:
            return done, PeerTime(self.seconds, False, done.megabytes)
        raise BenchmarkError(f"{shlex.join(command)} did not end as MisereSolver does: {done.errors[:500]}")


def print_row(cells: Iterable[object]) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def print_header(*cells: str) -> None:
    print()
    print_row(cells)
    print_row(["---"] + ["---:"] * (len(cells) - 1))


def figure(value: float | None, *, exact: bool = True) -> str:
    """A measurement to three significant digits, marked if it is only a lower bound."""
    if value is None:
        return "-"
    return ("" if exact else "≥ ") + (f"{value:,.0f}" if value >= 100 else f"{value:.3g}")


def thread_count(threads: int) -> str:
    return "1 thread" if threads == 1 else f"{threads} threads"


def peer_size(output: str) -> tuple[int, int]:
    """The order and P-set size of the last quotient that MisereSolver printed."""
    order, p_count = [("1", "0"), *re.findall(r"^\|Q\| = (\d+); \|P\| = (\d+)", output, re.MULTILINE)][-1]
    return int(order), int(p_count)


def time_peer(bench: Bench, case: Case, p_count: int) -> PeerTime:
    def run() -> PeerTime:
        done, peer = bench.run_peer(case.game, case.max_heap)
        if peer.finished and (size := peer_size(done.output)) != (case.order, p_count):
            raise BenchmarkError(f"MisereSolver gives {case} the order and |P| {size}, not {(case.order, p_count)}")
        return peer

    return median_run(run, bench.runs)


def time_solver(bench: Bench, case: Case, threads: int) -> tuple[Process, bytes]:
    """The median run, and the certificate."""
    done = median_run(lambda: bench.solve(case.game, case.max_heap, threads), bench.runs)
    if done.exit_code == STOPPED_AT_A_LIMIT and done.seconds >= bench.seconds:
        raise BenchmarkError(f"misere did not finish {case}: {done.errors}")
    return done, bench.certificate.read_bytes()


@dataclass(frozen=True)
class Timing:
    """One case's runs: of the solver at each thread count, of the checker and of MisereSolver."""

    solves: list[Process]
    check: Process
    peer: PeerTime | None


def time_case(bench: Bench, case: Case) -> Timing:
    solves, certificates = zip(*(time_solver(bench, case, threads) for threads in bench.threads), strict=True)
    if len(set(certificates)) > 1:
        raise BenchmarkError(f"the certificate of {case} depends on the number of threads")
    check = median_run(bench.check, bench.runs)
    verdict = json.loads(check.output)
    if verdict["order"] != case.order:
        raise BenchmarkError(f"misere gives {case} the order {verdict['order']}, not {case.order}")
    peer = time_peer(bench, case, verdict["p_count"]) if bench.peer else None
    print_row(
        [case, case.order]
        + [figure(solve.seconds) for solve in solves]
        + [figure(check.seconds), figure(peer.seconds, exact=peer.finished) if peer else "-"]
        + [figure(peer.seconds / solve.seconds, exact=peer.finished) if peer else "-" for solve in solves]
        + [figure(max(solve.megabytes for solve in solves)), figure(peer.megabytes if peer else None)]
    )
    return Timing(list(solves), check, peer)


def draw(seed: int) -> list[Case]:
    """Some of the last finite quotients of the games in the reference data."""
    rows = json.loads(POOL.read_text(encoding="utf-8"))
    pool = [Case(row["game"], row["last_finite_heap"], row["order"]) for row in rows if row["order"] >= LEAST_ORDER]
    return random.Random(seed).sample(pool, DRAW_SIZE)


def print_means(bench: Bench, draws: dict[int, list[Timing]]) -> None:
    print_header("seed", "threads", "geometric mean", "least", "mean with misere-check run again")
    for seed, timings in draws.items():
        compared = [(timing, timing.peer) for timing in timings if timing.peer]
        exact = all(peer.finished for _, peer in compared)
        for place, threads in enumerate(bench.threads):
            ratios = [peer.seconds / ours.solves[place].seconds for ours, peer in compared]
            rechecked = [peer.seconds / (ours.solves[place].seconds + ours.check.seconds) for ours, peer in compared]
            mean, mean_rechecked = (figure(statistics.geometric_mean(of), exact=exact) for of in (ratios, rechecked))
            print_row([seed, threads, mean, figure(min(ratios)), mean_rechecked])


def speed(bench: Bench) -> None:
    print(f"A solve includes certifying, checking and writing. Times are medians of up to {bench.runs} runs.")
    if bench.peer:
        print(f"So are those of MisereSolver, which has {bench.seconds} s a run; its JVM's start is left out.")
    print(f"Drawn with --seed {' '.join(map(str, bench.seeds))}. A case in several draws is timed once.")
    draws = {seed: draw(seed) for seed in bench.seeds}
    solves, ratios = ([f"{what}, {thread_count(n)}" for n in bench.threads] for what in ("solve s", "ratio"))
    print_header("case", "order", *solves, "check s", "MisereSolver s", *ratios, "MB", "MisereSolver MB")
    cases = sorted({case for drawn in draws.values() for case in drawn}, key=lambda case: (case.order, case.game))
    timings = {case: time_case(bench, case) for case in cases}
    if bench.peer:
        print_means(bench, {seed: [timings[case] for case in drawn] for seed, drawn in draws.items()})


def peer_reach(bench: Bench, game: str) -> list[object]:
    """MisereSolver names a heap only when the quotient changes there, so its last heap may be a lower bound."""
    if not bench.peer:
        return ["-"] * 3
    done, _ = bench.run_peer(game, None)
    event, heap = [("Changed", "0"), *re.findall(r"(Changing|Changed|Found) at Heap (\d+)", done.output)][-1]
    reached = {"Changing": int(heap) - 1, "Changed": f"≥ {heap}", "Found": "all"}[event]
    return [reached, peer_size(done.output)[0], figure(done.megabytes)]


def reach(bench: Bench) -> None:
    threads = max(bench.threads)
    print(f"Each program has {bench.seconds} s a game; misere has {thread_count(threads)} and --press-on.")
    if not bench.peer:
        print("MisereSolver was not run, and no figures of it are recorded for this table.")
    print_header("game", "heap", "order", "s", "MB", "MisereSolver heap", "MisereSolver order", "MisereSolver MB")
    for game in bench.only or PLAN["reach"]:
        done = bench.solve(game, None, threads, "--json", "--press-on")
        bench.check()
        result = json.loads(done.output)
        heap = "all" if result["status"] == "solved" else result["heap"]
        print_row([game, heap, result["order"], figure(done.seconds), figure(done.megabytes), *peer_reach(bench, game)])


def growth_table(bench: Bench, game: str, varied: str, max_heaps: list[int | None]) -> None:
    print_header(f"{game} to heap", "order", "solve s", "check s", "MB", "certificate MB", f"power of the {varied}")
    earlier: tuple[int, float] | None = None
    for max_heap in max_heaps:
        done = bench.solve(game, max_heap, max(bench.threads), "--json", "--press-on")
        result = json.loads(done.output)
        size = result[varied]
        power = "-"
        if earlier and size > earlier[0]:
            power = f"{math.log(done.seconds / earlier[1], size / earlier[0]):.1f}"
        costs = [done.seconds, bench.check().seconds, done.megabytes, bench.certificate.stat().st_size / 1e6]
        solved = result["status"] == "solved"
        print_row([f"{result['heap']}{' (all)' if solved else ''}", result["order"], *map(figure, costs), power])
        if not solved and result["heap"] != max_heap:
            print(f"\nThe last row stopped at a limit: {done.errors.strip()}")
            return
        earlier = (size, done.seconds)


def growth(bench: Bench) -> None:
    print(f"One run each, with {thread_count(max(bench.threads))}. The power is the slope of log time between rows.")
    for series in PLAN["growth"]:
        if bench.wants(series["game"]):
            growth_table(bench, series["game"], series["with"], series["max_heaps"])


def furthest_outcome(bench: Bench, game: str, first_heap: int) -> tuple[int, Process]:
    """The largest heap answered in time, and its run. Heaps go up in tens, further while the runs are short."""
    heap, furthest = first_heap, None
    while (done := bench.outcome(game, heap)).exit_code == 0:
        furthest = (heap, done)
        heap += 30 if done.seconds < bench.seconds / 10 else 10
    if furthest is None:
        raise BenchmarkError(f"heap {heap} of {game} got no answer: {done.errors}")
    return furthest


def outcome(bench: Bench) -> None:
    print(f"One run each, of at most {bench.seconds} s. The certificate is made in a further run, with -o.")
    print_header("game", "heap", "outcome", "s", "MB", "check s", "check MB", "certificate MB")
    for series in PLAN["outcome"]:
        game, known = series["game"], series["heap"]
        if not bench.wants(game):
            continue
        heap, furthest = furthest_outcome(bench, game, known)
        for size, done in {known: bench.outcome(game, known), heap: furthest}.items():
            answer = json.loads(done.output)["outcome"]
            if size == known and answer != series["outcome"]:
                raise BenchmarkError(f"misere calls heap {size} of {game} {answer}")
            saved = bench.outcome(game, size, "-o", str(bench.certificate), seconds=10 * bench.seconds)
            if saved.exit_code != 0:
                raise BenchmarkError(f"no certificate was made for heap {size} of {game}: {saved.errors}")
            check = bench.check()
            costs = [done.seconds, done.megabytes, check.seconds, check.megabytes]
            print_row([game, size, answer, *map(figure, [*costs, bench.certificate.stat().st_size / 1e6])])


MODES: dict[str, Callable[[Bench], None]] = {"speed": speed, "reach": reach, "growth": growth, "outcome": outcome}


def processor() -> str:
    with contextlib.suppress(OSError):
        if model := re.search(r"^model name\s*: (.*)", Path("/proc/cpuinfo").read_text(), re.MULTILINE):
            return model[1]
    return platform.machine()


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    add = parser.add_argument
    add("mode", nargs="?", choices=MODES, default="speed")
    add("--peer", type=shlex.split, default=[], metavar="COMMAND", help="MisereSolver, as 'java -jar misere.jar'")
    add("--seconds", type=int, metavar="N", help="time limit of each run (default: 60 for reach and outcome, else 300)")
    add("--runs", type=int, default=5, metavar="N", help="runs of which to take the median (default: 5)")
    add("--threads", type=int, nargs="+", default=[1, 2], metavar="N", help="thread counts (default: 1 2)")
    add("--seed", type=int, nargs="+", metavar="N", help="speed makes a draw for each (default: one new seed)")
    add("--only", nargs="+", default=[], metavar="CODE", help="only these games, in the other modes; reach takes any")
    add("--programs", type=Path, metavar="DIR", help="use the programs in this folder instead of building them")
    arguments = parser.parse_args()
    if arguments.mode != "reach":
        planned = {row["game"] for row in PLAN.get(arguments.mode, [])}
        if unknown := set(arguments.only) - planned:
            parser.error(f"cases.json has no {arguments.mode} case for {', '.join(sorted(unknown))}")
    return arguments


def main() -> None:
    arguments = parse_arguments()
    try:
        with tempfile.TemporaryDirectory() as folder:
            bench = Bench(
                programs=(arguments.programs or build()).resolve(),
                certificate=Path(folder) / "certificate.json",
                peer=arguments.peer,
                seconds=arguments.seconds or (60 if arguments.mode in ("reach", "outcome") else 300),
                runs=arguments.runs,
                threads=arguments.threads,
                only=arguments.only,
                seeds=arguments.seed or [random.randrange(10**6)],
            )
            floor = measure(["true"], 1).megabytes
            print(f"{processor()}, {os.cpu_count()} cores, {platform.system()}.")
            print(f"MB is peak resident memory, which this script cannot measure below about {floor:.0f}.")
            MODES[arguments.mode](bench)
    except (BenchmarkError, OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"error: {error}")


if __name__ == "__main__":
    main()
