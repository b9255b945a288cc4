"""GCol's local searches under a budget of processor time, where GCol itself counts iterations."""

import _thread
import contextlib
import io
import random
import sys
import threading
import time

import gcol
import networkx

METHODS = {"tabucol": 2, "partialcol": 3, "hea-tabucol": 4, "hea-partialcol": 5}


class _Listener(io.StringIO):
    """Takes GCol's best coloring from its caller's variables whenever GCol announces one."""

    def __init__(self) -> None:
        super().__init__()
        self.coloring: dict[int, int] = {}

    def write(self, text: str) -> int:
        self.coloring = sys._getframe(1).f_locals.get("bestc", self.coloring)
        return len(text)

    @property
    def colors(self) -> int:
        return len(set(self.coloring.values()))


def gcol_colors(graph: networkx.Graph, method: str, seconds: float, optimum: int | None) -> int:
    """Return the colors of GCol's best coloring after `seconds`, or once it has the optimum."""
    listener, returned, interrupted = _Listener(), threading.Event(), threading.Event()
    deadline = time.process_time() + seconds

    def interrupt_when_due() -> None:
        while not returned.wait(0.2):
            if listener.coloring and (time.process_time() > deadline or listener.colors == optimum):
                interrupted.set()
                _thread.interrupt_main()
                return

    random.seed(1)
    watchdog = threading.Thread(target=interrupt_when_due, daemon=True)
    try:
        with contextlib.redirect_stdout(listener):
            watchdog.start()
            gcol.node_coloring(graph, "dsatur", METHODS[method], it_limit=10**15, verbose=1)
            returned.set()
            watchdog.join()
    except KeyboardInterrupt:
        if not interrupted.is_set():
            raise
    if any(listener.coloring[u] == listener.coloring[v] for u, v in graph.edges):
        raise RuntimeError("GCol's coloring has a conflict.")
    return listener.colors
