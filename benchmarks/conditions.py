"""A plant with n operating conditions, against n separate checks of the same plants, side by side.

Run as `python benchmarks/conditions.py`. Each side reads its files and checks them: in this process, with and
without the tables and plots of a report, and then by the command.
"""

import os

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import math
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import scantling
from scantling.core.results.restrictions import apart

ROUNDS = 15
# Open clutches, the coupling's stiffness in kN·m/rad, and the lowest speed in rpm.
CONDITIONS = [
    ((), 60, 600),
    (("pump",), 60, 600),
    (("pump", "winch"), 42, 700),
    (("winch",), 60, 600),
    ((), 42, 600),
    (("pump",), 42, 800),
    (("winch",), 75, 600),
    (("pump", "winch"), 75, 900),
]
HEAD = """
rulesets = ["iacs-m68", "maker-limits"]
propeller = {{ blades = 4, inertia = "330 kg*m^2" }}

[engine]
kind = "diesel"
cycle = "four-stroke"
power = "1200 kW"
speed = "1000 rpm"
lowest_speed = "{lowest} rpm"
bore = "220 mm"
stroke = "300 mm"
rod_length = "550 mm"
reciprocating_mass = "42 kg"
firing_order = [1, 5, 3, 6, 2, 4]

[[shafts]]
name = "tail"
role = "propeller"
diameter = "195 mm"
length = "8 m"
tensile_strength = "600 MPa"
feature = "flanged-propeller"
"""


def mass(name: str, inertia: float, more: str = "") -> str:
    return f'[[torsion.masses]]\nname = "{name}"\ninertia = "{inertia} kg*m^2"\n{more}\n'


def spring(name: str, one: str, other: str, more: str) -> str:
    return f'[[torsion.springs]]\nname = "{name}"\nbetween = ["{one}", "{other}"]\n{more}\n'


def gear(one: str, other: str, ratio: float) -> str:
    return f'[[torsion.gears]]\nbetween = ["{one}", "{other}"]\nratio = {ratio}\n'


def plant(without: tuple[str, ...] = (), stiffness: float = 60, lowest: float = 600) -> str:
    """An invented six-cylinder geared diesel, with two clutched take-offs."""
    text = HEAD.format(lowest=lowest)
    for n in range(1, 7):
        text += mass(f"c{n}", 3.2, f"magnifier = 40\ncylinders = [{n}]")
        text += spring(
            f"k{n}", f"c{n}", f"c{n + 1}" if n < 6 else "flywheel", 'stiffness = "20 MN*m/rad"\nloss_factor = 0.02'
        )
    text += mass("flywheel", 70) + mass("hub", 3) + mass("wheel", 40) + mass("screw", 410, "propeller = true")
    limits = 'relative_damping = 1.13\npermitted_torque = "4 kN*m"\npermitted_heat = "0.6 kW"'
    text += spring("coupling", "flywheel", "hub", f'stiffness = "{stiffness} kN*m/rad"\n{limits}')
    text += gear("hub", "wheel", 4) + spring("tail", "wheel", "screw", 'shaft = "tail"\nloss_factor = 0.01')
    for name, inertia in (("pump", 2), ("winch", 5)):
        text += mass(f"{name} gear", 0.3) + gear("hub", f"{name} gear", 0.6667)
        if name not in without:
            text += mass(name, inertia, 'power = "100 kW"')
            text += spring(f"{name} clutch", f"{name} gear", name, 'stiffness = "60 kN*m/rad"\nloss_factor = 0.04')
    return text


def condition(name: int, opened: tuple[str, ...], stiffness: float, lowest: float) -> str:
    text = f'[[torsion.conditions]]\nname = "{name}"\nlowest_speed = "{lowest} rpm"\n'
    text += f"open = {[f'{each} clutch' for each in opened]}\n" if opened else ""
    return text + (
        f'set = {{ "torsion.springs.coupling.stiffness" = "{stiffness} kN*m/rad" }}\n' if stiffness != 60 else ""
    )


def figures(result: scantling.Result, name: str | None) -> dict[tuple[str, ...], tuple[object, float]]:
    return {
        (each.rule, each.subject, str(each.aspect)): (
            (each.status, [str(apart(text)[1]) for text in each.restrictions]),
            each.utilisation or 0,
        )
        for each in result.findings
        if each.condition in (None, name) and each.status != "not-applicable"
    }


def compare(folder: Path, count: int, exhibits: bool) -> None:
    listed, checker = CONDITIONS[:count], scantling.Checker()
    texts = [
        plant() + "".join(condition(n, *each) for n, each in enumerate(listed)),
        *(plant(*each) for each in listed),
    ]
    paths = [folder / f"{n}.toml" for n in range(len(texts))]
    for path, text in zip(paths, texts, strict=True):
        path.write_text(text, encoding="utf-8")
    together, *alone = (checker.check(path, exhibits=exhibits) for path in paths)
    for n, result in enumerate(alone):
        ours, theirs = figures(together, str(n)), figures(result, None)
        assert ours.keys() == theirs.keys(), "not the same checks"
        assert any(each[1] for each in ours.values()), "nothing was judged"
        for check, (outcome, utilisation) in ours.items():
            assert outcome == theirs[check][0], check
            assert math.isclose(utilisation, theirs[check][1], rel_tol=1e-6), check
    what = "with exhibits" if exhibits else "findings only"
    timed(f"{count} conditions, {what}", paths, lambda path: checker.check(path, exhibits=exhibits))
    if not exhibits:
        timed(f"{count} conditions, the command", paths, by_command, 3)


def by_command(path: Path) -> None:
    ended = subprocess.run([sys.executable, "-m", "scantling", "check", path], capture_output=True, check=False)
    assert ended.returncode in (0, 1), ended.stderr


def timed(what: str, paths: list[Path], check: Callable[[Path], object], rounds: int = ROUNDS) -> None:
    """The first path is the one model's. Other work on the machine only ever adds time, so each file's least counts."""
    least = dict.fromkeys(paths, math.inf)
    for path in paths * rounds:
        start = time.perf_counter()
        check(path)
        least[path] = min(least[path], time.perf_counter() - start)
    one, *many = least.values()
    print(f"{what}: one model {one:.2f} s, separate checks {sum(many):.2f} s, ratio {one / sum(many):.2f}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as top:
        for count in (3, 8):
            for exhibits in (True, False):
                compare(Path(top), count, exhibits)
