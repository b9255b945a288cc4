"""The algorithms by name. Each is imported when it is first asked for."""

import os
from collections.abc import Callable, Iterable
from importlib import import_module
from pathlib import Path
from typing import Any

from gcplab.algorithms.plugins import from_generator, load_plugin
from gcplab.errors import ParameterError, unknown_name
from gcplab.search.algorithm import Algorithm

_PLUGINS = "GCPLAB_PLUGINS"

# In the order of the menus. "dea-ppm" is the ALGORITHM of the module dea_ppm.
_BUILT_IN = (
    "greedy",
    "welsh-powell",
    "smallest-last",
    "dsatur",
    "rlf",
    "descent",
    "annealing",
    "tabucol",
    "partialcol",
    "rls",
    "plscol",
    "dea-ppm",
    "hea",
    "head",
    "evo-div",
    "mdde",
    "hsa-ea",
    "saw-ea",
    "mod-dsat",
    "bk-dsat",
    "auto",
)


def algorithm_names() -> tuple[str, ...]:
    return (*_BUILT_IN, *_plugins())


def find_algorithm(wanted: str | Algorithm | Callable[..., Any]) -> Algorithm:
    if isinstance(wanted, Algorithm):
        return wanted
    if callable(wanted):
        return from_generator(wanted)
    if wanted in _BUILT_IN:
        return import_module(f"gcplab.algorithms.{wanted.replace('-', '_')}").ALGORITHM
    if wanted not in algorithm_names():
        raise ParameterError(unknown_name("algorithm", wanted, algorithm_names()))
    return _plugins()[wanted]


def add_plugins(paths: Iterable[Path]) -> None:
    """Offer these files' algorithms, here and in every process started from now on."""
    known = filter(None, [os.environ.get(_PLUGINS)])
    os.environ[_PLUGINS] = os.pathsep.join([*known, *(str(path.resolve()) for path in paths)])
    _plugins()


def _plugins() -> dict[str, Algorithm]:
    found: dict[str, Algorithm] = {}
    for path in filter(None, dict.fromkeys(os.environ.get(_PLUGINS, "").split(os.pathsep))):
        for algorithm in load_plugin(path):
            if algorithm.name in _BUILT_IN or algorithm.name in found:
                raise ParameterError(f"{Path(path).name}: the name {algorithm.name!r} is taken.")
            found[algorithm.name] = algorithm
    return found
