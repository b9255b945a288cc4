"""The graph type, and the ways to get one: files, generators, samples and the catalog."""
