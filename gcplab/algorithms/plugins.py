"""A student's generator of plain Python, dressed as an Algorithm. See docs/plugins.md."""

import dataclasses
import inspect
import linecache
import random
import sys
import textwrap
import traceback
import types
from collections.abc import Callable
from functools import cache, partial
from numbers import Integral
from pathlib import Path
from typing import Any

import numpy as np

from gcplab.errors import ParameterError
from gcplab.graphs.graph import Graph
from gcplab.kernels.arrays import UNCOLORED, Coloring
from gcplab.search.algorithm import Algorithm, Line
from gcplab.search.step import Context, Scene, Step, Steps

_SHAPE = "a generator function whose first three parameters are (neighbors, k, random)"
_TAKEN_NAMES = {"graph", "algorithm", "k", "seed", "time_limit", "max_iterations", "on_step"}
_TAKEN_NAMES |= {"workers", "changes", "preset", "name", "label"}


@cache
def load_plugin(path: str) -> tuple[Algorithm, ...]:
    """Run a file named on the command line, and return the algorithms that it defines."""
    module = types.ModuleType(f"gcplab_plugin_{Path(path).stem}")
    module.__file__ = path
    sys.modules[module.__name__] = module
    try:
        code = Path(path).read_bytes()
    except OSError as error:
        raise ParameterError(f"Cannot read the plugin {path}: {error.strerror}.") from None
    try:
        exec(compile(code, path, "exec"), vars(module))
    except (Exception, SystemExit) as error:
        raise _blame(error, path) from error
    found = tuple(
        from_generator(each)
        for name, each in vars(module).items()
        if _has_shape(each) and each.__module__ == module.__name__ and not name.startswith("_")
    )
    if not found:
        raise ParameterError(f"{Path(path).name} must define {_SHAPE}.")
    return found


def from_generator(function: Callable[..., Any]) -> Algorithm:
    if not _has_shape(function):
        raise ParameterError(f"An algorithm is a name, or {_SHAPE}.")
    name = function.__name__
    return Algorithm(
        name=name.replace("_", "-"),
        title=name.replace("_", " ").capitalize(),
        summary=(inspect.getdoc(function) or "An algorithm of your own.").partition("\n\n")[0],
        search=partial(_search, function),
        pseudocode=_source_lines(function),
        params=_params_class(function),
        unit="step",
        memory=lambda graph, k, params: 80 * graph.m,
    )


def _has_shape(function: Any) -> bool:
    if not (inspect.isfunction(function) and inspect.isgeneratorfunction(function)):
        return False
    return list(inspect.signature(function).parameters)[:3] == ["neighbors", "k", "random"]


def _params_class(function: Callable[..., Any]) -> type:
    fields = []
    for each in list(inspect.signature(function).parameters.values())[3:]:
        where = f"{function.__name__}: the parameter {each.name!r}"
        if each.name in _TAKEN_NAMES:
            raise ParameterError(f"{where} needs another name, since solve() uses that one.")
        if not isinstance(each.default, dataclasses.Field):
            raise ParameterError(
                f"{where} needs gcplab.slider(...) or gcplab.switch(...) as its default."
            )
        # A generator gets its arguments once, so none of them can change in mid-run.
        declared = dataclasses.replace(
            each.default.metadata["parameter"], live=False, name=each.name
        )
        field = dataclasses.field(
            default=declared.parse(declared.default), metadata={"parameter": declared}
        )
        fields.append((each.name, type(declared.default), field))
    return dataclasses.make_dataclass("Params", fields)


def _source_lines(function: Callable[..., Any]) -> tuple[Line, ...]:
    """The function's own body serves as its pseudocode, keyed by line number."""
    try:
        lines, first = inspect.getsourcelines(function)
    except OSError:
        return ()
    numbered = enumerate(textwrap.dedent("".join(lines)).splitlines(), first)
    return tuple(Line(str(n), text.replace("    ", "  ")) for n, text in numbered if text.strip())


def _search(
    function: Callable[..., Any], graph: Graph, k: int, params: Any, context: Context
) -> Steps:
    path = function.__code__.co_filename
    neighbors = tuple(tuple(graph.neighbors(vertex).tolist()) for vertex in range(graph.n))
    steps = function(
        neighbors, k, random.Random(int(context.random.integers(2**63))), **vars(params)
    )
    while True:
        try:
            yielded = next(steps)
        except StopIteration:
            return None
        except (Exception, SystemExit) as error:
            raise _blame(error, path) from error
        line = steps.gi_frame.f_lineno
        told = isinstance(yielded, tuple) and len(yielded) == 2 and isinstance(yielded[1], str)
        colors, text = yielded if told else (yielded, f"Line {line} gives this coloring.")
        coloring = _checked(colors, graph.n, k, f"{Path(path).name}, line {line}")
        yield Step(str(line), coloring, iterations=1, show=partial(Scene, text))


def _checked(colors: Any, n: int, k: int, where: str) -> Coloring:
    if not isinstance(colors, list | tuple | np.ndarray) or len(colors) != n:
        raise ParameterError(f"{where}: yield a list with a color for each of the {n} vertices.")
    for vertex, color in enumerate(colors):
        whole = type(color) is int or isinstance(color, Integral)
        if color is not None and not (whole and 0 <= color < k):
            raise ParameterError(
                f"{where}: colors[{vertex}] is {color!r}, but a color is 0 to {k - 1}, or None."
            )
    return np.array([UNCOLORED if color is None else color for color in colors], np.int32)


def _blame(error: BaseException, path: str) -> ParameterError:
    """Name the last line of the student's file that the error passed through."""
    own = [
        each.lineno for each in traceback.extract_tb(error.__traceback__) if each.filename == path
    ]
    line, message = (own[-1] if own else 0), str(error)
    if isinstance(error, SyntaxError) and error.filename == path:
        line, message = error.lineno, error.msg
    code = linecache.getline(path, line or 0).strip()
    return ParameterError(
        f"{Path(path).name}, line {line}: {type(error).__name__}: {message}\n    {code}"
    )
