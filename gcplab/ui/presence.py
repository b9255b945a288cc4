"""Tying a run's thread to its visitor, and pacing the visitors' requests."""

import threading
from weakref import WeakSet

import streamlit as st

from gcplab.runs.worker import Worker

_MIN_INTERVAL_MS = 200
_INTERVAL_MS_PER_RUN = 25
_workers: WeakSet[Worker] = WeakSet()
_lock = threading.Lock()


def suspend_on_disconnect(worker: Worker) -> None:
    """Stop this worker the moment that its tab closes or loses its connection."""
    own = _visitors_workers()
    with _lock:
        _workers.add(worker)
        own.add(worker)


def pull_interval() -> int:
    """Return the milliseconds between requests: longer in a full class, to spare the server."""
    with _lock:
        playing = sum(worker.busy for worker in _workers)
    return max(_MIN_INTERVAL_MS, _INTERVAL_MS_PER_RUN * playing)


def _suspend_all(workers: WeakSet[Worker]) -> None:
    with _lock:
        for worker in workers:
            worker.suspend()


@st.cache_resource(scope="session", on_release=_suspend_all, show_spinner=False)
def _visitors_workers() -> WeakSet[Worker]:
    return WeakSet()
