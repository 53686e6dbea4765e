"""What the design is called, and what its author takes for granted."""

from attrs import frozen

from scantling.core.model.fields import text
from scantling.core.model.part import Part


@frozen
class Project(Part):
    name: str | None = text("Name of the project")
    description: str | None = text("Description")
    assumptions: tuple[str, ...] = text("Assumption to list in the report", many=True)
