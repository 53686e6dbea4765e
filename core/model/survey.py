"""Vibration measured on board."""

from attrs import frozen

from scantling.core.model.part import Part


@frozen
class Survey(Part):
    pass
