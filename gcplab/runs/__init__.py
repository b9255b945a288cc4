"""Running one algorithm on one graph: at once, or in a thread that can be watched."""
