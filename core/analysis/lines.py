"""A plant with several shaft lines, as a model for each."""

from collections.abc import Iterable

from attrs import evolve

from scantling.core.analysis.cache import kept
from scantling.core.keys.gaps import MissingData, OutsideScope
from scantling.core.messages import Message, verbatim
from scantling.core.model.model import Model
from scantling.core.model.ship.lines import lines
from scantling.core.model.ship.shafting import Role, Shaft


def on_line(model: Model, name: str) -> Model:
    """The model with only this line's shafts, crankshafts, bearings and discs. A model of one line is its own.

    It is made once, so that it keeps its analyses.
    """
    found = lines(model)
    if list(found) == [name]:
        return model
    own = {shaft.name for shaft in found[name]}

    def alone() -> Model:
        cranks = {shaft.name for shaft in model.shafts_of(Role.CRANK) if shaft.line in (None, name)}
        shafts = tuple(shaft for shaft in model.shafts if shaft.name in own | cranks)
        return evolve(model, shafts=shafts, lateral=model.lateral.on_line(name))

    return kept(model, (on_line, name), alone)


def each_line(model: Model) -> dict[str, Model]:
    """By name. A model of one line is its own, under ""."""
    found = lines(model) if any(shaft.line for shaft in model.shafts) else {}  # or every role would count as used
    return {name: on_line(model, name) for name in found} if len(found) > 1 else {"": model}


def torsional_plants(model: Model) -> dict[str, Model]:
    """Those that vibrate apart: each line with its own engine, unless a table or a gearbox joins them."""
    return {"": model} if model.torsion.masses or model.engine.gearbox.drives_all_lines else each_line(model)


def of_line(name: str, what: Message) -> Message:
    return Message("{line}: {what}", line=verbatim(name), what=what) if name else what


def require_one_line(shafts: Iterable[Shaft]) -> None:
    """Shafts that are joined end to end can have but one propeller. Lengths of one shaft each state their place."""
    shafts = list(shafts)
    names = {shaft.line for shaft in shafts}
    if len(names) > 1:
        raise OutsideScope("The model has several shaft lines, and this is worked out for one line at a time.")
    if (name := next(iter(names), None)) and all(shaft.role is not Role.PROPELLER for shaft in shafts):
        raise MissingData(f'shafts (role = "propeller", line = "{name}")')
    ends = [shaft for shaft in shafts if shaft.carries_propeller]
    if len({shaft.place for shaft in ends} - {None}) < len(ends) > 1:
        text = Message(
            "{one} and {other} each carry a propeller, so they are not one line. Name each shaft's line, as in {key}; "
            "or, if they are lengths of one shaft, give each its place.",
            one=ends[0].name,
            other=ends[1].name,
            key=ends[1].key("line"),
        )
        raise OutsideScope(text)
