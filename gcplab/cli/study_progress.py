"""A study's progress on standard error."""

import sys
import time

from gcplab.studies.job import Status

_SECONDS_BETWEEN_LINES = 10


class ProgressLine:
    """One line that is rewritten on a terminal, and a line now and then in a log."""

    def __init__(self) -> None:
        self._printed_at: float | None = None

    def __call__(self, status: Status) -> None:
        ended, text = status.state not in ("waiting", "running"), str(status)
        if status.state == "waiting":
            text += ", waiting for a worker"
        if sys.stderr.isatty():
            print(f"\r{text:<72}", end="\n" if ended else "", file=sys.stderr, flush=True)
        elif ended or not self._printed_at or self._is_due(self._printed_at):
            self._printed_at = time.monotonic()
            print(text, file=sys.stderr, flush=True)

    @staticmethod
    def _is_due(printed_at: float) -> bool:
        return time.monotonic() - printed_at > _SECONDS_BETWEEN_LINES
