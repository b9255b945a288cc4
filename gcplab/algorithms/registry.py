"""The algorithms by name. Each is imported when it is first asked for."""

from importlib import import_module

from gcplab.errors import ParameterError, unknown_name
from gcplab.search.algorithm import Algorithm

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
    return _BUILT_IN


def find_algorithm(name: str | Algorithm) -> Algorithm:
    if isinstance(name, Algorithm):
        return name
    if name not in algorithm_names():
        raise ParameterError(unknown_name("algorithm", name, algorithm_names()))
    return import_module(f"gcplab.algorithms.{name.replace('-', '_')}").ALGORITHM
