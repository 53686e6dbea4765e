"""The sections that were read from a file, which the report's inputs do not list."""

from collections.abc import Iterator

from scantling.core.messages import Message
from scantling.core.model.model import Model
from scantling.core.results.exhibits import Axis, Table
from scantling.core.units import DISTANCE, LENGTH


def section_tables(model: Model) -> Iterator[Table]:
    columns = (Axis("No."), Axis("Length", DISTANCE), Axis("Diameter", LENGTH), Axis("Bore", LENGTH), Axis("In a hub"))
    for shaft in model.shafts:
        if file := shaft.sections_file:
            rows = [
                (str(n), each.length, each.diameter, each.bore, Message("yes") if each.in_hub else None)
                for n, each in enumerate(shaft.sections, 1)
            ]
            yield Table(
                Message("Sections of {name} from aft, as read from {file}", name=shaft.name, file=file.name),
                columns,
                rows,
            )
