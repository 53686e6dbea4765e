"""What the forced response leaves out: speeds that are not searched, and engine orders that are not given."""

from collections.abc import Iterator

from attrs import frozen

from scantling.core.analysis.torsion.criticals import may_resonate
from scantling.core.analysis.torsion.engines import diesels
from scantling.core.analysis.torsion.excitation import excitation
from scantling.core.keys.assumptions import Assumption, Ground
from scantling.core.messages import Message
from scantling.core.model.model import Model

# Makers' tables often end here, so no higher multiple of the firing order is asked for.
_LAST_USUAL_ORDER = 12


@frozen
class Lack:
    """`key` is the model key that would supply what `note` says is lacking."""

    key: str
    note: Message


def lacking_orders(model: Model, misfiring: bool) -> Lack | None:
    """The lowest order without which no pass can be trusted, if the gas harmonics leave one out.

    Those are the firing order, its multiples that meet a mode in the range, and for misfiring the order of one cycle.
    """
    for diesel in diesels(model):
        gas, given = diesel.gas, excitation(model).cylinders[diesel.number].orders
        cycle = 1 / diesel.engine.need("cycle").revolutions
        firing = cycle * diesel.cylinders
        absent = (n * firing for n in range(2, int(_LAST_USUAL_ORDER / firing) + 1) if n * firing not in given)
        resonant = [order for order in absent if may_resonate(model, diesel.ratio * order)]
        for order in (*([cycle] if misfiring else []), firing, *resonant):
            if order not in given:
                source = gas.key("table" if gas.table else "harmonics")
                note = Message("The gas harmonics leave out order {order}, which may govern.", order=order)
                return Lack(source if gas.harmonics else model.torsion.key("highest_order"), note)
    return None


def limits_of_the_search(model: Model, slowest: float) -> Iterator[Assumption]:
    """For a response that begins at the speed `slowest`."""
    if model.engine.lowest_speed and slowest >= model.engine.lowest_speed * (1 - 1e-9):
        text = Message(
            "Below the lowest running speed, only a shaft that is not declutched is checked, against a transient limit."
        )
        yield Assumption(text, Ground.STATED, model.engine.key("lowest_speed"))
