"""Published and measured figures, written alike so that they can be read side by side."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import pandas as pd


def rounded(count: float) -> str:
    """Write a count with two digits, as the papers do: 360, 4,800, 7.5M, 1.9G."""
    count = float(f"{count:.2g}")
    for size, letter in ((1e9, "G"), (1e6, "M")):
        if count >= size:
            return f"{count / size:g}{letter}"
    return f"{count:,.0f}"


def solved_of(runs: pd.DataFrame) -> str:
    return f"{runs.solved.sum()} of {len(runs)}"
