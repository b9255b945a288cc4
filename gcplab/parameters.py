"""Parameters, declared once as dataclass fields.

Sliders, validation, ``--set``, sweeps, links and the docs' tables all read these declarations.
"""

import dataclasses
import math
from collections.abc import Mapping
from dataclasses import dataclass
from numbers import Real
from typing import Any, TypeVar

from gcplab.errors import ParameterError, unknown_name

Value = bool | int | float | str
P = TypeVar("P")

_MAX_LINEAR_STEPS = 2_000
_LETTERS = {"n": "Vertices", "k": "Colors", "p": "Edge probability"}
_TRUTH = {"true": True, "on": True, "yes": True, "1": True}
_TRUTH |= {"false": False, "off": False, "no": False, "0": False}


@dataclass(frozen=True)
class Parameter:
    """One declaration. Its type is the type of its default."""

    default: Value
    help: str
    name: str = ""
    low: float = 0
    high: float = math.inf
    options: tuple[str, ...] = ()
    symbol: str = ""
    live: bool = False
    """Whether a change acts in mid-run. Any other change restarts the run."""
    log: bool = False
    """Whether a slider should space its values by ratio."""

    @property
    def label(self) -> str:
        if self.name in _LETTERS:
            return f"{_LETTERS[self.name]} ({self.name})"
        words = self.name.replace("_", " ").capitalize().replace("Dsatur", "DSatur")
        return f"{words} ({self.symbol})" if self.symbol else words

    @property
    def step(self) -> float:
        """The step of an evenly spaced slider."""
        if isinstance(self.default, int):
            return 1
        return 10.0 ** math.floor(math.log10((self.high - self.low) / 40))

    def notches(self) -> set[Value]:
        """Return the round values of a slider spaced by ratio, or none for an evenly spaced one."""
        kind = int if isinstance(self.default, int) else float
        if not (self.log or (kind is int and self.high - self.low > _MAX_LINEAR_STEPS)):
            return set()
        least = self.low or min(1, float(self.default) / 100 or 0.001)
        powers = range(math.floor(math.log10(least)), math.ceil(math.log10(self.high)) + 1)
        round_numbers = [
            float(f"{lead}e{power}") for power in powers for lead in (1, 1.5, 2, 3, 4, 5, 6, 8)
        ]
        inside = [number for number in round_numbers if self.low <= number <= self.high]
        return {kind(number) for number in (*inside, self.low, self.high, self.default)}

    def parse(self, given: object) -> Value:
        """Return `given`, which may be text, as a valid value, or raise ParameterError."""
        if self.options:
            if not isinstance(given, str) or given not in self.options:
                raise ParameterError(unknown_name(f"value for {self.name}:", given, self.options))
            return given
        if isinstance(self.default, bool):
            if (truth := _TRUTH.get(str(given).strip().lower())) is None:
                raise ParameterError(f"{self.name} must be true or false, not {given!r}.")
            return truth
        if isinstance(self.default, int):
            return whole_number(self.name, given, self.low, self.high)
        return real_number(self.name, given, self.low, self.high)


def real_number(name: str, given: object, low: float, high: float = math.inf) -> float:
    """Return `given` as a number from `low` to `high`, or raise ParameterError."""
    try:
        usable = isinstance(given, str | Real) and not isinstance(given, bool)
        number = float(given) if usable else math.nan  # type: ignore[arg-type]
    except (ValueError, OverflowError):
        number = math.nan
    if not math.isfinite(number):
        raise ParameterError(f"{name} must be a number, not {given!r}.")
    if not low <= number <= high:
        span = f"at least {low:,}" if high == math.inf else f"from {low:,} to {high:,}"
        raise ParameterError(f"{name} must be {span}, not {given}.")
    return number


def whole_number(name: str, given: object, low: float, high: float = math.inf) -> int:
    """Return `given` as an integer from `low` to `high`, or raise ParameterError."""
    number = real_number(name, given, low, high)
    if not number.is_integer():
        raise ParameterError(f"{name} must be a whole number, not {given}.")
    # A float would round a large seed.
    return int(str(given)) if str(given).isdecimal() else int(number)


def slider(
    default: float,
    low: float,
    high: float,
    *,
    help: str,
    symbol: str = "",
    live: bool = False,
    log: bool = False,
) -> Any:
    """Declare a number. It is a whole number if its default is an int."""
    return _field(Parameter(default, help, low=low, high=high, symbol=symbol, live=live, log=log))


def switch(default: bool, *, help: str, live: bool = False) -> Any:
    """Declare something that is on or off."""
    return _field(Parameter(default, help, live=live))


def choice(default: str, options: tuple[str, ...], *, help: str, live: bool = False) -> Any:
    """Declare one of a few named alternatives."""
    return _field(Parameter(default, help, options=options, live=live))


def _field(parameter: Parameter) -> Any:
    return dataclasses.field(default=parameter.default, metadata={"parameter": parameter})


def declared(params_class: type) -> dict[str, Parameter]:
    """Return the declarations of a dataclass, by name."""
    return {
        field.name: dataclasses.replace(field.metadata["parameter"], name=field.name)
        for field in dataclasses.fields(params_class)
    }


def build(params_class: type[P], given: Mapping[str, object], owner: str) -> P:
    """Return `params_class` filled with checked values. `owner` is named in errors."""
    known = declared(params_class) if given else {}
    for name in given:
        if name not in known:
            raise ParameterError(unknown_name(f"{owner} parameter", name, known))
    return params_class(**{name: known[name].parse(value) for name, value in given.items()})
