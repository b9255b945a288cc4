"""TabuCol's kernel. docs/tabu-kernel.md explains its design."""
