"""The papers by name."""

from gcplab.errors import InputError, unknown_name
from gcplab.studies.papers import dea_ppm, evo_div, hsa_ea, mdde, plscol
from gcplab.studies.papers.claims import Paper

PAPERS = {each.PAPER.name: each.PAPER for each in (plscol, dea_ppm, evo_div, hsa_ea, mdde)}


def find_paper(name: str) -> Paper:
    if name.lower() not in PAPERS:
        raise InputError(unknown_name("paper", name[:80], PAPERS))
    return PAPERS[name.lower()]
