"""Small tables and bars, in which users' names stay text."""

from collections.abc import Iterable, Sequence
from html import escape

import streamlit as st

from gcplab.graphs.graph import Graph

MAX_ROWS = 200


def show_table(headings: Sequence[str], rows: Iterable[Sequence[object]], total: int = 0) -> None:
    """`total` is how many rows there are, if only the first are given."""
    head = "".join(f"<th>{escape(heading)}</th>" for heading in headings)
    body = ["".join(f"<td>{escape(str(cell))}</td>" for cell in row) for row in rows]
    if total > len(body):
        body.append(f'<td colspan="{len(headings)}">and {total - len(body):,} more</td>')
    lines = "".join(f"<tr>{line}</tr>" for line in (head, *body) if line)
    st.html(f'<div class="graphs-table" tabindex="0"><table>{lines}</table></div>')


def show_bars(title: str, bars: Sequence[tuple[str, int]]) -> None:
    """Show a labeled bar for each count."""
    longest = max((count for _, count in bars), default=0) or 1
    rows = "".join(
        f'<tr><td>{escape(label)}</td><td><i style="width: {80 * count / longest:.1f}%"></i>'
        f" {count:,}</td></tr>"
        for label, count in bars
    )
    st.html(
        f'<div class="graphs-table graphs-bars" tabindex="0"><table><tr><th>{escape(title)}</th>'
        f"<th>Vertices</th></tr>{rows}</table></div>"
    )


def some_names(graph: Graph, vertices: Sequence[int], most: int = 12) -> str:
    names = ", ".join(str(graph.labels[vertex]) for vertex in vertices[:most])
    return f"{names} and {len(vertices) - most:,} more" if len(vertices) > most else names
