"""Members and joints checked on their own, with given loads."""

from attrs import frozen

from scantling.core.model.part import Part


@frozen
class Structure(Part):
    pass
