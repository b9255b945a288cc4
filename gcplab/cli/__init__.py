"""The gcplab command."""
