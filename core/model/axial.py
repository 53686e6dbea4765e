"""Axial vibration of the shaft line."""

from attrs import frozen

from scantling.core.model.part import Part


@frozen
class Axial(Part):
    pass
