"""Torsional vibration for `scantling analyse`."""

from collections.abc import Iterator, Mapping

from scantling.core.analysis.torsion.cases import operations
from scantling.core.analysis.torsion.layout import has_torsion
from scantling.core.exhibits.torsion.report import free_vibration, in_case
from scantling.plugins import Analysis, Exhibit, Message, MissingData, Model, hookimpl


def _data(model: Model) -> Mapping[str, object]:
    from scantling.core.analysis.torsion.data import torsion_data

    return torsion_data(model)


def _exhibits(model: Model) -> Iterator[Exhibit]:
    """Each operating condition at full load, with its parts as typed."""
    for operation in operations(model):
        yield from (in_case(each, operation, operation.cases[0]) for each in _of_a_case(operation.cases[0].model))
    if not operations(model):
        yield from _of_a_case(model)


def _of_a_case(model: Model) -> Iterator[Exhibit]:
    from scantling.core.analysis.torsion.response import reported
    from scantling.core.exhibits.torsion import tables

    yield from free_vibration(model)
    try:
        found = reported(model)
    except MissingData as error:
        yield Exhibit("Forced torsional response", notes=(Message("Needs {keys}.", keys=", ".join(error.keys)),))
        return
    yield tables.peak_table(model, found)
    yield tables.order_table(model)
    yield tables.cross_check_table(model)
    if model.torsion.speeds:
        yield tables.speed_table(model)


@hookimpl
def scantling_analyses() -> list[Analysis]:
    return [Analysis("torsion", has_torsion, _data, _exhibits)]
