"""What the design is called, who answers for it, and what its author takes for granted."""

import datetime
import io
from collections.abc import Iterator
from xml.etree import ElementTree

from attrs import frozen

from scantling.core.keys.doubts import Doubt, Objection
from scantling.core.keys.fields import day, side_file, text
from scantling.core.keys.origin import InputFile
from scantling.core.keys.part import Part


@frozen
class Project(Part):
    name: str | None = text("Name of the project")
    description: str | None = text("Description")
    vessel: str | None = text("Vessel")
    equipment: str | None = text("Equipment")
    client: str | None = text("Client")
    document_number: str | None = text("Document number")
    revision: str | None = text("Revision")
    date: datetime.date | None = day("Date of the document")
    prepared_by: str | None = text("Prepared by")
    checked_by: str | None = text("Checked by")
    approved_by: str | None = text("Approved by")
    logo: InputFile | None = side_file("Logo for the title block")
    assumptions: tuple[str, ...] = text("Assumption to list in the report", many=True)
    confirmed: tuple[str, ...] = text("Key whose unusual value has been checked, and is right", many=True)

    def objections(self) -> Iterator[Objection | Doubt]:
        if self.logo and not media_type(self.logo.content):
            yield Objection("logo", f'"{self.logo.name}" is not a readable picture', "give a PNG, JPEG or SVG file")


def media_type(picture: bytes) -> str | None:
    """The type of a whole PNG, JPEG or SVG picture, and None for anything else."""
    from PIL import Image

    try:
        if picture.startswith((b"\x89PNG", b"\xff\xd8")):
            with Image.open(io.BytesIO(picture)) as image:
                image.load()
            return "image/png" if picture.startswith(b"\x89") else "image/jpeg"
        return "image/svg+xml" if ElementTree.fromstring(picture).tag == "{http://www.w3.org/2000/svg}svg" else None
    except (OSError, SyntaxError, ValueError, LookupError, Image.DecompressionBombError):
        return None
