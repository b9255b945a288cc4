"""What a second worker adds to one solve."""

import argparse
import statistics

import gcplab
from benchmarks.common import dimacs, table, target

SECONDS = 2
# Too few colors, so that every run uses all of its time.
CASES = (("tabucol", "DSJC500.5", 46), ("head", "DSJC500.5", 46), ("auto", "DSJC500.5", 46))


def gain(algorithm: str, name: str, k: int) -> float:
    graph = dimacs(name)

    def rate(workers: int) -> float:
        result = gcplab.solve(graph, algorithm, k, time_limit=SECONDS, workers=workers)
        return result.iterations / result.seconds

    rate(1)
    return statistics.median(rate(2) / rate(1) for _ in range(3))


def main() -> bool:
    argparse.ArgumentParser(description=__doc__).parse_args()
    gains = {case[0]: gain(*case) for case in CASES}
    table(["Algorithm", "Two workers over one"], ([a, f"{g:.2f}"] for a, g in gains.items()))
    least = min(gains.values())
    return target("two workers make 1.5 times the iterations", f"{least:.2f}", least >= 1.5)


if __name__ == "__main__":
    raise SystemExit(not main())
