"""Whatever is listed here has been promised to plugin authors. Add to it with care, and never take from it."""

import ast
from importlib import import_module

import pytest

from scantling.plugins.offer import HOOKS
from tests.harness import ROOT

PUBLIC = {
    "scantling": """
        Checker Finding FleetEntry InputError Model Result Sizing Status Sweep Verdict check check_fleet load
        load_result render size sweep
    """,
    "scantling.plugins": """
        API_VERSION PI Analysis Assumption Axis Band Basis Calculation Callout Doubt Drawing Exhibit Fault Finding
        Ground InputError InputFile Message MissingData Model NotApplicable Objection OutsideScope Part Plot Reader
        ReportFormat ReportOptions Result Role Ruleset Series Shaft Shape Source Span Status Table Term at_least
        at_most between cbrt choice computed constant cos count day decode estimate exp flag fraction given holds
        hookimpl larger_of ln log10 number once_per_model quantity requires_api side_file sin smaller_of sqrt step
        table tables tabulated tan text total unjudged verbatim worst_of
    """,
    "scantling.plugins.testing": "Kit assert_finding",
    "scantling.core.units": """
        ACCELERATION ANGLE AREA DENSITY DISTANCE FORCE FREQUENCY INERTIA LENGTH MASS NUMBER PERCENTAGE POWER PRESSURE
        SECOND_MOMENT SECTION_MODULUS SPEED STANDARD_GRAVITY TIME TORQUE TORSIONAL_STIFFNESS VELOCITY VOLUME Display
        Kind Quantity System read_quantity
    """,
}


@pytest.mark.parametrize("name", PUBLIC)
def test_the_public_names_are_these(name):
    module = import_module(name)
    assert sorted(module.__all__) == sorted(PUBLIC[name].split())
    assert [each for each in module.__all__ if not hasattr(module, each)] == []


def test_the_hooks_are_these_and_each_is_documented():
    hooks = "analyses drawings model_sections readers report_formats rulesets translations"
    assert sorted(HOOKS) == [f"scantling_{name}" for name in hooks.split()]
    page = (ROOT / "docs" / "plugins.md").read_text(encoding="utf-8")
    assert [hook for hook in HOOKS if f"| `{hook}` |" not in page] == []


def test_the_separate_distribution_imports_public_names_only():
    imported = set()
    for file in (ROOT / "contrib").rglob("*.py"):
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom):
                imported |= {f"{node.module}.{each.name}" for each in node.names}
            elif isinstance(node, ast.Import):
                imported |= {each.name for each in node.names}
    ours = {name for name in imported if name.startswith("scantling.")}
    assert ours
    assert ours <= {f"{module}.{name}" for module, names in PUBLIC.items() for name in names.split()}
