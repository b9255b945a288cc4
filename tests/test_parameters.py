from dataclasses import dataclass

import numpy as np
import pytest

from gcplab.errors import ParameterError
from gcplab.parameters import build, choice, slider, switch, whole_number


@dataclass
class Params:
    rate: float = slider(0.5, 0.0, 1.0, help="")
    size: int = slider(10, 2, 1000, help="")
    eager: bool = switch(True, help="")
    order: str = choice("given", ("given", "random"), help="")


def test_text_is_read_as_the_declared_type():
    given = {"rate": "1", "size": "1e2", "eager": "Off", "order": "random"}
    params = build(Params, given, "it")
    assert params == Params(1.0, 100, False, "random")
    assert (type(params.rate), type(params.size)) == (float, int)


def test_numpy_numbers_are_numbers():
    assert build(Params, {"size": np.int64(7), "rate": np.float32(0.25)}, "it") == Params(0.25, 7)


def test_a_large_seed_is_not_rounded():
    assert whole_number("seed", 2**63 + 1, 0) == 2**63 + 1


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"rate": 1.5}, "rate must be from 0.0 to 1.0, not 1.5"),
        ({"rate": "nan"}, "rate must be a number"),
        ({"size": 2.5}, "size must be a whole number"),
        ({"size": True}, "size must be a number"),
        ({"size": [3]}, "size must be a number"),
        ({"eager": "maybe"}, "eager must be true or false"),
        ({"order": "randum"}, "Did you mean 'random'"),
        ({"rait": 1}, "Unknown it parameter 'rait'. Did you mean 'rate'"),
    ],
)
def test_a_bad_value_is_refused_by_name(given, message):
    with pytest.raises(ParameterError, match=message):
        build(Params, given, "it")
