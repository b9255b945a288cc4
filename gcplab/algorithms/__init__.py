"""One file to an algorithm, each a generator that reads like its pseudocode."""
