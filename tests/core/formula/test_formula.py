import math
from xml.etree import ElementTree

import pytest
import typst

from scantling.core.errors import FormulaError
from scantling.core.formula import PI, cbrt, computed, constant, given, larger_of, sin, sqrt, step
from scantling.core.formula.dialects import MATHML, TEXT, TYPST
from scantling.core.formula.notation import numeric, symbolic
from scantling.core.keys.gaps import MissingData
from scantling.core.model.ship.shafting import Role, Shaft
from scantling.core.units import FORCE, LENGTH, NUMBER, PRESSURE, Display, System

a, b, c = (computed(name, value, name, kind=NUMBER) for name, value in zip("abc", (2, -3, 5), strict=True))
D = computed("D_p", 0.254, "diameter", kind=LENGTH)
SHAFT = Shaft(name="tail", role=Role.PROPELLER, key_path="shafts.tail")
AWKWARD = [
    a - (b - c), a - (b + c), a / (b * c), a / (b / c), (a + b) * c, (a * c) ** 2, b**2, -(a + b), a * -c,
    a ** (b + c), (a**2) ** 3, (a / c) ** 2, a - b, a / b / c, -(a**2), a * b / c, larger_of(a, b) ** 2,
]  # fmt: skip


@pytest.mark.parametrize("formula", AWKWARD)
def test_both_written_forms_evaluate_to_the_value(formula):
    for written in (symbolic(formula, TEXT), numeric(formula, TEXT, Display())):
        python = written.translate(str.maketrans("−·×", "-**")).replace("^", "**")
        assert eval(python, {"a": 2, "b": -3, "c": 5}) == pytest.approx(formula.value), written


def test_one_object_gives_value_symbols_and_numbers():
    stress = computed("F", 44482.216, "load", kind=FORCE) / (PI * D**2 / 4)
    assert stress.value == pytest.approx(44482.216 / (math.pi * 0.127**2))
    assert stress.kind == PRESSURE
    assert symbolic(stress, TEXT) == "F / (π · D_p^2 / 4)"
    assert numeric(stress, TEXT, Display(System.US)) == "10000 lbf / (π × (10 in)^2 / 4)"


def test_an_empirical_formula_keeps_its_own_units_in_any_report():
    size = (2 * cbrt(D.in_unit("in") * 100)).with_unit("in")
    assert size.value == pytest.approx(0.508)
    assert numeric(size, TEXT, Display(System.SI)) == "2 × ∛(10 × 100) in"


def test_mathml_is_well_formed_and_typst_compiles():
    odd = computed('<"#$_&>', 1, "odd", kind=NUMBER)
    formulas = [*AWKWARD, sqrt(D**2) + constant("3/4 in"), abs(sin(a)) * cbrt(c) * odd]
    for formula in formulas:
        assert (
            ElementTree.fromstring(f"<math>{symbolic(formula, MATHML)}{numeric(formula, MATHML, Display())}</math>")[1]
            is not None
        )
    source = "\n".join(f"$ {symbolic(each, TYPST)} = {numeric(each, TYPST, Display())} $" for each in formulas)
    assert typst.compile(source.encode()).startswith(b"%PDF")


@pytest.mark.parametrize(
    "build",
    [
        lambda: D + 1, lambda: D + D**2, lambda: larger_of(D, a), lambda: sin(D), lambda: a**D, lambda: D > 1,
        lambda: D.in_unit("psi"), lambda: D.with_unit("in"), lambda: step("x", D, "x", kind=FORCE),
        lambda: a / (c - 5), lambda: sqrt(b), lambda: b**0.5, lambda: c**1000, lambda: a * math.inf,
        lambda: computed("x", math.nan, "x", kind=NUMBER),
    ],
)  # fmt: skip
def test_wrong_dimensions_and_arithmetic_are_errors(build):
    with pytest.raises(FormulaError):
        build()


def test_missing_inputs_are_carried_and_all_named():
    ratio = given("l", SHAFT, "length") / given("d", SHAFT, "diameter") + 1
    assert ratio.missing == ("shafts.tail.length", "shafts.tail.diameter")
    with pytest.raises(MissingData):
        assert ratio > 2


def test_defaults_and_estimates_are_recorded():
    formula = given("b", SHAFT, "bore") + given("d", SHAFT, "diameter", otherwise=2 * D)
    assert [(each.ground, each.key) for each in formula.assumptions] == [
        ("default", "shafts.tail.bore"),
        ("estimate", "shafts.tail.diameter"),
    ]
