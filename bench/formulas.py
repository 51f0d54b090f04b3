#!/usr/bin/env python3
"""Times `misere formula` on many games, as whole processes.

    bench/formulas.py GAMES.jsonl [--program misere] [--seconds 2]

Each line of the file is an object with a `name` and its `rules`.
"""

import argparse
import json
import statistics
import subprocess
import time
from pathlib import Path


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("games", type=Path)
    parser.add_argument("--program", default="misere")
    parser.add_argument("--seconds", type=float, default=2)
    options = parser.parse_args()
    times, proved, formulas = [], 0, 0
    for game in map(json.loads, options.games.read_text(encoding="utf-8").splitlines()):
        command = [options.program, "formula", "-", "--json", "--timeout", str(options.seconds)]
        began = time.perf_counter()
        run = subprocess.run(command, input=game["rules"], capture_output=True, encoding="utf-8", check=False)
        times.append(time.perf_counter() - began)
        if run.returncode == 0 and times[-1] <= options.seconds:
            proved += 1
            formulas += all(json.loads(run.stdout)["formulas"].values())
        else:
            print(f"no proof: {game['name']}")
    print(
        f"{len(times)} games: {proved} proved, {formulas} with a formula; median {statistics.median(times) * 1000:.1f} ms"
    )


if __name__ == "__main__":
    main()
