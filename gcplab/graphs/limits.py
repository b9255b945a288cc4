"""How large a graph may be. Past these limits it is refused before memory is spent on it."""

from gcplab.errors import GraphError

MAX_VERTICES = 1_000_000
MAX_EDGES = 10_000_000
MAX_LISTED_EDGES = 2 * MAX_EDGES
"""A file may list each edge in both directions."""
MAX_BYTES = 512 * 2**20
"""Of a file, after unpacking."""
MAX_LINES = 50_000_000
MAX_NESTING = 100
MAX_ROW_LENGTH = 2**20
"""In characters, of one row of a table."""


def check_size(vertices: float = 0, edges: float = 0, most_edges: int = MAX_EDGES) -> None:
    if vertices > MAX_VERTICES:
        raise GraphError(
            f"The graph would have {vertices:,.0f} vertices; the limit is {MAX_VERTICES:,}."
        )
    if edges > most_edges:
        raise GraphError(f"The graph would have {edges:,.0f} edges; the limit is {MAX_EDGES:,}.")


def check_nesting(depth: int) -> None:
    if depth > MAX_NESTING:
        raise GraphError(f"The file nests deeper than the limit of {MAX_NESTING} levels.")
