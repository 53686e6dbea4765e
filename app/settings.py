"""The `[tool.scantling]` table of a `pyproject.toml`."""

from pathlib import Path
from typing import Any

import tomli
from attrs import fields_dict, frozen

from scantling.core.errors import BadValue, Fault, InputError, did_you_mean
from scantling.core.readers.files import decode, open_input
from scantling.core.readers.toml_lines import key_lines
from scantling.core.units import System
from scantling.plugins.registry import PAPERS

_CHOICES = {"units": [*map(str, System)], "paper": list(PAPERS)}


@frozen(kw_only=True)
class Settings:
    """Paths are relative to the file that gives them."""

    plugins: tuple[Path, ...] = ()
    rulesets: tuple[str, ...] = ()
    select: tuple[str, ...] = ()
    ignore: tuple[str, ...] = ()
    strict: bool = False
    language: str | None = None
    units: str | None = None
    paper: str | None = None
    templates: Path | None = None


def read_settings(path: Path, *, required: bool = True) -> Settings:
    """Unless it is `required`, a file that has no such table, or that is not there, gives the defaults."""
    if not required and not path.is_file():
        return Settings()
    try:
        file = open_input(path, str(path))
        if not required and b"scantling" not in file.content.replace(b"\0", b"").lower():
            return Settings()  # another tool's file, whose faults are not ours to tell
        source = decode(file)
        tools = tomli.loads(source).get("tool")
    except BadValue as error:
        raise InputError(Fault(error.problem, error.mend, str(path))) from None
    except tomli.TOMLDecodeError as error:
        mend = "mend it, or give --no-config"
        raise InputError(Fault(f"not valid TOML: {error.msg}", mend, str(path), error.lineno)) from None
    named = [name for name in tools if name.casefold() == "scantling"] if isinstance(tools, dict) else []
    if not named and not required:
        return Settings()
    if len(named) != 1 or not isinstance(tools, dict) or not isinstance(tools[named[0]], dict):
        raise InputError(Fault("there must be one [tool.scantling] table", "add it, or name another file", str(path)))
    values: dict[str, Any] = {}
    faults: list[Fault] = []
    for key, typed in tools[named[0]].items():
        try:
            if key.casefold() in values:
                raise BadValue("the key is given twice", "keep one of them")
            values[key.casefold()] = _value(key.casefold(), typed, path.parent)
        except BadValue as error:
            line = key_lines(source).get(("tool", named[0], key))
            faults.append(Fault(error.problem, error.mend, str(path), line, f"tool.scantling.{key}"))
    if faults:
        raise InputError(*faults)
    return Settings(**values)


def _value(key: str, typed: object, folder: Path) -> object:
    known = fields_dict(Settings)
    if key not in known:
        raise BadValue("unknown key", did_you_mean(key, known))
    if key == "strict":
        if not isinstance(typed, bool):
            raise BadValue("this is not true or false", "write true or false, without quotes")
        return typed
    if known[key].default == ():
        if not isinstance(typed, list) or not all(isinstance(each, str) for each in typed):
            raise BadValue("this is not a list of texts", f'write it like {key} = ["one", "another"]')
        if key != "plugins":
            return tuple(typed)
        for name in typed:
            open_input(folder / name, name)
        return tuple(folder / name for name in typed)
    if not isinstance(typed, str):
        raise BadValue("this is not text", "write one piece of text, in quotes")
    if key in _CHOICES and typed.casefold() not in _CHOICES[key]:
        raise BadValue(f'"{typed}" is not a choice here', did_you_mean(typed, _CHOICES[key]))
    if key == "templates" and not (folder / typed).is_dir():
        raise BadValue(f'there is no folder "{typed}"', "name the folder of your templates, relative to this file")
    return folder / typed if key == "templates" else typed.casefold()
