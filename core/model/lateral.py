"""Bearings and lateral vibration of the shaft line."""

from attrs import frozen

from scantling.core.model.part import Part


@frozen
class Lateral(Part):
    pass
