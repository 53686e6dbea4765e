"""The findings depend neither on the units of a model nor on the order of its parts."""

import random

import pytest

from scantling.core.readers.editing import with_changes
from scantling.core.units import System
from tests.properties.variations import assert_same, document_of, every_example, outcome, quantities, shipped, some

# Lists whose order is itself an input, and how many of their first items must stay.
ORDERED = {
    "cylinders": None,  # from forward to aft
    "sections": None,  # from aft
    "by_frequency": None,  # rising
    "masses": 1,  # the first turns at engine speed
}


@every_example
@pytest.mark.parametrize("system", ["mixed", *some(System, 0)])
def test_the_findings_do_not_depend_on_units(path, system):
    chance, changes = random.Random(1), {}
    for each in quantities(path):
        kind = each.quantity.kind
        if each.unit:
            mixed = chance.choice(
                [unit for unit in (kind.base, kind.si, kind.us, kind.technical) if unit not in ("", each.unit)]
                or [each.unit]
            )
            unit = mixed if system == "mixed" else kind.unit_in(system)
            changes[each.key] = f"{each.quantity.to(unit):.14e} {unit}"
    assert changes
    assert_same(shipped(path), outcome(path, with_changes(document_of(path), changes)))


def shuffled(held, chance, ordered, name=""):
    if isinstance(held, dict):
        return {key: shuffled(held[key], chance, ordered, key) for key in chance.sample(list(held), len(held))}
    if not isinstance(held, list) or not (name == "rulesets" or all(isinstance(each, dict) for each in held)):
        return held
    items = [shuffled(each, chance, ordered) for each in held]
    fixed = items[: ordered.get(name, 0)]
    return fixed + chance.sample(items[len(fixed) :], len(items) - len(fixed))


@every_example
@pytest.mark.parametrize("seed", [0, *some(range(1, 5), 0)])
def test_the_findings_do_not_depend_on_the_order_of_parts(path, seed):
    document = document_of(path)
    assert_same(shipped(path), outcome(path, shuffled(document, random.Random(seed), ORDERED)))
