"""What the benchmarks share: the graphs, a stopwatch, and the way they report."""

import os
import sys
import time
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import TypeVar

import gcplab

T = TypeVar("T")

SHARED = Path(os.environ.get("GCPLAB_SHARED") or Path(__file__).resolve().parents[2] / "shared")


def shared_file(relative: str) -> Path:
    path = SHARED / relative
    if not path.exists():
        sys.exit(f"{path} is missing. Set GCPLAB_SHARED to the folder with dimacs/ and bench/.")
    return path


def dimacs(name: str) -> gcplab.Graph:
    return gcplab.read_graph(shared_file(f"dimacs/{name}.col"))


def timed(work: Callable[[], T]) -> tuple[T, float]:
    """Return what `work` returns and this thread's processor time, which other load spoils less."""
    began = time.thread_time()
    outcome = work()
    return outcome, time.thread_time() - began


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Print a Markdown table, each row as soon as it is made."""
    print(f"\n| {' | '.join(header)} |\n|{'---|' * len(header)}")
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)
    print()


def target(claim: str, measured: str, met: bool) -> bool:
    print(f"{'met' if met else 'MISSED'}: {claim}: {measured}", flush=True)
    return met
