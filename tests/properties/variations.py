"""A shipped example, and the same example changed in one way."""

import copy
import os
import random
from functools import cache
from typing import NamedTuple

import pytest
import tomli

from scantling.core.keys.origin import InputFile
from scantling.core.readers.editing import with_changes
from scantling.core.readers.model_file import build_model
from scantling.core.units.reader import split_quantity
from scantling.examples import example_models
from scantling.plugins.runner import run
from tests.harness import registry

EXHAUSTIVE = bool(os.environ.get("SCANTLING_EXHAUSTIVE"))
every_example = pytest.mark.parametrize("path", example_models(), ids=lambda path: path.stem)


class Outcome(NamedTuple):
    """`findings` are by rule, subject, aspect, condition and, where those repeat, a serial number."""

    model: object
    result: object
    findings: dict


@cache
def _parsed(path):
    return tomli.loads(path.read_text(encoding="utf-8"))


def fewer_cases(path):
    """The changes that leave a sample of an example's cases, since each costs as much as a model of its own."""
    if EXHAUSTIVE or path.stem != "generating-set":
        return {}
    return {
        "torsion.conditions": [{"name": "full load", "loads": ["100 %"]}],
        "torsion.springs.coupling.variants": None,
    }


def as_written(path):
    return copy.deepcopy(_parsed(path))


def document_of(path):
    return with_changes(_parsed(path), fewer_cases(path))


def loaded(path, document):
    return build_model(document, InputFile(path.name, path, b"a = 1"), registry().vocabulary)


def outcome(path, document):
    return judged(loaded(path, document))


def judged(model):
    result = run(model, registry(), exhibits=False)
    findings = {}
    for finding in result.findings:
        name = (finding.rule, finding.subject, str(finding.aspect or ""), finding.condition, 0)
        while name in findings:
            name = (*name[:4], name[4] + 1)
        findings[name] = finding
    return Outcome(model, result, findings)


@cache
def shipped(path):
    return outcome(path, document_of(path))


@cache
def as_shipped(path):
    return loaded(path, as_written(path))


def quantities(path):
    """The numbers that the model file itself holds."""
    keys = set(key_paths(document_of(path), items=True))
    return [each for each in as_shipped(path).origin.inputs if each.quantity and each.key in keys]


def key_paths(held, path="", items=False):
    """Every key, table and listed table. With `items`, the items of plain lists too."""
    if isinstance(held, dict):
        inner = [(f"{path}.{name}".lstrip("."), value) for name, value in held.items()]
    elif isinstance(held, list):
        inner = [
            (f"{path}.{value['name']}" if isinstance(value, dict) and "name" in value else f"{path}[{n}]", value)
            for n, value in enumerate(held, 1)
            if items or isinstance(value, dict)
        ]
    else:
        inner = []
    for key, value in inner:
        yield key
        yield from key_paths(value, key, items)


def scaled(document, inputs, factor):
    changes = {}
    for each in inputs:
        number, unit = split_quantity(each.typed)
        changes[each.key] = f"{number * factor!r} {unit}" if unit else number * factor
    return with_changes(document, changes)


def some(cases, most):
    """A seeded sample; or all of them, if SCANTLING_EXHAUSTIVE is set."""
    cases = list(cases)
    return cases if EXHAUSTIVE or len(cases) <= most else random.Random(1935).sample(cases, most)


def assert_same(one, other, rel=1e-6):
    assert other.result.verdict == one.result.verdict
    assert {name: each.status for name, each in other.findings.items()} == {
        name: each.status for name, each in one.findings.items()
    }
    assert {name: each.utilisation or 0 for name, each in other.findings.items()} == pytest.approx(
        {name: each.utilisation or 0 for name, each in one.findings.items()}, rel=rel, abs=1e-9
    )
