"""The influence matrix of a shaft line, beside PyCBA's, and its cost as the sections grow.

Run as `python benchmarks/alignment.py`, after `pip install pycba`. PyCBA is under the AGPL, and Scantling does not
depend on it. Each side starts from the line's sizes in memory, and builds its own beam. Times are the least of several.
"""

import os
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import numpy as np
import pycba
from attrs import evolve

import scantling
from scantling.core.analysis.alignment.line import line_of
from scantling.core.analysis.vibration.beam_line import beam_line

EXAMPLE = Path(__file__).parents[1] / "examples" / "aligned-line.toml"


def least(work: Callable[[], object], times: int) -> float:
    taken = []
    for _ in range(times):
        start = time.process_time()
        work()
        taken.append(time.process_time() - start)
    return min(taken)


def ours(model: scantling.Model) -> np.ndarray:
    return line_of(evolve(model)).influence  # a copy has no results yet


def theirs(model: scantling.Model) -> Callable[[], np.ndarray]:
    """One solution for each bearing, raised by a millimetre, on the fewest elements that describe the line."""
    slices, places = beam_line(model), [each.position for each in model.lateral.from_aft]
    x = np.unique(np.round([0, *(each.end for each in slices), *places], 9))
    stiffness = [next(each.bending for each in slices if each.end > middle) for middle in (x[:-1] + x[1:]) / 2]
    held = [2 * int(np.abs(x - place).argmin()) for place in places]
    restraints = [-1 if n in held else 0 for n in range(2 * len(x))]

    def influence() -> np.ndarray:
        columns = []
        for raised in held:
            heights = [1e-3 if n == raised else None for n in range(2 * len(x))]
            beam = pycba.BeamAnalysis(np.diff(x).tolist(), stiffness, restraints, [], D=heights)
            beam.analyze()
            columns.append(beam.beam_results.R * 1e3)
        return np.array(columns).T

    return influence


def stepped(count: int) -> scantling.Model:
    """Forty metres on nine bearings, in shafts of at most 100 sections."""
    shafts = -(-count // 100)
    sections = ", ".join(
        f'{{ length = "{40 / count} m", diameter = "{400 + 7 * (n % 5)} mm" }}' for n in range(count // shafts)
    )
    text = '[lateral]\ntheory = "euler-bernoulli"\n'
    text += "".join(f'[[lateral.bearings]]\nname = "b{n}"\nposition = "{2 + 4.4 * n:.1f} m"\n' for n in range(9))
    for n in range(shafts):
        text += f'[[shafts]]\nname = "s{n}"\nrole = "intermediate"\nplace = {n + 1}\nsections = [{sections}]\n'
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder, "line.toml")).write_text(text)
        return scantling.load(path)


def main() -> None:
    print("Line                 PyCBA, ms  Scantling, ms   Ratio  µs a section  Difference")
    for name, model in {
        "the example": scantling.load(EXAMPLE),
        **{f"{n} sections": stepped(n) for n in (100, 200, 500, 1000)},
    }.items():
        peer, count = theirs(model), len(beam_line(model))
        mine = ours(model)
        difference = np.abs(peer() - mine).max() / np.abs(mine).max()
        slow, fast = least(peer, 5 if count <= 100 else 1), least(lambda model=model: ours(model), 30)
        times = f"{slow * 1e3:>10.0f}{fast * 1e3:>15.2f}{slow / fast:>8.0f}{fast * 1e6 / count:>14.1f}"
        print(f"{name:<20}{times}{difference:>12.0e}")


if __name__ == "__main__":
    main()
