"""The torsional system."""

from attrs import frozen

from scantling.core.model.part import Part


@frozen
class Torsion(Part):
    pass
