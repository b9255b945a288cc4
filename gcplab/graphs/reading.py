"""Reading a graph from a file."""

from pathlib import Path

from gcplab.graphs.graph import Graph, from_edges


def read_graph(path: str | Path) -> Graph:
    rows = [line.split() for line in Path(path).read_text(encoding="latin-1").splitlines()]
    n = next(int(row[2]) for row in rows if row[:1] == ["p"])
    edges = [(int(row[1]) - 1, int(row[2]) - 1) for row in rows if row[:1] == ["e"]]
    return from_edges(n, edges, name=Path(path).stem)
