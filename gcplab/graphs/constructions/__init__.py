"""How the samples are made. ``python -m gcplab.graphs.constructions`` writes sample_graphs/."""
