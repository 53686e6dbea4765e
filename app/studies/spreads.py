"""The inputs that a tolerance varies, and how far."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from contextlib import suppress

from attrs import evolve, frozen

from scantling.core.errors import Fault, InputError
from scantling.core.keys.assumptions import Ground
from scantling.core.model.following import least_values
from scantling.core.model.model import Model
from scantling.core.results.result import Result
from scantling.core.units import PERCENTAGE, Quantity, read_quantity
from scantling.variable import Variable, variable

ESTIMATES = "estimates"


@frozen
class Spread:
    """`nominal` and `reach` are in SI. `siblings` are the estimated items of a list that the model leaves out."""

    target: Variable
    nominal: float
    reach: float
    stated: str
    siblings: tuple[float, ...] = ()
    least: float = -math.inf

    def at(self, share: float) -> float:
        """An estimate falls no lower than the model's other keys allow."""
        return max(self.nominal + share * self.reach, self.least)


def spreads_of(result: Result, model: Model, tolerances: Mapping[str, object]) -> tuple[list[Spread], list[str]]:
    """The inputs to vary, and the estimates that cannot be. A key's own tolerance outranks that for all estimates."""
    estimates, unvaried = _estimates(result, model)
    spreads: dict[str, Spread] = {}
    for key, typed in sorted(tolerances.items(), key=lambda item: item[0].casefold() != ESTIMATES):
        text = re.sub(r"^\s*(±|\+/?-)\s*", "", str(typed)).strip()
        if key.casefold() == ESTIMATES and not text.endswith("%"):
            raise InputError(Fault("estimates differ in their units", "give a percentage, like ±20%", key=key))
        for each in estimates.values() if key.casefold() == ESTIMATES else _stated(model, key, estimates):
            spreads[each.target.key] = evolve(each, reach=_reach(each, text), stated=f"±{text}")
    return list(spreads.values()), unvaried if ESTIMATES in map(str.casefold, tolerances) else []


def _estimates(result: Result, model: Model) -> tuple[dict[str, Spread], list[str]]:
    taken: defaultdict[str, list[float]] = defaultdict(list)
    unvaried = []
    for each in result.assumptions:
        if each.ground is Ground.ESTIMATE and each.key and isinstance(each.value, Quantity):
            taken[each.key].append(each.value.value)
        elif each.ground is Ground.ESTIMATE:
            unvaried.append(each.key or str(each.text))
    spreads: dict[str, Spread] = {}
    for key, values in taken.items():
        with suppress(InputError):
            target = variable(model, key)
            if target.is_list and not target.whole:  # its items are given in order
                items = [variable(model, f"{key}[{n + 1}]") for n in range(len(values))]
                spreads |= {
                    item.key: Spread(item, v, 0, "", tuple(values)) for item, v in zip(items, values, strict=True)
                }
                continue
            if target.numeric and not target.whole and len(set(values)) == 1:
                stem = f"{key.rpartition('[')[0]}["
                siblings = (each[0] for other, each in taken.items() if key.endswith("]") and other.startswith(stem))
                spreads[target.key] = Spread(target, values[0], 0, "", tuple(siblings) if target.held is None else ())
                continue
        unvaried.append(key)
    for key, least in least_values(model).items():
        if key in spreads:
            spreads[key] = evolve(spreads[key], least=least)
    # The ideal cycle's harmonics have no one value: they are varied by the factor beside them.
    return spreads, [key for key in unvaried if f"{key.rpartition('.')[0]}.factor" not in spreads]


def _stated(model: Model, key: str, estimates: Mapping[str, Spread]) -> Iterator[Spread]:
    target = variable(model, key)
    if target.is_list and isinstance(target.held, tuple):
        count = len(target.held) or sum(each.startswith(f"{target.key}[") for each in estimates)
        yield from (each for n in range(count or 1) for each in _stated(model, f"{target.key}[{n + 1}]", estimates))
    elif not target.numeric or target.whole:
        raise target.fault("this cannot have a tolerance", "name a quantity, or a number that need not be whole")
    elif target.value is not None:
        yield Spread(target, target.value, 0, "")
    elif target.key in estimates:
        yield estimates[target.key]
    else:
        raise target.fault("this is neither given nor estimated", "give it in the model, or with --set")


def _reach(spread: Spread, text: str) -> float:
    target = spread.target
    if text.startswith(("+", "-", "−")):
        raise target.fault(f'"{text}" is one-sided', "write it like ±10%")
    if text.endswith("%"):
        try:
            reach = abs(spread.nominal) * read_quantity(text, PERCENTAGE)
        except ValueError:
            raise target.fault(f'"{text}" is not a percentage', "write it like ±10%") from None
    else:
        reach = target.read(text)
    if reach <= 0 and (spread.nominal or target.value is not None):
        raise target.fault(f"±{text} of this value is nothing", f"give a size, like ±1 {target.unit}".strip())
    return reach


def changes_at(shares: Mapping[Spread, float]) -> dict[str, object]:
    lists: dict[str, object] = {}
    for spread in shares:
        if spread.siblings:
            lists[spread.target.key.rpartition("[")[0]] = [spread.target.typed(each) for each in spread.siblings]
    return lists | {each.target.key: each.target.typed(each.at(share)) for each, share in shares.items()}
