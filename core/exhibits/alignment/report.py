"""All that is shown of an alignment, line by line."""

from collections.abc import Iterator

from scantling.core.analysis.alignment.open_flanges import opened
from scantling.core.analysis.alignment.readings import is_measured
from scantling.core.exhibits.alignment.measured import jacking_curves, measured_exhibits
from scantling.core.exhibits.alignment.service import service_exhibits
from scantling.core.exhibits.alignment.sheet import fitters_sheet
from scantling.core.exhibits.vibration import of_each_line
from scantling.core.keys.gaps import OutsideScope
from scantling.core.model.model import Model
from scantling.core.results.exhibits import Exhibit


def alignment_exhibits(model: Model) -> Iterator[Exhibit]:
    return of_each_line(model, _of_one_line)


def _of_one_line(model: Model) -> Iterator[Exhibit]:
    """If the dock's figures cannot be made, the sheet says why, and that is then raised."""
    alignment, stopped = model.lateral.alignment, None
    yield from service_exhibits(model)
    try:
        yield from [jacking_curves(model)] if alignment.jacks else []
        if alignment.open_flanges:
            opened(model).opening()
        yield from measured_exhibits(model) if is_measured(model) else ()
    except OutsideScope as error:
        stopped = error
    yield fitters_sheet(model)
    if stopped:
        raise stopped
