"""Turns on the processor, so that any number of fast runs leave a core for the server."""

import os
import threading
from collections import deque
from collections.abc import Iterator
from contextlib import contextmanager


class Turnstile:
    """Lets `cap` threads in at a time, in the order in which they came.

    A semaphore would let a thread that has just left barge in again.
    """

    def __init__(self, cap: int) -> None:
        self._free = cap
        self._waiting: deque[threading.Event] = deque()
        self._lock = threading.Lock()

    @contextmanager
    def turn(self) -> Iterator[None]:
        admitted = threading.Event()
        with self._lock:
            if self._free:
                self._free -= 1
                admitted.set()
            else:
                self._waiting.append(admitted)
        admitted.wait()
        try:
            yield
        finally:
            with self._lock:
                if self._waiting:
                    self._waiting.popleft().set()
                else:
                    self._free += 1


FAST_RUNS = Turnstile(max(1, (os.cpu_count() or 1) - 1))
