"""Lessons: text and presets, as data."""
