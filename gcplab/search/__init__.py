"""The vocabulary that algorithms and their listeners share."""
