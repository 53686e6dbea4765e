"""A model key that can be given other values."""

import re
from collections.abc import Iterator

from attrs import frozen

from scantling.core.errors import BadValue, Fault, InputError, did_you_mean
from scantling.core.keys.derived import derivation
from scantling.core.keys.fields import keys_of
from scantling.core.keys.part import Part
from scantling.core.keys.values import Form, Key
from scantling.core.model.model import Model
from scantling.core.units import Kind, read_quantity
from scantling.core.units.reader import split_quantity


@frozen
class Variable:
    """`key` is spelt as the model's reports spell it. `held` is its value in the model, and `unit` its unit there."""

    key: str
    declared: Key
    part: Part
    name: str
    held: object
    unit: str

    @property
    def kind(self) -> Kind:
        return self.declared.kind

    @property
    def is_list(self) -> bool:
        return self.declared.many and not self.key.endswith("]")

    @property
    def numeric(self) -> bool:
        return self.declared.form in (Form.QUANTITY, Form.NUMBER, Form.COUNT) and not self.is_list

    @property
    def whole(self) -> bool:
        return self.declared.form is Form.COUNT

    @property
    def value(self) -> float | None:
        return float(self.held) if self.numeric and isinstance(self.held, int | float) else None

    def typed(self, value: float) -> str:
        """An SI value as it would be written in the model."""
        return f"{value / self.kind.factor(self.unit):.12g} {self.unit}".strip()

    def read(self, typed: str) -> float:
        try:
            return read_quantity(typed, self.kind)
        except BadValue as error:
            raise self.fault(error.problem, error.mend) from None

    def fault(self, problem: str, mend: str) -> InputError:
        return InputError(Fault(problem, mend, key=self.key))


def variable(model: Model, key: str) -> Variable:
    """The key need not be stated in the model, but the table that would hold it must be."""
    known = {each.casefold(): (each, part, name) for each, part, name in _keys(model)}
    numbered = re.fullmatch(r"(.*)\[([0-9]{1,9})]", key.strip())
    stem = numbered[1] if numbered else key.strip()
    if stem.casefold() not in known:
        mend = did_you_mean(stem, (each for each, _, _ in known.values()))
        mend = mend if mend.startswith("did") else "name it in full, like shafts.tail.diameter"
        raise InputError(Fault("the model has no such key", mend, file_name(model), key=key))
    spelt, part, name = known[stem.casefold()]
    declared, held = keys_of(type(part))[name], getattr(part, name)
    if numbered:
        place = int(numbered[2])
        if not declared.many or place < 1 or (held and place > len(held)):
            mend = f"count from [1] to [{len(held)}]" if declared.many and held else f"write {spelt}"
            raise InputError(Fault("there is no such item", mend, file_name(model), key=key))
        spelt, held = f"{spelt}[{place}]", held[place - 1] if held else None
    stated = next((each for each in model.origin.inputs if each.key == spelt and each.unit), None)
    if stated and stated.quantity and derivation(part, name):  # the part holds what its sections make of it
        held = stated.quantity.value
    unit = plain_unit(stated.typed) if stated else model.origin.display.unit(declared.kind)
    return Variable(spelt, declared, part, name, held, unit)


def plain_unit(typed: str) -> str:
    unit = split_quantity(typed)[1]
    return {'"': "in", "'": "ft"}.get(unit, unit)


def file_name(model: Model) -> str:
    return model.origin.files[0].name if model.origin.files else ""


def _keys(model: Model) -> Iterator[tuple[str, Part, str]]:
    parts: list[Part] = [model, *(section for _, section in model.extensions.values() if section)]
    for part in parts:
        for name, declared in keys_of(type(part)).items():
            held = getattr(part, name)
            if declared.part:
                parts += (each for each in (held if declared.many else [held]) if each is not None)
            else:
                yield part.key(name), part, name
