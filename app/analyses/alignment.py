"""The alignment analysis of `scantling analyse`."""

from collections.abc import Iterator

from scantling.analyses.vibration import by_line
from scantling.core.model.model import Model
from scantling.core.results.exhibits import Exhibit
from scantling.plugins import Analysis, hookimpl


def _data(model: Model) -> dict[str, object]:
    from scantling.core.analysis.alignment.data import alignment_data

    return alignment_data(model)


def _exhibits(model: Model) -> Iterator[Exhibit]:
    from scantling.core.exhibits.alignment.report import alignment_exhibits

    return alignment_exhibits(model)


@hookimpl
def scantling_analyses() -> list[Analysis]:
    return [Analysis("alignment", lambda model: model.lateral.has_alignment, by_line(_data), _exhibits)]
