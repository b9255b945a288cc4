"""The default algorithm."""

from dataclasses import replace

from gcplab.algorithms import tabucol

ALGORITHM = replace(tabucol.ALGORITHM, name="auto", title="Automatic")
