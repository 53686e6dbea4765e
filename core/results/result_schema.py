"""The JSON Schema of a saved result, made from the annotations by which the result is written and read."""

import datetime
from collections.abc import Mapping
from enum import Enum
from types import NoneType, UnionType
from typing import Any, Literal, TypeAlias, Union, get_args, get_origin

import attrs

from scantling.core.formula.term import Label, Term
from scantling.core.keys.assumptions import Assumption
from scantling.core.messages import Message
from scantling.core.results.exhibits import Exhibit
from scantling.core.results.findings import Finding
from scantling.core.results.result import Result, Verdict
from scantling.core.results.result_file import hints_of
from scantling.core.results.result_json import ENDS, EXHIBITS, FORMAT
from scantling.core.units import Kind, Quantity

Schema: TypeAlias = dict[str, Any]

_TEXT = {"type": "string"}
_INDEX = {"type": "integer", "minimum": 0}
_PLAIN: dict[Any, Schema] = {
    str: _TEXT,
    int: {"type": "integer"},
    bool: {"type": "boolean"},
    NoneType: {"type": "null"},
    float: {"$ref": "#/$defs/Number"},
    datetime.date: {"type": "string", "format": "date"},
    Kind: {**_TEXT, "description": "A key of `kinds`."},
    Assumption: {**_INDEX, "description": "An index into `assumptions`."},
    Term: {"$ref": "#/$defs/Term"},
    Message: {"$ref": "#/$defs/Message"},
}


def result_schema() -> Schema:
    builder = _Builder()
    of, expression = builder.of, {"$ref": "#/$defs/Expression"}
    values = of(Mapping[str, str | float | Quantity | Message])
    node = {"op": _TEXT, "value": of(float | None), "text": _TEXT, "operands": {"type": "array", "items": expression}}
    builder.definitions |= {
        "Number": {"anyOf": [{"type": "number"}, _object({"number": {"enum": ["inf", "-inf", "nan"]}})]},
        "Term": {"description": "An index into `steps`, or an unnamed expression.", "anyOf": [_INDEX, expression]},
        "Message": _object({"text": _TEXT, "template": _TEXT, "values": values}, ["text"]),
        "Expression": {"anyOf": [_object({"step": _INDEX}), _object(node, ["op", "value"])]},
    }
    worked = {"formula": of(str | None), "expression": {"anyOf": [expression, of(NoneType)]}}
    step = builder.instance(Label, {"value": of(float | None), "unit": _TEXT, **worked})
    added = {
        "format": {"const": FORMAT},
        "verdict": of(Verdict),
        "assumptions": {"type": "array", "items": builder.instance(Assumption)},
        "steps": {"type": "array", "items": step},
        "kinds": {"type": "object", "additionalProperties": builder.instance(Kind)},
    }
    whole = builder.instance(Result, added)
    whole["properties"]["restrictions"] = of(tuple[Message, ...])
    whole["properties"]["counts"] = of(Mapping[str, int])
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "Scantling result",
        "description": "What `scantling check --format json` writes for one model. Values are in SI base units.",
        **whole,
        "$defs": dict(sorted(builder.definitions.items())),
    }


class _Builder:
    def __init__(self) -> None:
        self.definitions: dict[str, Schema] = {}

    def of(self, hint: Any) -> Schema:
        origin, arguments = get_origin(hint), get_args(hint)
        if origin in (Union, UnionType):
            return {"anyOf": [self.of(each) for each in arguments]}
        if origin is Literal:
            return {"enum": list(arguments)}
        if origin is tuple and arguments[-1] is ...:
            return {"type": "array", "items": self.of(arguments[0])}
        if origin is tuple:
            members = [self.of(each) for each in arguments]
            return {"type": "array", "prefixItems": members, "minItems": len(members), "items": False}
        if origin in (Mapping, dict):
            return {"type": "object", "additionalProperties": self.of(arguments[1])}
        if hint in _PLAIN:
            return _PLAIN[hint]
        if issubclass(hint, Enum):
            return {"enum": [member.value for member in hint]}
        if hint.__name__ not in self.definitions:
            self.definitions[hint.__name__] = {}  # a sheet holds exhibits, and is one
            self.definitions[hint.__name__] = self.definition(hint)
        return {"$ref": f"#/$defs/{hint.__name__}"}

    def definition(self, cls: type) -> Schema:
        if cls is Exhibit:
            kinds = [self.instance(each, {"type": {"const": name}}) for name, each in EXHIBITS.items()]
            return {"oneOf": kinds}
        if cls is Quantity:
            return self.instance(cls, {"unit": _TEXT})
        if cls is Finding:
            ends = dict.fromkeys(ENDS, self.of(Quantity | None))
            compared = _object(dict.fromkeys(ENDS, self.of(Term | None)))
            behind = {"steps": self.of(tuple[Term, ...]), "assumptions": self.of(tuple[Assumption, ...])}
            return self.instance(cls, {**ends, "compared": compared, **behind})
        return self.instance(cls)

    def instance(self, cls: type, added: Schema | None = None) -> Schema:
        """Keys that have a default are not required, so that a result stays valid when a later version adds some."""
        declared = {name: self.of(hint) for name, hint in hints_of(cls).items()}
        required = [each.name for each in attrs.fields(cls) if each.default is attrs.NOTHING]
        promised = {Finding: ["rule", "subject", "utilisation", "basis"], Result: ["findings"]}.get(cls, [])
        return _object({**declared, **(added or {})}, [*required, *promised, *(added or {})])


def _object(properties: Schema, required: list[str] | None = None) -> Schema:
    return {"type": "object", "properties": properties, "required": list(properties) if required is None else required}
