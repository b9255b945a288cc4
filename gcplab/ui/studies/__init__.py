"""The parts of the pages that run studies."""
