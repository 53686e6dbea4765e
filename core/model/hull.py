"""The hull girder."""

from attrs import frozen

from scantling.core.model.part import Part


@frozen
class Hull(Part):
    pass
