"""A model file into a `Model`."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeAlias, cast

from attrs import evolve, field, frozen

from scantling.core.errors import BadValue, Fault, InputError, did_you_mean
from scantling.core.keys.doubts import Doubt
from scantling.core.keys.fields import keys_of
from scantling.core.keys.origin import Input, InputFile, Origin
from scantling.core.keys.part import Part
from scantling.core.keys.values import read_value
from scantling.core.messages import Message
from scantling.core.model.model import FORMAT, Model
from scantling.core.readers.files import decode, garbled, open_input
from scantling.core.readers.settings import with_settings_read
from scantling.core.readers.structure import PartReader
from scantling.core.readers.toml_lines import Address, key_lines
from scantling.core.readers.toml_text import parse_toml

Extensions: TypeAlias = dict[str, tuple[type[Part], Part | None]]


@frozen
class Reader:
    """Reads models whose file ends in one of `suffixes`.

    `read(file)` gives the tables and values that the model's TOML would, and these are checked in the same way.
    It raises `InputError` for a file that it cannot read.
    """

    suffixes: tuple[str, ...]
    read: Callable[[InputFile], Mapping[str, Any]]


@frozen
class Unread(Part):
    """Stands for a table that may belong to a plugin which did not load. No run that has one is compliant."""


@frozen
class Vocabulary:
    """What plugins add to the model: top-level sections, rulesets with their options, if any, and readers.

    `awaits(what, name, known)` says whether an unknown "ruleset" or "section" may be a broken plugin's.
    """

    sections: Mapping[str, type[Part]] = field(factory=dict)
    rulesets: Mapping[str, type[Part] | None] = field(factory=dict)
    readers: Mapping[str, Reader] = field(factory=dict)
    awaits: Callable[[str, str, Iterable[str]], bool] = lambda what, name, known: False


def read_model(path: Path, vocabulary: Vocabulary) -> Model:
    try:
        file = open_input(path, str(path))
    except BadValue as error:
        raise InputError(Fault(error.problem, error.mend, str(path))) from None
    reader = vocabulary.readers.get(path.suffix.casefold())
    if reader is None:
        return build_model(parse_toml(file), file, vocabulary)
    with _plugin_code(f"the reader of {path.suffix} files", file):
        document = dict(reader.read(file))
    return build_model(document, file, vocabulary)


def build_model(document: Mapping[str, Any], file: InputFile, vocabulary: Vocabulary) -> Model:
    """The model that `document` describes. `file` is where it came from, for side files and line numbers."""
    reader = PartReader(file.path.parent)
    converted = Path(file.name).suffix.casefold() in vocabulary.readers
    known = {**keys_of(Model), **vocabulary.sections, "options": None}
    unread = _awaited(document, known, "section", vocabulary)
    entries = reader.entries(document, {**known, **unread}, "", ())
    if (version := _stated_format(entries)) > FORMAT:
        problem = f"format {version} is newer than this program's, {FORMAT}"
        raise _located([Fault(problem, "upgrade Scantling", key="format")], reader, file, converted)
    model = reader.assemble(Model, entries, "")
    assert model is not None, "a model has no required key"
    extensions = {**_extensions(reader, entries, vocabulary, file), **unread}
    for n, name in enumerate(model.rulesets, 1):
        if name.casefold() not in vocabulary.rulesets and not vocabulary.awaits(
            "ruleset", name.casefold(), vocabulary.rulesets
        ):
            reader.fault(f"rulesets[{n}]", f'there is no ruleset "{name}"', did_you_mean(name, vocabulary.rulesets))
    if not reader.faults:
        _hear_objections(evolve(model, extensions=extensions), reader, file)
    if reader.faults:
        raise _located(reader.faults, reader, file, converted)
    reader.doubts += _decoding_doubts(reader.inputs)
    files, inputs, doubts = (file, *reader.files), tuple(reader.inputs), tuple(reader.doubts)
    origin = Origin(files, document, inputs, doubts, frozenset(reader.read_on_loading), reader.rows)
    model = evolve(model, extensions=extensions, origin=origin)
    if any(condition.set for condition in model.torsion.conditions):
        model, faults = with_settings_read(model, lambda changed: build_model(changed, file, vocabulary))
        if faults:
            raise _located(faults, reader, file, converted)
    return model


def _decoding_doubts(inputs: Iterable[Input]) -> Iterator[Doubt]:
    for each in inputs:
        if word := garbled(each.typed):
            yield Doubt(each.key, Message("“{text}” looks wrongly decoded. Save the model as UTF-8.", text=word))
            return


def _stated_format(entries: Mapping[str, object]) -> int:
    try:
        return cast(int, read_value(keys_of(Model)["format"], entries.get("format", FORMAT)))
    except BadValue:
        return FORMAT  # the fault is told with the others


@contextmanager
def _plugin_code(what: str, file: InputFile) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(*(evolve(fault, file=fault.file or file.name) for fault in error.faults)) from None
    except (Exception, SystemExit) as error:
        problem = f"{what} stopped: {type(error).__name__}: {error}"
        raise InputError(Fault(problem, "check the file, or tell the plugin's author", file.name)) from None


def _awaited(typed: object, known: Mapping[str, object], what: str, vocabulary: Vocabulary) -> Extensions:
    """The tables in `typed` that a broken plugin might have read."""
    entries = typed.items() if isinstance(typed, dict) else ()
    names = (str(name).casefold() for name, value in entries if isinstance(value, dict))
    return {name: (Unread, None) for name in names if name not in known and vocabulary.awaits(what, name, known)}


def _extensions(
    reader: PartReader, entries: Mapping[str, object], vocabulary: Vocabulary, file: InputFile
) -> Extensions:
    with_options = {name: cls for name, cls in vocabulary.rulesets.items() if cls}
    typed_options = entries.get("options", {})
    unread = _awaited(typed_options, vocabulary.rulesets, "ruleset", vocabulary)
    options = reader.entries(typed_options, {**with_options, **unread}, "options", reader.addresses.get("options", ()))
    declared = {**vocabulary.sections, **{f"options.{name}": cls for name, cls in with_options.items()}}
    typed = {**entries, **{f"options.{name}": table for name, table in options.items()}}
    extensions = {f"options.{name}": each for name, each in unread.items()}
    for path, cls in declared.items():
        with _plugin_code(f"reading [{path}]", file):
            if path in typed:
                extensions[path] = cls, reader.part(cls, typed[path], path, reader.addresses[path])
            else:
                extensions[path] = cls, reader.absent(cls, path)
    return extensions


def _hear_objections(model: Model, reader: PartReader, file: InputFile) -> None:
    """What plugins' sections have against the rest of the model."""
    for path, (_, part) in model.extensions.items():
        with _plugin_code(f"checking [{path}]", file):
            for objection in part.objections_in(model) if part else ():
                if isinstance(objection, Doubt):
                    reader.doubts.append(objection)
                else:
                    reader.fault(objection.key, objection.problem, objection.mend)


def _located(faults: list[Fault], reader: PartReader, file: InputFile, converted: bool) -> InputError:
    lines = {} if converted else key_lines(decode(file))

    def line_of(key: str) -> int | None:
        """The key's line, or that of the nearest table round it."""
        while key and key not in reader.addresses:
            key = re.sub(r"\.?[^.]*$", "", key, count=1)
        address: Address = reader.addresses.get(key, ())
        while address and address not in lines:
            address = address[:-1]
        return lines.get(address)

    located = (fault if fault.file else evolve(fault, file=file.name, line=line_of(fault.key)) for fault in faults)
    in_order = sorted(located, key=lambda fault: (fault.file != file.name, fault.file, fault.line or 0))
    return InputError(*in_order, *reader.notes())
