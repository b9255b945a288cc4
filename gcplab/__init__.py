"""Watch research-grade graph coloring algorithms think.

The names listed here are the public interface. Every submodule is internal.
"""

from gcplab.errors import GraphError, ParameterError
from gcplab.graphs.graph import Graph
from gcplab.graphs.reading import read_graph
from gcplab.parameters import slider, switch
from gcplab.runs.progress import Progress
from gcplab.runs.solve import solve
from gcplab.search.result import Result

__all__ = [
    "Graph",
    "GraphError",
    "ParameterError",
    "Progress",
    "Result",
    "read_graph",
    "slider",
    "solve",
    "switch",
]
