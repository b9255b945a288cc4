"""DSatur and RLF against GCol's, and every greedy method on a huge sparse graph with a hub."""

import argparse
from functools import partial

import gcol
import networkx
import numpy as np

import gcplab
from benchmarks.common import dimacs, table, target, timed
from gcplab.graphs.graph import from_edges

METHODS = ("greedy", "welsh-powell", "smallest-last", "dsatur", "rlf")


def fastest(graph: gcplab.Graph, method: str, runs: int) -> tuple[int, float]:
    """Time the public call, whose recounts are included. The graph's clique is found only once."""
    outcomes = [timed(partial(gcplab.solve, graph, method)) for _ in range(runs)]
    return outcomes[0][0].colors, min(seconds for _, seconds in outcomes)


def hub_graph(n: int) -> gcplab.Graph:
    spokes = np.column_stack([np.zeros(n, int), np.arange(n)])
    return from_edges(n, np.vstack([spokes, np.random.default_rng(1).integers(n, size=(4 * n, 2))]))


def main(argv: list[str] | None = None) -> bool:
    argparse.ArgumentParser(description=__doc__).parse_args(argv)
    graph = dimacs("DSJC500.5")
    theirs = networkx.Graph(graph.edges.tolist())
    met = []
    for method, runs in (("dsatur", 5), ("rlf", 1)):
        colors, seconds = fastest(graph, method, 5)
        outcomes = [timed(partial(gcol.node_coloring, theirs, method)) for _ in range(runs)]
        their_colors = len(set(outcomes[0][0].values()))
        their_seconds = min(taken for _, taken in outcomes)
        measured = (
            f"{their_seconds / seconds:.0f} times ({1000 * seconds:.1f} ms and {colors} colors, "
            f"against {1000 * their_seconds:,.0f} ms and {their_colors})"
        )
        claim = f"{method} is 50 times as fast as GCol's on DSJC500.5"
        met.append(target(claim, measured, their_seconds >= 50 * seconds))
    _, seconds = timed(partial(gcplab.solve, dimacs("DSJC500.5"), "dsatur"))
    print(f"A graph's first solve also finds its clique bound: {1000 * seconds:.1f} ms with dsatur")
    hubs = [hub_graph(50_000), hub_graph(200_000)]
    table(
        ["Seconds with a hub", *(f"{hub.n:,} vertices" for hub in hubs)],
        ([method, *(f"{fastest(hub, method, 2)[1]:.3f}" for hub in hubs)] for method in METHODS),
    )
    return all(met)


if __name__ == "__main__":
    raise SystemExit(not main())
