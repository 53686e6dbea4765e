import json
import math

import numpy as np
import pytest

from tests.harness import EXAMPLES, MODELS, command
from tests.torsion_models import ESPOL, GEARED


def test_json_holds_the_real_shafts_torque(tmp_path):
    """Against a direct solve of the referred system, at 600 rpm."""
    path = tmp_path / "plant.toml"
    path.write_text(GEARED.read_text().replace("[torsion]", '[torsion]\nspeeds = ["600 rpm"]'))
    done = command("analyse", path, "--format", "json")
    torsion = json.loads(done.stdout)["torsion"]
    w, coupling, line = math.tau * 10, 50e3 * (1 + 0.12j), 700e3 / 16
    stiffness = np.array([[coupling, -coupling, 0], [-coupling, coupling + line, -line], [0, -line, line]])
    inertia = np.diag([8, 0.3 + 7 / 16, 60 / 16])
    angles = np.linalg.solve(stiffness - w**2 * inertia + np.diag([0, 0, 1j * w * 1200 / 16]), [0, 0, 250 / 4])
    expected = [50e3 * abs(angles[0] - angles[1]), 4 * line * abs(angles[1] - angles[2])]
    squares = np.sort(np.linalg.eigvals(np.linalg.solve(inertia, stiffness.real)))[1:]
    found = torsion["response"]
    assert done.exit_code == 0
    assert torsion["frequencies_hz"] == pytest.approx(np.sqrt(squares) / math.tau)
    assert found["speeds_rpm"] == [600]
    assert [*found["torque_nm"]["coupling"], *found["torque_nm"]["line"]] == pytest.approx(expected)
    assert found["stress_pa"]["line"] == pytest.approx([16 * expected[1] / math.pi / 0.15**3])
    assert found["orders"][0]["torque_nm"] == {"line": pytest.approx([expected[1]])}


def test_text_shows_the_analysis_and_its_estimates():
    done = command("analyse", ESPOL, "--only", "torsion")
    assert done.exit_code == 0
    for words in (
        "713.1",
        "Holzer table of mode 1",
        "Damped Holzer",
        "1141.1",
        "Lloyd's magnifier",
        "ideal diesel cycle",
    ):
        assert words in done.stdout


def test_frequencies_need_no_excitation(tmp_path):
    done = command("analyse", EXAMPLES / "triple-expansion.toml", "--only", "torsion", "-o", tmp_path / "out.json")
    torsion = json.loads((tmp_path / "out.json").read_text())["torsion"]
    assert done.exit_code == 0
    assert 60 * torsion["frequencies_hz"][0] == pytest.approx(296, rel=0.005)
    assert torsion["missing"] == ["torsion.excitations"]


def test_an_analysis_that_cannot_be_made_says_what_it_needs():
    done = command("analyse", MODELS / "steam-shafts.toml", "--only", "torsion", "-f", "json")
    assert done.exit_code == 3
    assert json.loads(done.stdout)["not_analysed"]["torsion"].startswith("needs steam.")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ((MODELS / "steam-shafts.toml",), "nothing to analyse"),
        ((GEARED, "--only", "torsoin"), 'did you mean "torsion"'),
        ((GEARED, "-o", GEARED), "overwrite an input"),
    ],
)
def test_bad_usage(arguments, words):
    done = command("analyse", *arguments)
    assert done.exit_code == 2
    assert words in done.stderr
