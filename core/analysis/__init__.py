"""Loads, frequencies and responses worked out from a model."""
