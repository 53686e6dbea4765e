"""Ring plates of radii `a` and `b` under a load `W` round the inner edge, after Roark as Vela Ruiz quotes him."""

from scantling.plugins import PI, Term, fraction, ln, sqrt, step

M = step("m", fraction(1, 0.3), "Reciprocal of Poisson's ratio")


def flange_thickness(W: Term, a: Term, b: Term, stress: Term) -> Term:
    """The rim is fixed and the inner edge free."""
    relief = (2 * M * b**2 - 2 * b**2 * (M + 1) * ln(a / b)) / (a**2 * (M - 1) + b**2 * (M + 1))
    return _thickness(W, 1 - relief, stress)


def gland_thickness(W: Term, a: Term, b: Term, stress: Term) -> Term:
    """The rim is simply supported and the inner edge fixed."""
    shape = (2 * a**2 * (M + 1) * ln(a / b) + (a**2 - b**2) * (M - 1)) / (a**2 * (M + 1) + b**2 * (M - 1))
    return _thickness(W, shape, stress)


def _thickness(W: Term, shape: Term, stress: Term) -> Term:
    k = step("k", shape, "Factor for the plate's proportions")
    return step("t_min", sqrt(3 * W * k / (2 * PI * stress)), "Thickness needed")
