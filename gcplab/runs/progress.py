"""What a callback is told about a run under way."""

from collections.abc import Hashable
from dataclasses import dataclass, field

import numpy as np

from gcplab.graphs.graph import Graph
from gcplab.kernels.arrays import Coloring
from gcplab.runs.run import Run
from gcplab.search.result import by_label
from gcplab.search.step import Step


@dataclass(frozen=True, eq=False)
class Progress:
    """The state at one step. It stays valid after the run has moved on."""

    line: str
    """The key of the pseudocode's line."""
    iterations: int
    seconds: float
    k: int
    """The number of colors being tried."""
    conflicts: int
    uncolored: int
    best: int
    """The fewest conflicts plus uncolored vertices so far at this k."""
    colors: int | None
    """The fewest colors of a proper coloring so far."""
    _graph: Graph = field(repr=False)
    _coloring: Coloring = field(repr=False)

    @property
    def coloring(self) -> dict[Hashable, int]:
        """The coloring at this step, in the form of `Result.coloring`."""
        return by_label(self._graph, self._coloring)


def progress_of(run: Run, step: Step) -> Progress:
    cost = int(step.cost or 0)
    uncolored = int(np.count_nonzero(step.coloring < 0))
    return Progress(
        line=step.line,
        iterations=run.iterations,
        seconds=run.seconds,
        k=run.k,
        conflicts=cost - uncolored,
        uncolored=uncolored,
        best=run.record.attempt.cost if run.record.attempt else cost,
        colors=run.record.colors,
        _graph=run.graph,
        _coloring=step.coloring.copy(),
    )
