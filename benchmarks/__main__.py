"""Run every benchmark in turn, or those that are named. docs/benchmarks.md has the method."""

import argparse
import subprocess
import sys

# The slowest come last.
BENCHMARKS = (
    *("tabu", "tabu --avx2", "greedy", "reading", "orders", "memetic", "learning", "workers"),
    *("rules", "studies", "false_alarms", "player", "clicks", "classroom", "papers"),
    "proofs",
    "hard",
    "auto",
)


def main() -> bool:
    names = list(dict.fromkeys(each.split()[0] for each in BENCHMARKS))
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"of {', '.join(names)}")
    asked = parser.parse_args().names or names
    if unknown := set(asked) - set(names):
        parser.error(f"no such benchmark: {', '.join(sorted(unknown))}")
    missed = []
    for benchmark in BENCHMARKS:
        name, *flags = benchmark.split()
        if name in asked:
            print(f"\n## {benchmark}", flush=True)
            # A process of its own, so that none inherits another's memory or threads.
            if subprocess.run([sys.executable, "-m", f"benchmarks.{name}", *flags]).returncode:
                missed.append(benchmark)
    print(f"\nMissed a target or failed: {', '.join(missed) or 'none'}")
    return not missed


sys.exit(not main())
