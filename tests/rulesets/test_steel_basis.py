"""A figure that was checked against no text lowers the basis of the findings that use it."""

import pytest

from tests.harness import EXAMPLES, finding, model_of

BOLTS = "lift.beam_bolts"


@pytest.mark.parametrize(
    ("rule", "subject", "changes", "basis"),
    [
        ("bolt-pretension", "beam_bolts", {}, "cross-checked"),
        ("bolt-pretension", "beam_bolts", {f"{BOLTS}.size": "M20"}, "cross-checked"),
        ("bolt-pretension", "beam_bolts", {f"{BOLTS}.size": "M12"}, "unconfirmed"),
        ("bolt-pretension", "beam_bolts", {f"{BOLTS}.grade": "A490"}, "unconfirmed"),
        ("bolt-bearing", "beam_bolts", {f"{BOLTS}.size": "M20"}, "unconfirmed"),
        ("combined", "piston", {}, "cross-checked"),
        ("combined", "piston", {"lift.piston.steel": "A500-B"}, "unconfirmed"),
    ],
)
def test_basis(rule, subject, changes, basis):
    model = model_of(EXAMPLES / "five-ton-lift.toml", changes)
    assert finding(model, f"aisc-360/{rule}", subject).basis == basis
