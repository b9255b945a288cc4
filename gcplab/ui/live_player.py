"""The player of a live run: it carries out the browser's commands and sends it new frames."""

import math
import time
from collections import deque
from collections.abc import Callable, Mapping
from typing import Any
from weakref import WeakKeyDictionary

import streamlit as st

from gcplab.graphs.layout import network_layout
from gcplab.parameters import real_number
from gcplab.runs.frames import is_drawable
from gcplab.runs.live import LiveRun
from gcplab.runs.packing import share_sights
from gcplab.runs.worker import FRAME_SECONDS
from gcplab.search.result import counted
from gcplab.ui import messages
from gcplab.ui.bridge import Request, bridge
from gcplab.ui.desk import Desk
from gcplab.ui.suggestions import suggested_picture

PICTURES = ("natural", "network", "classes", "matrix")
_MIN_INTERVAL_MS = 200
_INTERVAL_MS_PER_RUN = 25
_paces: WeakKeyDictionary[LiveRun, deque[tuple[float, int]]] = WeakKeyDictionary()


def live_player(
    desk: Desk, key: str, embedded: bool = False, after: Callable[[], object] = lambda: None
) -> None:
    """Show the player. `after` is called after each request, inside the player's fragment."""

    def respond(request: Request) -> dict[str, Any]:
        _suspend_on_disconnect(key, id(desk), desk)
        if request.state.get("run") == desk.live.id:
            desk.cursor = request.state.get("cursor")
        for command in request.commands:
            _obey(desk, command)
        worker = desk.live.worker
        worker.watch()
        if request.commands and not worker.playing:
            # A step is usually done by then, which saves asking again.
            worker.wait(2 * FRAME_SECONDS)
        after()
        return {
            **_graph_news(desk, request.state),
            **_run_news(desk, request.state),
            "embedded": embedded,
        }

    bridge("live.js", key, respond)


# Streamlit releases this when the tab closes, and also when its connection drops for a moment.
@st.cache_resource(
    scope="session",
    max_entries=1,
    on_release=lambda desk: desk.live.worker.suspend(),
    show_spinner=False,
)
def _suspend_on_disconnect(key: str, identity: int, _desk: Desk) -> Desk:
    return _desk


def _obey(desk: Desk, command: Mapping[str, Any]) -> None:
    live = desk.live
    match command:
        case {"type": "play"}:
            live.play()
        case {"type": "pause"}:
            live.pause()
        case {"type": "step", "grain": "move" | "line" | "generation" as grain}:
            live.step(grain)
        case {"type": "stop"}:
            live.stop()
        case {"type": "restart" | "again" as kind}:
            desk.restart(playing=kind == "again")
        case {"type": "speed", "speed": speed}:
            live.worker.set_speed(math.inf if speed is None else real_number("speed", speed, 1))
        case {"type": "picture", "picture": picture} if picture in PICTURES:
            desk.picture = picture
        case {"type": "projector", "on": on}:
            desk.projector = bool(on)


def _graph_news(desk: Desk, has: Mapping[str, Any]) -> dict[str, Any]:
    graph = desk.graph
    news: dict[str, Any] = {"graph_id": messages.graph_id(graph)}
    if is_new := has.get("graph") != news["graph_id"]:
        news["graph"] = messages.graph_message(graph)
    shown = desk.picture if desk.picture != "natural" else None
    wanted = "network" in (shown, suggested_picture(graph)) and is_drawable(graph)
    if wanted and (is_new or not has.get("layout")):
        news["layout"] = network_layout(graph)
    return news


def _run_news(desk: Desk, has: Mapping[str, Any]) -> dict[str, Any]:
    live = desk.live
    # The status is read first: "not busy" must never be newer than the frames sent with it.
    news: dict[str, Any] = {"run_id": live.id, "status": _status(desk), "interval": _interval()}
    history, result = live.recording.history, live.recording.result
    if has.get("run") != live.id:
        news["run"] = {**messages.run_message(live.id, live.run.recipe), "ghosts": live.ghosts}
        has = {}
    after = has.get("frame")
    frames = history.frames(since=after or 0)
    previous = frames.pop(0) if frames and frames[0].number == after else None
    news |= {"after": after, "frames": share_sights(frames, previous)}
    news["keep"] = {"stride": history.stride, "since": history.complete_since}
    if result is not None and not has.get("ending"):
        news["ending"] = messages.ending_message(desk.graph, result, live.run.recipe.k)
    return news


def _status(desk: Desk) -> dict[str, Any]:
    live = desk.live
    worker, run = live.worker, live.run
    warning = None
    if run.recipe.k is not None and run.recipe.k < run.lower_bound:
        warning = (
            f"Proved impossible with {counted(run.recipe.k, 'color')}: {run.lower_bound} vertices "
            "are all joined to each other. The search can only get close."
        )
    return {
        "busy": worker.busy,
        "playing": worker.playing,
        "compiling": worker.compiling,
        "replaying": live.replaying,
        "speed": worker.speed,
        "rate": _rate(live),
        "error": worker.error,
        "warning": warning,
        "marks": [messages.mark_message(run.recipe.algorithm, c) for c in tuple(run.changes)],
        "picture": desk.picture,
        "projector": desk.projector,
    }


def _rate(live: LiveRun) -> float:
    """Return iterations a second by the wall clock, over the last few requests."""
    if not live.worker.playing:
        _paces.pop(live, None)
        return 0.0
    pace = _paces.setdefault(live, deque(maxlen=6))
    pace.append((time.monotonic(), live.run.iterations))
    seconds, iterations = pace[-1][0] - pace[0][0], pace[-1][1] - pace[0][1]
    # At a few moves a second the measurement would only wobble around the slider's value.
    return iterations / seconds if seconds > 0.3 and live.worker.speed >= 100 else 0.0


def _interval() -> int:
    """Return the milliseconds between requests: longer in a full class, to spare the server."""
    return max(_MIN_INTERVAL_MS, _INTERVAL_MS_PER_RUN * len(_paces))
