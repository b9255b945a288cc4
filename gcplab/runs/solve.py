"""The one call that colors a graph."""

from collections.abc import Callable, Iterable
from typing import Any

from gcplab.algorithms.registry import find_algorithm
from gcplab.graphs.convert import as_graph
from gcplab.parameters import whole_number
from gcplab.runs.parallel import MAX_WORKERS, SLICE_SECONDS, Team
from gcplab.runs.progress import Progress, progress_of
from gcplab.runs.recipe import Recipe
from gcplab.runs.run import Run
from gcplab.search.result import Result

DEFAULT_TIME_LIMIT = 10.0


def solve(
    graph: Any,
    algorithm: str | Callable[..., Any] = "auto",
    k: int | None = None,
    *,
    seed: int = 1,
    time_limit: float | None = None,
    max_iterations: int | None = None,
    on_step: Callable[[Progress], object] | None = None,
    workers: int = 1,
    changes: Iterable[tuple[int, str, object]] = (),
    **parameters: object,
) -> Result:
    """Color a `Graph` or a networkx graph with `k` colors, or with as few as possible.

    With neither `time_limit` (seconds) nor `max_iterations`, the limit is 10 seconds.
    `on_step` is called at each line of the algorithm and about every 10 ms within one; it
    may raise StopIteration to end the run early. Other keywords are the algorithm's parameters.

    `algorithm` is a name, or a generator function of your own (docs/plugins.md). Each of `changes`
    is (iteration, name, value), like moving a slider in mid-run.

    Several `workers` are as many threads with different seeds, which share `max_iterations` and
    their successes. Such a run is not repeatable, and `on_step` gets the leading worker's state
    about every 10 ms.

    Raises GraphError or ParameterError for bad input.
    """
    if time_limit is None and max_iterations is None:
        time_limit = DEFAULT_TIME_LIMIT
    recipe = Recipe(
        find_algorithm(algorithm),
        k,
        seed,
        parameters,
        tuple(changes),
        time_limit=time_limit,
        max_iterations=max_iterations,
    )
    if (workers := whole_number("workers", workers, 1, MAX_WORKERS)) > 1:
        return Team(as_graph(graph), recipe, workers).solve(on_step)
    run = Run(as_graph(graph), recipe)
    while step := run.advance(run.stride_for(SLICE_SECONDS)):
        if on_step is not None:
            try:
                on_step(progress_of(run, step))
            except StopIteration:
                break
    return run.result()
