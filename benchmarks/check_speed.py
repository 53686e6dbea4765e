"""Whole checks, as ratios measured side by side: start-up, ESPOL 1 in process, and fleets.

Run as `python benchmarks/check_speed.py [start] [espol] [fleet]`; without names, all three. It needs Linux, and the
two-jobs ratio needs two idle cores. Processes run from cached bytecode, as they do once installed.
"""

import os

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

from scantling.examples import example_models

EXAMPLES = {path.stem: path for path in example_models()}
STEAM = EXAMPLES["triple-expansion"]


class Cost(NamedTuple):
    wall: float
    processor: float
    megabytes: float


def cost(*arguments: object, status: int = 0) -> Cost:
    start = time.perf_counter()
    process = subprocess.Popen([sys.executable, *map(str, arguments)], stdout=subprocess.DEVNULL)
    _, ending, used = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(ending)
    assert process.returncode == status, arguments
    return Cost(time.perf_counter() - start, used.ru_utime + used.ru_stime, used.ru_maxrss / 1024)


def check(*arguments: object) -> Cost:
    return cost("-m", "scantling", "check", *arguments, status=1)


def start_up() -> None:
    pairs = [(check(STEAM), cost("-c", "import opentorsion")) for _ in range(12)][1:]
    for clock in ("wall", "processor"):
        ours, theirs = (statistics.median(getattr(pair[side], clock) for pair in pairs) for side in (0, 1))
        print(f"steam check {ours:.2f} s, import opentorsion {theirs:.2f} s, ratio {ours / theirs:.2f} ({clock})")


def espol() -> None:
    """Every ruleset of the example, with misfiring and exhibits, from the file; openTorsion is already assembled."""
    import numpy as np
    from torsion_plants import OpenTorsion, Plant

    import scantling
    from scantling.core.analysis.torsion.modes import modes

    path = EXAMPLES["espol-1"]
    model = scantling.load(path)
    table, orders = model.torsion, [n / 2 for n in range(1, 25)]
    place = {mass.name: n for n, mass in enumerate(table.masses)}
    plant = Plant(
        [(mass.inertia, mass.damping or 0) for mass in table.masses],
        [(*(place[end] for end in each.between), each.stated_stiffness, each.damping or 0) for each in table.springs],
        [(*(place[end] for end in each.between), 1.0) for each in table.gears],  # the table is referred
        orders,
        {place[mass.name]: [100 / order for order in orders] for mass in table.masses if mass.cylinders},
    )
    theirs = OpenTorsion(plant)
    assert np.allclose(theirs.frequencies()[:3], modes(model).frequencies[:3], rtol=1e-6), "not the same system"
    assert any(each.rule == "iacs-m68/misfiring" and each.utilisation for each in scantling.check(path).findings)
    speeds = np.linspace(400, 1286, 1000) / 60
    spent: list[list[float]] = [[], []]
    for _ in range(9):
        for times, work in zip(
            spent, (lambda: scantling.check(path), lambda: theirs.speed_by_speed(speeds)), strict=True
        ):
            start = time.process_time()
            work()
            times.append(time.process_time() - start)
    ours, sweep = map(statistics.median, spent)
    print(f"ESPOL 1 check {1e3 * ours:.0f} ms, one openTorsion sweep {1e3 * sweep:.0f} ms, ratio {ours / sweep:.3f}")


def fleets() -> None:
    with tempfile.TemporaryDirectory() as top:
        for count in (100, 1000):
            Path(top, str(count)).mkdir()
            for n in range(count):
                text = STEAM.read_text(encoding="utf-8").replace("199.7 psi", f"{200 + n / 100} psi")
                Path(top, str(count), f"ship-{n}.toml").write_text(text, encoding="utf-8")
        check(STEAM)
        print(f"load average {os.getloadavg()[0]:.1f}")
        few, many, shared = check(Path(top, "100")), check(Path(top, "1000")), check(Path(top, "1000"), "--jobs", 2)
    for name, each in (("100 models", few), ("1,000 models", many), ("1,000 on two jobs", shared)):
        print(f"{name:18}{each.wall:6.1f} s, {each.processor:5.1f} s of processor, {each.megabytes:3.0f} MB a process")
    print(f"ten times the models: {many.processor / few.processor:.1f} times the processor time")
    print(f"two jobs: {many.wall / shared.wall:.2f} times as fast")


if __name__ == "__main__":
    # ESPOL 1 comes last, since a child's peak memory is never less than its parent's.
    parts = {"start": start_up, "fleet": fleets, "espol": espol}
    with tempfile.TemporaryDirectory() as cache:
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
        os.environ["PYTHONPYCACHEPREFIX"] = cache
        for name in [name for name in parts if name in sys.argv[1:]] or parts:
            parts[name]()
