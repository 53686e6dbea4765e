"""Checking a model many times with some inputs changed: sizing, sweeps and tolerances."""
