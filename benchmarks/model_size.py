"""Time and memory of reading and checking a model as it grows tenfold, in each way that a model can grow.

Run as `python benchmarks/model_size.py`. Each case has a process of its own. Its time is the least of two runs, so
imports are left out, and its memory is the peak of what Python and numpy allocate in a third.
"""

import subprocess
import sys
import tempfile
import time
import tracemalloc
from pathlib import Path

import scantling

EXAMPLES = Path(__file__).parents[1] / "examples"
PLANT = """rulesets = ["iacs-m68"]
engine = {{ kind = "electric", power = "500 kW", speed = "1500 rpm" }}
[[shafts]]
name = "line"
role = "intermediate"
diameter = "140 mm"
steel = "carbon"
tensile_strength = "600 MPa"
feature = "integral-flange"
[torsion]
file = "table.csv"
modal_damping = 0.02
speeds = {speeds}
excitations = [{{ at = "m0", order = 4, amplitude = "950 N*m" }}]
"""


def shafts(count: int, folder: Path) -> str:
    text = (EXAMPLES / "triple-expansion.toml").read_text(encoding="utf-8")
    line = text[text.index('[[shafts]]\nname = "line"') : text.index('[[shafts]]\nname = "tail"')]
    line = line.replace("104 ft", f"{104 / (count - 3):.5f} ft")
    start = text.index('[[shafts]]\nname = "line"')
    copies = "".join(line.replace('"line"', f'"line {n}"') for n in range(count - 3))
    return text[:start] + copies + text[text.index('[[shafts]]\nname = "tail"') :]


def load_cases(count: int, folder: Path) -> str:
    cases = (f'[[lift.cases]]\nname = "case {n}"\neccentricity = "{30 * n / count:.2f} in"\n' for n in range(count - 2))
    return (EXAMPLES / "five-ton-lift.toml").read_text(encoding="utf-8") + "".join(cases)


def masses(count: int, folder: Path, speeds: int = 0) -> str:
    rows = [f"m{n},{60 / count:.5f},{0.05 * count:.2f},{'line' if n == count // 2 else ''}" for n in range(1, count)]
    (folder / "table.csv").write_text("\n".join(["name,inertia (kgm2),stiffness (MNm/rad),shaft", "m0,6,,", *rows]))
    return PLANT.format(speeds=[f"{300 + 1200 * n / speeds:.2f} rpm" for n in range(speeds)])


def speeds(count: int, folder: Path) -> str:
    return masses(15, folder, count)


# How the model grows, and its sizes, the usual one first.
CASES = {shafts: (4, 40, 400), load_cases: (3, 30, 300), masses: (15, 150, 500), speeds: (100, 1000, 10_000)}


def measure(model: str) -> None:
    def timed() -> float:
        start = time.process_time()
        result = scantling.check(scantling.load(model))
        assert not result.counts[scantling.Status.ERROR]
        return time.process_time() - start

    seconds = min(timed(), timed())
    tracemalloc.start()
    timed()
    print(seconds, tracemalloc.get_traced_memory()[1] / 1e6)


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        model = Path(name, "model.toml")
        for grow, counts in CASES.items():
            last = None
            for count in counts:
                model.write_text(grow(count, model.parent), encoding="utf-8")
                seconds, megabytes = map(float, subprocess.check_output([sys.executable, __file__, model]).split())
                ratios = f"×{seconds / last[0]:.1f} time, ×{megabytes / last[1]:.1f} memory" if last else ""
                print(
                    f"{grow.__name__:10} {count:6}  {seconds:6.2f} s of CPU  {megabytes:6.1f} MB  {ratios}", flush=True
                )
                last = seconds, megabytes


if __name__ == "__main__":
    if sys.argv[1:]:
        measure(sys.argv[1])
    else:
        main()
