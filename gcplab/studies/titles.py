"""A study's algorithms and parameters in the words of the controls. Files keep the stable names."""

from collections.abc import Mapping
from dataclasses import replace

from gcplab.algorithms.registry import algorithm_names, find_algorithm
from gcplab.parameters import Value
from gcplab.studies.plan.study_plan import Setting


def titled_setting(setting: Setting) -> Setting:
    """Turn "tabucol tenure_factor=0.6" into "TabuCol, Tenure factor (α) = 0.6"."""
    if setting.algorithm not in algorithm_names():
        return setting
    algorithm = find_algorithm(setting.algorithm)
    title = algorithm.title
    # A variant that is labeled by its preset, or as "no swap_search", says what it changes.
    variants: dict[str, Mapping[str, Value]] = {
        f"no {key}": {key: False} for key, own in setting.values.items() if own is False
    }
    if (preset := str(setting.values.get("preset"))) in algorithm.presets:
        variants[preset] = algorithm.presets[preset]

    def titled(label: str) -> str:
        if len(changes := variants.get(label, {})) == 1:
            [(key, value)] = changes.items()
            name = parameter_title(setting.algorithm, key)
            return f"{name} off" if value is False else f"{name} = {value}"
        if f"{label} ".startswith(f"{setting.algorithm} "):
            label = title + label.removeprefix(setting.algorithm)
        for key in setting.values:
            label = label.replace(f" {key}=", f", {parameter_title(setting.algorithm, key)} = ")
        return label

    return replace(setting, label=titled(setting.label), series=titled(setting.series))


def parameter_title(algorithm: str, key: str) -> str:
    """A results file may name an algorithm or a parameter that this installation lacks."""
    known = find_algorithm(algorithm).parameters if algorithm in algorithm_names() else {}
    return known[key].label if key in known else key.replace("_", " ").capitalize()
