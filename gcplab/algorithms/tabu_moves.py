"""The moves that a tabu search can choose from, and its choice in words."""

from dataclasses import dataclass

import numpy as np

from gcplab.kernels.arrays import Array
from gcplab.search.result import counted
from gcplab.search.sights.moves import Move, MoveTable
from gcplab.search.step import color_name, vertex_name


@dataclass(frozen=True)
class OpenMoves:
    """A row for each conflicting vertex, in rising order, and a column for each color."""

    vertices: Array
    candidates: int
    """How many vertices are in conflict, listed or not."""
    colors: Array
    """The present color of each vertex listed. That cell is no move."""
    deltas: Array
    """What each move would add to the conflicts."""
    tabu: Array
    """For how many more iterations each move is forbidden."""
    aspiration: int | None
    """A forbidden move is allowed all the same if its delta is below this."""

    @property
    def is_move(self) -> Array:
        return np.arange(self.deltas.shape[1]) != self.colors[:, None]

    @property
    def allowed(self) -> Array:
        aspires = self.aspiration is not None and self.deltas < self.aspiration
        return self.is_move & ((self.tabu == 0) | aspires)

    @property
    def best(self) -> Array:
        """Whether each move is one of those from which the search draws the next."""
        allowed = self.allowed
        return allowed & (self.deltas == self.deltas[allowed].min()) if allowed.any() else allowed

    def table(self, originals: Array | None = None) -> MoveTable:
        """Return the sight. `originals` renumbers the vertices."""
        vertices = self.vertices if originals is None else originals[self.vertices]
        tabu = np.where(self.is_move, self.tabu, 0)
        return MoveTable(
            vertices, self.candidates, _short(self.deltas), _short(tabu), self.aspiration
        )


def _short(numbers: Array) -> Array:
    return np.clip(numbers, -(2**15), 2**15 - 1).astype(np.int16)


def explain_move(before: OpenMoves, move: Move | None, shown_as: int, tenure: int) -> str:
    """Say what `move` did and why it was chosen from `before`."""
    if move is None:
        return "Every move is tabu, so the search waits a turn for a ban to run out."
    cell = np.searchsorted(before.vertices, move.vertex), move.new
    delta = int(before.deltas[cell])
    if before.tabu[cell]:
        why = "the move is tabu, but allowed because it beats the best so far (aspiration)"
    elif before.deltas[before.is_move].min() < delta:
        why = "every better move is tabu"
    elif delta >= 0:
        why = "no move removes a conflict" if delta == 0 else "every move makes things worse"
    elif (ties := int(before.best.sum())) > 1:
        why = f"it was drawn from {ties:,} equally good best moves"
    else:
        why = "it is the best move"
    effect = "leaves as many conflicts as before"
    if delta:
        effect = f"{'adds' if delta > 0 else 'removes'} {counted(abs(delta), 'conflict')}"
    ban = f"is tabu for {counted(tenure, 'move')}" if tenure else "is allowed at once"
    return (
        f"Vertex {vertex_name(shown_as)} takes color {color_name(move.new)}, which {effect}: "
        f"{why}; going back to {color_name(move.old)} {ban}."
    )


def summarize(moves: int, before: int, after: int, best: int) -> str:
    """Say what a stretch of moves did to the number of conflicts."""
    if not moves:
        return (
            f"The tabu search makes no move from this coloring with {counted(after, 'conflict')}."
        )
    change = (
        f"went from {before:,} to {after:,}" if before != after else f"ended at {after:,} again"
    )
    return (
        f"In {counted(moves, 'tabu search move')} the conflicts {change}; "
        f"the fewest in this search so far is {best:,}."
    )
