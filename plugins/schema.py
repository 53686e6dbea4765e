"""The model as a JSON Schema, for editors. Units and what one key asks of another are left to the reader."""

import re
from collections.abc import Iterable
from typing import Any

from scantling.core.keys.fields import keys_of
from scantling.core.keys.outline import summary
from scantling.core.keys.values import Form, Key
from scantling.core.model.model import Model
from scantling.core.readers.model_file import Vocabulary

FILE_NAME = "scantling.schema.json"


def model_schema(vocabulary: Vocabulary) -> dict[str, Any]:
    """Draft 7, which TOML editors read."""
    schema = _table(Model)
    options = {name: _section(part) for name, part in vocabulary.rulesets.items() if part}
    schema["properties"] |= {name: _section(part) for name, part in vocabulary.sections.items()}
    schema["properties"]["options"] = {"description": "Options, by ruleset", **_closed(options)}
    schema["properties"]["rulesets"]["items"] = _one_of(vocabulary.rulesets)
    return {"$schema": "http://json-schema.org/draft-07/schema#", "title": "Scantling model", **schema}


def _closed(properties: dict[str, Any]) -> dict[str, Any]:
    """A key in another case is let through, with its value left to the reader."""
    spellings: dict[str, Any] = {"patternProperties": {f"^({_in_any_case(properties)})$": {}}} if properties else {}
    return {"type": "object", "properties": properties, **spellings, "additionalProperties": False}


def _one_of(names: Iterable[str], hyphen: str = "-") -> dict[str, Any]:
    """Editors complete from the list, and accept by the pattern."""
    listed = list(names)
    pattern = rf"^\s*({_in_any_case(listed).replace('-', hyphen)})\s*$"
    return {"type": "string", "anyOf": [{"enum": listed}, {"pattern": pattern}]}


def _in_any_case(names: Iterable[str]) -> str:
    """A schema's patterns have no flag for it."""

    def either(sign: str) -> str:
        if sign.lower() != sign.upper():
            return f"[{sign.lower()}{sign.upper()}]"
        return sign if sign in "-_ " else re.escape(sign)

    return "|".join("".join(map(either, name)) for name in names)


def _section(part: type) -> dict[str, Any]:
    return {**({"description": summary(part)} if summary(part) else {}), **_table(part)}


def _table(part: type) -> dict[str, Any]:
    keys = keys_of(part)
    required = [_present(name) for name, key in keys.items() if key.required]
    return _closed({name: _key(key) for name, key in keys.items()}) | ({"allOf": required} if required else {})


def _present(name: str) -> dict[str, Any]:
    """Asks for the key, unless it is there in some case."""
    return {"if": {"propertyNames": {"not": {"pattern": f"^{_in_any_case([name])}$"}}}, "then": {"required": [name]}}


def _key(key: Key) -> dict[str, Any]:
    units = ", ".join(dict.fromkeys(filter(None, (key.kind.si, key.kind.us, key.kind.technical))))
    schema = {"description": f"{key.meaning} ({key.kind.name}, such as {units})" if units else key.meaning}
    value = {"type": "array", "items": _value(key)} if key.many else _value(key)
    return schema | value | ({} if key.default is None else {"default": key.default})


def _value(key: Key) -> dict[str, Any]:
    if key.part:
        return _table(key.part)
    if key.choices:
        schema = _one_of(map(str, key.choices), "[- _‐‑–]")
        if "_missing_" in vars(key.choices):  # it has other spellings, which only the reader knows
            return {"type": ["string", "number"], "anyOf": [schema["anyOf"][0], {"minLength": 1}]}
        return schema
    if key.form is Form.FLAG:
        return {"type": "boolean"}
    if key.form is Form.SETTINGS:
        return {"type": "object"}
    if key.form is Form.DATE:
        return {"type": "string", "format": "date"}
    if key.form in (Form.TEXT, Form.FILE):
        return {"type": "string", "minLength": 1}
    if key.kind.base:
        return {"type": "string", "pattern": r"[^0-9.,\s]"}  # more than a bare number
    bounds = {
        "exclusiveMinimum": 0 if key.sign == "positive" else None,
        "minimum": 0 if key.sign == "non-negative" and key.least is None else key.least,
        "maximum": key.most,
    }
    numeric = "integer" if key.form is Form.COUNT else "number"
    return {"type": [numeric, "string"], **{name: n for name, n in bounds.items() if isinstance(n, int | float)}}
