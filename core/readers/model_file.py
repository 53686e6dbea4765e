"""A model file into a `Model`."""

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import tomli
from attrs import evolve, field, frozen

from scantling.core.errors import BadValue, Fault, InputError, did_you_mean
from scantling.core.model.fields import keys_of
from scantling.core.model.model import FORMAT, Model
from scantling.core.model.origin import InputFile, Origin
from scantling.core.model.part import Part
from scantling.core.readers.files import decode, open_input
from scantling.core.readers.structure import PartReader
from scantling.core.readers.toml_lines import Address, key_lines


@frozen
class Vocabulary:
    """What plugins add to the model: top-level sections, and rulesets with their options, if any."""

    sections: Mapping[str, type[Part]] = field(factory=dict)
    rulesets: Mapping[str, type[Part] | None] = field(factory=dict)


def read_model(path: Path, vocabulary: Vocabulary) -> Model:
    try:
        file = open_input(path, str(path))
    except BadValue as error:
        raise InputError(Fault(error.problem, error.mend, str(path))) from None
    return build_model(_parse(file), file, vocabulary)


def build_model(document: Mapping[str, Any], file: InputFile, vocabulary: Vocabulary) -> Model:
    """The model that `document` describes. `file` is where it came from, for side files and line numbers."""
    reader = PartReader(file.path.parent)
    entries = reader.entries(document, {**keys_of(Model), **vocabulary.sections, "options": None}, "", ())
    version = entries.get("format")
    if isinstance(version, int) and version > FORMAT:
        problem = f"format {version} is newer than this program's, {FORMAT}"
        raise _located([Fault(problem, "upgrade Scantling", key="format")], reader, file)
    model = reader.assemble(Model, entries, "")
    assert model is not None, "a model has no required key"
    extensions = _extensions(reader, entries, vocabulary)
    for n, name in enumerate(model.rulesets, 1):
        if name.casefold() not in vocabulary.rulesets:
            reader.fault(f"rulesets[{n}]", f'there is no ruleset "{name}"', did_you_mean(name, vocabulary.rulesets))
    if reader.faults:
        raise _located(reader.faults, reader, file)
    origin = Origin((file, *reader.files), document, tuple(reader.inputs), tuple(reader.doubts))
    return evolve(model, extensions=extensions, origin=origin)


def _parse(file: InputFile) -> dict[str, Any]:
    try:
        document = tomli.loads(decode(file))
    except tomli.TOMLDecodeError as error:
        mend = 'a value with a unit goes in quotes, like diameter = "14.5 in"; check quotes, brackets and repeated keys'
        raise InputError(Fault(f"not valid TOML: {error.msg}", mend, file.name, error.lineno)) from None
    except (RecursionError, ValueError) as error:
        raise InputError(Fault(f"not valid TOML: {error}", "check that this is a model file", file.name)) from None
    if not document:
        raise InputError(Fault("the file is empty", "`scantling init` writes a model to start from", file.name))
    return document


def _extensions(
    reader: PartReader, entries: Mapping[str, object], vocabulary: Vocabulary
) -> dict[str, tuple[type[Part], Part | None]]:
    with_options = {name: cls for name, cls in vocabulary.rulesets.items() if cls}
    options = reader.entries(entries.get("options", {}), with_options, "options", reader.addresses.get("options", ()))
    declared = {**vocabulary.sections, **{f"options.{name}": cls for name, cls in with_options.items()}}
    typed = {**entries, **{f"options.{name}": table for name, table in options.items()}}
    return {
        path: (
            cls,
            reader.part(cls, typed[path], path, reader.addresses[path]) if path in typed else reader.absent(cls, path),
        )
        for path, cls in declared.items()
    }


def _located(faults: list[Fault], reader: PartReader, file: InputFile) -> InputError:
    lines = key_lines(decode(file))

    def line_of(key: str) -> int | None:
        """The key's line, or that of the nearest table round it."""
        while key and key not in reader.addresses:
            key = re.sub(r"\.?[^.]*$", "", key, count=1)
        address: Address = reader.addresses.get(key, ())
        while address and address not in lines:
            address = address[:-1]
        return lines.get(address)

    located = (fault if fault.file else evolve(fault, file=file.name, line=line_of(fault.key)) for fault in faults)
    return InputError(*sorted(located, key=lambda fault: (fault.file != file.name, fault.file, fault.line or 0)))
