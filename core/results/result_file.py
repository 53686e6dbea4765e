"""A saved JSON result back into a `Result`. Fields are read by their annotations, and nothing derived is trusted."""

import base64
import datetime
import json
import math
from collections.abc import Mapping
from enum import Enum
from functools import cache
from pathlib import Path
from types import NoneType, UnionType
from typing import Any, Literal, TypeVar, Union, get_args, get_origin, get_type_hints

import attrs

from scantling.core.errors import BadValue, Fault, InputError
from scantling.core.formula.term import Decision, Label, Term
from scantling.core.keys.assumptions import Assumption
from scantling.core.messages import Message, Value, places
from scantling.core.model.project import media_type
from scantling.core.readers.files import decode, open_input
from scantling.core.results.exhibits import Exhibit
from scantling.core.results.findings import Finding
from scantling.core.results.result import Result
from scantling.core.results.result_audit import contradictions
from scantling.core.results.result_json import ENDS, EXHIBITS, FORMAT
from scantling.core.results.title_block import Logo
from scantling.core.units import Kind, Quantity

T = TypeVar("T")
_AGAIN = "save it again with `scantling check MODEL --output RESULT.json`"
_ESSENTIAL = ("format", "verdict", "project", "findings", "steps", "assumptions", "kinds")
_OPERANDS = {
    **dict.fromkeys(("number", "constant"), 0),
    **dict.fromkeys(("in-unit", "with-unit", "neg", "sqrt", "cbrt", "abs"), 1),
    **dict.fromkeys(("mul", "div", "pow"), 2),
}
_MESSAGE_VALUE: Any = str | int | float | Quantity | Message


def read_result(path: Path) -> Result:
    try:
        data = json.loads(decode(open_input(path, str(path))))
    except BadValue as error:
        raise InputError(Fault(error.problem, error.mend, str(path))) from None
    except (ValueError, RecursionError) as error:
        problem = f"not valid JSON: {getattr(error, 'msg', error)}"
        raise InputError(Fault(problem, _AGAIN, str(path), getattr(error, "lineno", None))) from None
    return result_from_json(data, str(path))


def result_from_json(data: object, file: str = "") -> Result:
    if isinstance(data, list):
        raise InputError(Fault("this is a list, not one model's result", _AGAIN, file))
    if isinstance(data, dict) and type(version := data.get("format")) is int and version > FORMAT:
        raise InputError(Fault(f"format {version} is newer than this program's, {FORMAT}", "upgrade Scantling", file))
    if not isinstance(data, dict) or data.get("format") != FORMAT or any(key not in data for key in _ESSENTIAL):
        raise InputError(Fault("this is not a Scantling result", _AGAIN, file))
    decoder = _Decoder()
    try:
        result = decoder.result(data)
        decoder.where.clear()
        faults = [
            Fault(f"the result is damaged: {why}", _AGAIN, file, key=key) for key, why in contradictions(result, data)
        ]
    except (ValueError, TypeError, LookupError, AttributeError, ArithmeticError, RecursionError) as error:
        problem = f"the key {error} is missing" if isinstance(error, KeyError) else str(error)
        key = "".join(decoder.where[:12]).lstrip(".")
        faults = [Fault(f"the result is damaged: {problem}", _AGAIN, file, key=key)]
    if faults:
        raise InputError(*faults)
    return result


@cache
def hints_of(cls: type) -> dict[str, Any]:
    hints = get_type_hints(cls)
    return {each.name: hints[each.name] for each in attrs.fields(cls)}


class _Decoder:
    """`where` is the path to the value in hand, so it is left pointing at a fault."""

    def __init__(self) -> None:
        self.where: list[str] = []
        self.kinds: dict[str, Kind] = {}
        self.assumptions: list[Assumption] = []
        self.saved_steps: list[Any] = []
        self.steps: dict[int, Term | None] = {}

    def result(self, data: dict[str, Any]) -> Result:
        for name, kind in data["kinds"].items():
            self.where = [f"kinds.{name}"]
            self.kinds[name] = self.instance(Kind, kind)
        for n, assumption in enumerate(data["assumptions"]):
            self.where = [f"assumptions[{n}]"]
            self.assumptions.append(self.instance(Assumption, assumption))
        self.saved_steps = _expect(data["steps"], list)
        for n in range(len(self.saved_steps)):
            self.step(n)
        self.where = []
        result: Result = self.instance(Result, data)
        return result

    def step(self, number: int) -> Term:
        """Read when it is first needed, since a decision may refer to a later step."""
        saved = _numbered(self.saved_steps, number)
        if number not in self.steps:
            self.steps[number] = None
            outer, self.where = self.where, [f"steps[{number}]"]
            label = self.instance(Label, saved)
            operands = () if saved["expression"] is None else (self.expression(saved["expression"]),)
            value = self.read(float | None, saved["value"])
            self.steps[number], self.where = Term("name", value, label.kind.dimension, operands, label), outer
        if (term := self.steps[number]) is None:
            raise ValueError(f"step {number} is worked out from itself")
        return term

    def instance(self, cls: type, data: Any) -> Any:
        data = _expect(data, dict)
        for each in attrs.fields(cls):
            if each.default is attrs.NOTHING and each.name not in data:
                raise KeyError(each.name)
        return cls(
            **{name: self.at(f".{name}", hint, data[name]) for name, hint in hints_of(cls).items() if name in data}
        )

    def at(self, step: str, hint: Any, data: Any) -> Any:
        self.where.append(step)
        value = self.read(hint, data)
        self.where.pop()
        return value

    def read(self, hint: Any, data: Any) -> Any:
        origin, arguments = get_origin(hint), get_args(hint)
        if origin in (Union, UnionType):
            return self.read(_member(arguments, data), data)
        if origin is Literal:
            if data not in arguments:
                raise ValueError(f"expected one of {', '.join(arguments)}")
            return data
        if origin is tuple:
            items = _expect(data, list)
            hints = arguments[:1] * len(items) if arguments[-1] is ... else arguments
            if len(hints) != len(items):
                raise ValueError(f"expected {len(hints)} items")
            return tuple(self.at(f"[{n}]", hints[n], item) for n, item in enumerate(items))
        if origin in (Mapping, dict):
            return {
                self.read(str, key): self.at(f".{key}", arguments[1], item) for key, item in _expect(data, dict).items()
            }
        return self.plain(hint, data) if not attrs.has(hint) else self.structured(hint, data)

    def plain(self, cls: Any, data: Any) -> Any:
        if cls is float:
            if isinstance(data, dict) and data.get("number") in ("inf", "-inf", "nan"):
                return float(data["number"])
            if type(data) not in (int, float) or not math.isfinite(data):
                raise ValueError("expected a number")
            return data
        if cls is datetime.date:
            return datetime.date.fromisoformat(_expect(data, str))
        if issubclass(cls, Enum):
            return cls(data)
        if cls is str:
            _expect(data, str).encode()  # JSON can hold half a surrogate pair, which no file can
        if cls is int:
            float(_expect(data, int))  # and a whole number too large to be shown
        return _expect(data, cls)

    def structured(self, cls: type, data: Any) -> Any:
        if cls is Kind:
            return self.kinds[_expect(data, str)]
        if cls is Assumption:
            return _numbered(self.assumptions, data)
        if cls is Term:
            return self.expression(data) if isinstance(data, dict) else self.step(data)
        if cls is Message:
            return self.message(_expect(data, dict))
        if cls is Finding:
            return self.instance(cls, {**data, **{end: data["compared"][end] for end in ENDS}})
        if cls is Exhibit:
            return self.instance(EXHIBITS[data["type"]], data)
        instance = self.instance(cls, data)
        if cls is Decision and not (instance.bounds and all(each.si is not None for _, each in instance.bounds)):
            raise ValueError("the condition has no bounds")
        if cls is Logo and media_type(base64.b64decode(instance.base64, validate=True)) != instance.media_type:
            raise ValueError("the logo is not a picture")
        return instance

    def message(self, data: dict[str, Any]) -> Message:
        if "template" not in data:
            return Message(self.read(str, data["text"]))
        template: str = self.read(str, data["template"])
        values: dict[str, Value] = self.read(Mapping[str, _MESSAGE_VALUE], data["values"])
        named = places(template)
        if named is None or any(name not in values or spec or how for name, spec, how in named):
            raise ValueError("the sentence's places and values disagree")
        return Message(template, **values)

    def expression(self, data: Any) -> Term:
        if "step" in _expect(data, dict):
            return self.step(data["step"])
        operands = tuple(map(self.expression, data.get("operands", ())))
        op, text = self.read(str, data["op"]), self.read(str, data.get("text", ""))
        if not op.replace("-", "").isalnum():
            raise ValueError("unknown operation")
        if len(operands) != _OPERANDS.get(op, len(operands)) or (op in ("add", "sub") and not operands):
            raise ValueError(f'"{op}" cannot have {len(operands)} operands')
        return Term(
            op, self.read(float if op == "number" else float | None, data["value"]), operands=operands, text=text
        )


def _member(choices: tuple[Any, ...], data: Any) -> Any:
    """The member of a union that `data` has the shape of."""
    shape: type = type(data)
    if isinstance(data, dict):
        shape = Message if "text" in data else Quantity if "kind" in data else float
    if shape in choices:
        return shape
    return next(choice for choice in choices if choice is not NoneType)


def _expect(data: Any, cls: type) -> Any:
    if type(data) is not cls:
        names = {dict: "an object", list: "a list", str: "text", bool: "true or false", int: "a whole number"}
        raise ValueError(f"expected {names.get(cls, 'null')}")
    return data


def _numbered(items: list[T], number: int) -> T:
    if not 0 <= _expect(number, int) < len(items):
        raise ValueError(f"it refers to number {number}, which is not there")
    return items[number]
