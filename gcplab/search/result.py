"""How a run ended."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from enum import StrEnum

from gcplab.graphs.graph import Graph
from gcplab.kernels.arrays import Coloring
from gcplab.wording import counted


class Outcome(StrEnum):
    OPTIMAL = "proved optimal"
    BEST_KNOWN = "equals the best known"
    FOUND = "found"
    NOT_FOUND = "not found in the budget"
    IMPOSSIBLE = "proved impossible"


@dataclass(frozen=True)
class Result:
    """The best coloring of a run, with every count made anew by the independent check."""

    coloring: dict[Hashable, int] = field(repr=False)
    """Each vertex's color, from 0. An uncolored vertex is left out."""
    solved: bool
    """Whether every vertex has a color and no edge is in conflict."""
    conflicts: int
    uncolored: int
    colors: int
    iterations: int
    seconds: float
    """Time spent searching, without loading and compiling."""
    outcome: Outcome
    lower_bound: int
    """No proper coloring has fewer colors than this."""


def by_label(graph: Graph, coloring: Coloring) -> dict[Hashable, int]:
    pairs = zip(graph.labels, coloring.tolist(), strict=True)
    return {label: color for label, color in pairs if color >= 0}


def judge(graph: Graph, k: int | None, colors: int | None, lower_bound: int) -> Outcome:
    """Name the outcome. `colors` is that of a proper coloring, or None if none was found."""
    if colors is None:
        return Outcome.IMPOSSIBLE if k is not None and k < lower_bound else Outcome.NOT_FOUND
    if colors <= lower_bound:
        return Outcome.OPTIMAL
    return Outcome.BEST_KNOWN if colors == graph.best_known else Outcome.FOUND


def describe(result: Result, k: int | None) -> str:
    """Say in a sentence or two how a run ended."""
    if result.solved:
        found = f"Colored with {counted(result.colors, 'color')} and no conflict"
        return f"{found}." if result.outcome is Outcome.FOUND else f"{found}: {result.outcome}."
    faults = [counted(result.conflicts, "conflict")] if result.conflicts else []
    faults += [f"{counted(result.uncolored, 'vertex')} uncolored"] if result.uncolored else []
    goal = "A coloring" if k is None else f"A coloring with {counted(k, 'color')}"
    verdict = f"{goal} was {result.outcome}"
    if result.outcome is Outcome.IMPOSSIBLE:
        verdict += f": this graph needs at least {result.lower_bound}"
    return f"{verdict}. The best attempt has {' and '.join(faults)}."
