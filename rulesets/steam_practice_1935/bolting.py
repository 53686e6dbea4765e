"""Bolts in tension and caps in bending, as main bearings, rods and couplings share them."""

from scantling.plugins import PI, Finding, OutsideScope, Part, Term, at_least, at_most, given, sqrt, step, tabulated


def bolt_stress(joint: Part, load: Term, diameter: Term) -> Finding:
    """The article's Table 2 of bolt loads is lost. Its one quoted row, 9.21 in² at the root of a 3¾ in bolt with
    four threads to the inch, is the root area of a 60° thread; it is used with that row's safety factor of 10."""
    root = step("d_r", diameter - 1.299 * given("p", joint, "thread_pitch"), "Diameter at the root of the thread")
    if root.si is not None and root <= 0:
        raise OutsideScope("The thread is too coarse for this bolt; check thread_pitch.")
    area = step("A_r", PI * root**2 / 4, "Area at the root of the thread")
    stress = step("f", load / area, "Stress at the root of the thread")
    return at_most(stress, given("σ_b", joint, "bolt_tensile_strength") / tabulated("n", 10, "Safety factor"))


def cap_thickness(cap: Part, load: Term) -> Finding:
    """A rectangular beam under the moment W l / 6."""
    f = step("f", given("σ_B", cap, "tensile_strength") / tabulated("n", 10, "Safety factor"), "Working stress")
    required = sqrt(load * given("l_b", cap, "bolt_spacing") / (f * given("B", cap, "width")))
    return at_least(given("h", cap, "thickness"), required)
