"""Coverage-guided fuzzing of saved results, outside CI: any file is refused clearly, or can be rendered.

python -m tests.fuzz.fuzz_results -max_total_time=240
"""

# ruff: noqa: PT017

import json
import random
import sys
import tempfile
from pathlib import Path

import atheris
import jinja2
from attrs import evolve

from tests.fuzz.running import fuzz

with atheris.instrument_imports(include=["scantling"]):
    import scantling.report_templates.html
    from scantling.core.errors import InputError
    from scantling.core.results.exhibits import Calculation, Plot, Table
    from scantling.core.results.result_file import read_result
    from scantling.core.results.result_json import result_to_json
    from scantling.plugins.hooks import ReportOptions
    from scantling.report_templates.terminal import plain_text
    from tests.report_templates.specimens import PLANT, WAIVER, checked, example, named_throughout

FOLDER = Path(tempfile.mkdtemp(prefix="scantling-fuzz-"))
NUMBERS = [0, -1, 1, 2, 0.5, 1e308, -1e308, 5e-324, 1e-300, 10**30, 10**400, *({"number": n} for n in ("nan", "inf"))]
TEXTS = ["", " ", "x", "{", "{a}", "{0}", "_", "a_", "a.b[1]", "/", "\0", "<", "0001-01-01", "m", "1", "é" * 300]
OTHERS = [None, True, [], {}, [[]], [None]]


def _seeds():
    """Small ones, or a change would seldom fall on anything new."""
    bare = {"findings": (), "exhibits": (), "drawings": (), "inputs": (), "explanations": {}, "tables": {}}
    for result in (
        checked(source=PLANT + WAIVER),
        named_throughout("x"),
        *map(example, ("inca", "five-ton-lift", "two-stroke")),
    ):
        for finding in result.findings[:: max(len(result.findings) // 5, 1)]:
            yield evolve(result, **{**bare, "findings": (finding,), "inputs": result.inputs[-4:]})
        for kind in (Calculation, Table, Plot):
            alike = [evolve(result, **{**bare, "exhibits": (x,)}) for x in result.exhibits if isinstance(x, kind)]
            yield from alike[:1]
        yield evolve(result, **{**bare, "drawings": result.drawings})


def _places(node):
    for key, inner in node.items() if isinstance(node, dict) else enumerate(node) if isinstance(node, list) else ():
        yield node, key
        yield from _places(inner)


def mutated(data, most, seed):
    """Mostly a change to the tree: one to the bytes would only fail as JSON."""
    chance = random.Random(seed)
    try:
        tree = json.loads(data)
    except ValueError:
        tree = None
    if not (places := list(_places(tree))):
        return chance.choice(SEEDS)
    if chance.random() < 0.05:
        return atheris.Mutate(data, most)
    name = chance.choice(sorted({key if isinstance(key, str) else "" for _, key in places}))
    node, key = chance.choice([(node, key) for node, key in places if (key if isinstance(key, str) else "") == name])
    alike = [other[place] for other, place in places if type(other[place]) is type(node[key])]
    fitting = TEXTS if isinstance(node[key], str) else NUMBERS if isinstance(node[key], int | float) else OTHERS
    if chance.random() < 0.15:
        del node[key]
    else:
        node[key] = json.loads(json.dumps(chance.choice(chance.choice([fitting, fitting, alike, OTHERS]))))
    return json.dumps(tree).encode()[:most]


def _once(compile_template):
    compiled = {}

    def remembered(environment, source, *more):
        if source not in compiled:
            compiled[source] = compile_template(environment, source, *more)
        return compiled[source]

    return remembered


def one_input(data):
    (file := FOLDER / "result.json").write_bytes(data)
    try:
        result = read_result(file)
    except InputError as error:
        assert error.faults
        assert all(fault.problem and fault.file for fault in error.faults)
    else:
        assert plain_text(result).encode()
        assert scantling.report_templates.html.render_html(result, ReportOptions()).encode()


SEEDS = [text for each in _seeds() if len(text := json.dumps(result_to_json(each)).encode()) < 40_000]


def main(*options):
    jinja2.Environment.compile = _once(jinja2.Environment.compile)  # or it would take most of the time
    fuzz(one_input, FOLDER, SEEDS, ["-max_len=60000", "-mutate_depth=2", *options], custom_mutator=mutated)


if __name__ == "__main__":
    main(*sys.argv[1:])
