"""The forced response against openTorsion, side by side: 24 orders × 1,000 speeds, with agreement checked.

Run as `python benchmarks/torsion_sweep.py [sweep] [process] [growth] [--quick]`; without names, all three.
With `--quick`, openTorsion solves a twentieth of the speeds and its time is multiplied by twenty.
Times are processor time on one thread, the best of several runs where a run is short.
"""

import os

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import json
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from torsion_plants import RATED_RPM, OpenTorsion, Plant, random_plant

import scantling
from scantling.core.analysis.torsion.excitation import excitation
from scantling.core.analysis.torsion.sweep import order_torques, sweep
from scantling.core.analysis.torsion.system import system

SPEEDS_RPM = np.linspace(0.1, 1.05, 1000) * RATED_RPM
SPEEDS = SPEEDS_RPM / 60
SAMPLED = 20 if "--quick" in sys.argv else 1
SCRIPT = """
import numpy as np
from torsion_plants import OpenTorsion, random_plant
OpenTorsion(random_plant(50)).speed_by_speed(np.linspace(100, 1050, 1000) / 60)
"""


def timed(work: Callable[[], Any], seconds: float = 1.0) -> tuple[float, Any]:
    times: list[float] = []
    while sum(times) < seconds:
        answer, start = None, time.process_time()
        answer = work()
        times.append(time.process_time() - start)
    return min(times), answer


def written(plant: Plant, folder: Path) -> Path:
    path = folder / "plant.toml"
    path.write_text(plant.toml(SPEEDS_RPM.tolist()))
    return path


def prepared(plant: Plant) -> scantling.Model:
    """Read and assembled, as openTorsion's assembly is before its clock starts."""
    with tempfile.TemporaryDirectory() as folder:
        model = scantling.load(written(plant, Path(folder)))
    excitation(model)
    return model


def side_by_side() -> None:
    print("plant                 openTorsion  its fastest      ours   ratio  to fastest  with synthesis  difference")
    for masses, branches in ((15, 0), (50, 0), (30, 3), (200, 0)):
        plant = random_plant(masses, branches=branches)
        model, theirs = prepared(plant), OpenTorsion(plant)
        loop, expected = timed(partial(theirs.speed_by_speed, SPEEDS[::SAMPLED]))
        fastest, _ = timed(partial(theirs.all_at_once, SPEEDS[::SAMPLED]))
        ours, found = timed(partial(order_torques, model, SPEEDS, system(model).springs))
        whole, _ = timed(partial(sweep, model, SPEEDS))
        difference = (np.abs(found[:, ::SAMPLED] - expected).max(axis=0) / np.abs(expected).max(axis=0)).max()
        assert difference < 1e-6, difference
        loop, fastest, name = loop * SAMPLED, fastest * SAMPLED, f"{masses} masses, {branches} branches"
        print(
            f"{name:22}{loop:9.2f} s{fastest:11.2f} s{1e3 * ours:7.1f} ms{loop / ours:8.0f}{fastest / ours:12.0f}"
            f"{1e3 * whole:13.1f} ms{difference:12.0e}"
        )


def child(*arguments: object) -> tuple[float, bytes]:
    def spent() -> float:
        return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])

    before = spent()
    done = subprocess.run(
        [sys.executable, *map(str, arguments)], check=True, capture_output=True, cwd=Path(__file__).parent
    )
    return spent() - before, done.stdout


def whole_process() -> None:
    with tempfile.TemporaryDirectory() as folder:
        # Both sides run from cached bytecode, as they do once installed.
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
        os.environ["PYTHONPYCACHEPREFIX"] = folder
        path = written(random_plant(50), Path(folder))
        runs = [child("-m", "scantling", "analyse", path, "--format", "json") for _ in range(5)]
        theirs = min(child("-c", SCRIPT)[0] for _ in range(3))
        del os.environ["PYTHONPYCACHEPREFIX"]
    assert len(json.loads(runs[0][1])["torsion"]["response"]["torque_nm"]["s49"]) == len(SPEEDS)
    ours = min(runs)[0]
    print(f"whole process, 50 masses: script {theirs:.2f} s, analyse {ours:.2f} s, ratio {theirs / ours:.1f}")


def growth() -> None:
    for masses in (125, 250, 500, 1000, 2000):
        print(child(Path(__file__).name, "--masses", masses)[1].decode(), end="")


def one_size(masses: int) -> None:
    model = prepared(random_plant(masses))
    seconds, _ = timed(partial(sweep, model, SPEEDS))
    status = Path("/proc/self/status").read_text()  # ru_maxrss would include the parent's peak
    megabytes = int(status.partition("VmHWM:")[2].split()[0]) / 1024
    print(
        f"{masses:5} masses, synthesised: {seconds:.2f} s, {1e3 * seconds / masses:.2f} ms a mass, {megabytes:.0f} MB"
    )


if __name__ == "__main__":
    parts = {"sweep": side_by_side, "process": whole_process, "growth": growth}
    if "--masses" in sys.argv:
        one_size(int(sys.argv[-1]))
    else:
        for name in [name for name in sys.argv[1:] if name in parts] or parts:
            parts[name]()
