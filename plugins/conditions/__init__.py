"""Judging a plant in each of its operating conditions. A rule needs no line of its own for it."""
