"""What import-linter cannot see: names, members, imports inside functions, and circles through a package's front."""

import ast
import builtins
import enum
import graphlib
import math
from functools import cache

import pytest

from tests.fixtures.interface import recorded
from tests.harness import ROOT

HEAVY = {
    *("numpy", "scipy", "matplotlib", "jinja2", "typst", "rich", "babel", "fontTools", "PIL"),
    *("python_calamine", "xlrd", "pyuff", "charset_normalizer", "concurrent.futures.ProcessPoolExecutor"),
}
PUBLIC = {*recorded("37cd8a6"), *recorded("since")}


@cache
def modules():
    trees = {}
    for folder in ("app", "core", "plugins", "rulesets", "report_templates"):
        for file in (ROOT / folder).rglob("*.py"):
            parts = file.relative_to(ROOT).with_suffix("").parts
            name = ".".join(("scantling", *parts[folder == "app" :])).removesuffix(".__init__")
            trees[name] = ast.parse(file.read_text(encoding="utf-8"))
    return trees


def imported(nodes):
    for node in nodes:
        if isinstance(node, ast.ImportFrom):
            yield from (f"{node.module}.{each.name}" for each in node.names)
        elif isinstance(node, ast.Import):
            yield from (each.name for each in node.names)


def module_of(name):
    return name if name in modules() else name.rpartition(".")[0]


@cache
def is_heavy(name):
    if not name.startswith("scantling"):
        return any(name == each or name.startswith(f"{each}.") for each in HEAVY)
    return any(map(is_heavy, imported(modules()[module_of(name)].body)))


def test_no_files_form_a_circle():
    graph = {
        name: {module_of(each) for each in imported(ast.walk(tree)) if each.startswith("scantling")} - {name}
        for name, tree in modules().items()
    }
    assert set(modules()) <= set(graphlib.TopologicalSorter(graph).static_order())


def test_an_import_inside_a_function_puts_off_a_heavy_library():
    late = {
        (name, each)
        for name, tree in modules().items()
        for function in ast.walk(tree)
        if isinstance(function, ast.FunctionDef)
        for each in imported(ast.walk(function))
        if not is_heavy(each)
    }
    assert late <= {("scantling.__main__", "scantling.cli.main")}  # which must follow the handling of Ctrl-C


def test_what_every_check_imports_is_light():
    fronts = ["scantling.api", "scantling.cli.commands.check", "scantling.report_templates.formats"]
    fronts += [name for name in modules() if name.startswith(("scantling.rulesets", "scantling.analyses"))]
    assert [name for name in fronts if is_heavy(name)] == []


def sources(folder):
    return [ast.parse(file.read_text(encoding="utf-8")) for file in (ROOT / folder).rglob("*.py")]


@pytest.mark.parametrize("folder", ["rulesets", "contrib"])
def test_rulesets_import_public_names_only(folder):
    names = {each for tree in sources(folder) for each in imported(ast.walk(tree))}
    ours = {each for each in names if each.startswith("scantling.") and not each.startswith("scantling.rulesets.")}
    assert ours
    assert ours - PUBLIC == set()


def test_rulesets_use_public_members_only():
    """By name alone, so a private member that shares a public one's name would get by."""
    nodes = [node for tree in sources("rulesets") for node in ast.walk(tree)]
    known = {name.rpartition(".")[2].removeprefix("key ") for name in PUBLIC}
    known |= {
        each.partition("=")[0]
        for name in ("37cd8a6", "since")
        for entry in recorded(name).values()
        for each in entry.get("choices", ())
    }
    known |= {name for each in (str, list, dict, set, math, builtins, enum.Enum) for name in dir(each)}
    known |= {node.name for node in nodes if isinstance(node, ast.FunctionDef)}
    known |= {
        target.id
        for node in nodes
        if isinstance(node, ast.ClassDef)
        for each in node.body
        for target in getattr(each, "targets", [getattr(each, "target", None)])
        if target
    }
    assert {node.attr for node in nodes if isinstance(node, ast.Attribute)} - known == set()
