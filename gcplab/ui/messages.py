"""Graphs and runs as the player wants to hear of them."""

import uuid
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from gcplab.graphs.graph import Graph
from gcplab.runs.coloring_file import coloring_csv, file_stem
from gcplab.runs.frames import is_drawable
from gcplab.runs.recipe import Change, Recipe
from gcplab.search.algorithm import Algorithm
from gcplab.search.result import Result, counted, describe
from gcplab.ui.suggestions import suggested_picture

_ids: WeakKeyDictionary[Graph, str] = WeakKeyDictionary()


def graph_id(graph: Graph) -> str:
    return _ids.setdefault(graph, uuid.uuid4().hex)


def graph_message(graph: Graph) -> dict[str, Any]:
    """Return the fields of graph.js. A network picture also needs `layout`."""
    drawable = is_drawable(graph)
    numbered = graph.labels == range(1, graph.n + 1)
    return {
        "id": graph_id(graph),
        "name": graph.name,
        "file_stem": file_stem(graph.name),
        "n": graph.n,
        "m": graph.m,
        "edges": graph.edges.astype(np.uint16) if drawable else None,
        "labels": None if numbered else [str(label) for label in graph.labels],
        "drawing": graph.drawing if drawable else None,
        "picture": suggested_picture(graph),
        "best_known": graph.best_known,
        "best_is_optimal": graph.best_is_optimal,
    }


def run_message(run_id: str, recipe: Recipe) -> dict[str, Any]:
    algorithm = recipe.algorithm
    colors = "as few colors as it can" if recipe.k is None else counted(recipe.k, "color")
    return {
        "id": run_id,
        "title": algorithm.title,
        "summary": algorithm.summary,
        "goal": f"{algorithm.title} looks for a coloring with {colors}, "
        "in which no two neighbors share a color.",
        "unit": algorithm.unit,
        "pseudocode": algorithm.pseudocode,
        "has_generations": algorithm.has_generations,
        "can_fork": any(parameter.live for parameter in algorithm.parameters.values()),
        "minimizing": recipe.k is None,
        "ghosts": [],
    }


def mark_message(algorithm: Algorithm, change: Change) -> dict[str, Any]:
    value = change.value
    shown = ("on" if value else "off") if isinstance(value, bool) else value
    name = algorithm.parameters[change.name].symbol or change.name.replace("_", " ")
    return {"x": change.iteration, "text": f"{name} = {shown}"}


def ending_message(graph: Graph, result: Result, k: int | None) -> dict[str, Any]:
    return {
        "solved": result.solved,
        "text": f"{describe(result, k)} Checked edge by edge.",
        "csv": np.frombuffer(coloring_csv(graph, result), np.uint8),
        "file_name": f"{file_stem(graph.name)}-coloring.csv",
    }
