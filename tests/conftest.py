from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

# No deadline, since the first example may compile a kernel.
settings.register_profile(
    "quick",
    max_examples=40,
    deadline=None,
    derandomize=True,
    database=None,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.load_profile("quick")


@pytest.fixture(scope="session")
def shared():
    """The folder of real benchmark files beside the checkout."""
    folder = Path(__file__).resolve().parents[2] / "shared"
    if not (folder / "dimacs").is_dir():
        pytest.skip("needs ../shared")
    return folder
