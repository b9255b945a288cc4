"""Where the product's own files are."""

import os
from pathlib import Path

from platformdirs import user_cache_path

_PACKAGE = Path(__file__).resolve().parent


def site_folder() -> Path:
    """Return the folder of app.py, pages/ and sample_graphs/, in a wheel or in a checkout."""
    packaged = _PACKAGE / "_site"
    return packaged if packaged.is_dir() else _PACKAGE.parent


def cache_folder() -> Path:
    """Return the folder for compiled kernels and downloads. It may not exist yet."""
    return Path(os.environ.get("GCPLAB_CACHE") or user_cache_path("gcplab", appauthor=False))
