"""What a report shows of the torsional analysis. Nothing here loads numpy until it is called."""

from collections.abc import Iterator
from contextlib import suppress

from attrs import evolve

from scantling.core.analysis.cache import once_per_model
from scantling.core.analysis.torsion.cases import Case, Operation
from scantling.core.analysis.torsion.layout import has_torsion
from scantling.core.keys.gaps import MissingData, NotApplicable
from scantling.core.messages import Message, both, verbatim
from scantling.core.model.model import Model
from scantling.core.results.exhibits import Exhibit


def in_case(exhibit: Exhibit, operation: Operation, case: Case) -> Exhibit:
    """Its title names the operating condition and the case that it is for."""
    name = operation.name and verbatim(operation.name)
    where = both(name, case.label) if name and case.label else name or case.label
    return evolve(exhibit, title=Message("{title} ({where})", title=exhibit.title, where=where)) if where else exhibit


def free_vibration(model: Model) -> Iterator[Exhibit]:
    from scantling.core.exhibits.torsion import plots, tables

    yield from tables.system_tables(model)
    yield tables.frequency_table(model)
    yield plots.mode_shapes(model)
    yield from tables.holzer_tables(model)
    with suppress(MissingData):
        yield plots.campbell_diagram(model)
        yield tables.critical_table(model)


@once_per_model
def report_exhibits(model: Model) -> tuple[Exhibit, ...]:
    """The same for every ruleset, so that a report holds them once. They stop at the first missing input."""
    if not has_torsion(model):
        return ()
    from scantling.core.analysis.torsion.response import response
    from scantling.core.exhibits.torsion import tables

    shown: list[Exhibit] = []
    with suppress(MissingData, NotApplicable):
        shown += free_vibration(model)
        shown.append(tables.peak_table(model, response(model).sweep))
        shown.append(tables.cross_check_table(model))
    return tuple(shown)
