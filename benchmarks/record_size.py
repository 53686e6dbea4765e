"""Time and memory of checking a time record: ten minutes of three axes at 2 kHz, and the longest that are read.

Run as `python benchmarks/record_size.py`. Each case has a process of its own, so that its peak memory is its own.
"""

import io
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pyuff
import scipy.signal
from scipy.io import wavfile

import scantling

MODEL = """
survey.points = [{{ name = "A", category = "free-structure", space = "work-space" }}]
survey.records = [{{ file = "{name}", full_scale = "4 g", directions = {directions} }}]
"""
HEADER = ",".join(["Time (s)", *(f"Acceleration {axis} (m/s^2)" for axis in "xyz"), "Absolute acceleration (m/s^2)"])
# The file, its seconds, its rate, and the share of a step by which its times stray.
CASES = [
    ("phyphox.csv", 600, 2000, 0),
    ("uneven.csv", 600, 2000, 0.1),
    ("record.wav", 600, 2000, 0),
    ("record.uff", 600, 2000, 0),
    ("longest.csv", 1000, 2000, 0.1),
    ("longest.wav", 125, 48_000, 0),
]


def write(path: Path, seconds: int, rate: int, jitter: float) -> None:
    chance, count = np.random.default_rng(1), seconds * rate
    times = (np.arange(count) + chance.uniform(-jitter, jitter, count)) / rate
    frequencies = (17.9, 31.3) if rate > 2000 else (11.3, 17.9, 31.3)
    axes = [0.3 * np.sin(2 * np.pi * f * times) + chance.normal(0, 0.02, count) for f in frequencies]
    if path.suffix == ".csv":
        columns = np.column_stack([times, *axes, np.linalg.norm(axes, axis=0)])
        np.savetxt(path, columns, "%.9E", ",", header=HEADER, comments="")
    elif path.suffix == ".wav":
        wavfile.write(path, rate, (np.column_stack(axes) / 39.2266 * 2**15).astype(np.int16))
    else:
        where = {"rsp_ent_name": "NONE", "rsp_node": 1, "ref_ent_name": "NONE", "ref_node": 0, "ref_dir": 0}
        kinds = {"abscissa_spec_data_type": 17, "ordinate_spec_data_type": 12, "orddenom_spec_data_type": 0}
        form = {"type": 58, "binary": 0, "func_type": 1, "abscissa_spacing": 1, "ordinate_axis_units_lab": "m/s^2"}
        for n, values in enumerate(axes, 1):
            pyuff.UFF(str(path)).write_sets({**where, **kinds, **form, "rsp_dir": n, "x": times, "data": values})


def timed(work: Callable[[], object]) -> float:
    start = time.process_time()
    work()
    return time.process_time() - start


def only_read(path: Path) -> object:
    """The least that any program must do. A WAV file takes no time to read, so its spectrum is added."""
    if path.suffix == ".csv":
        return np.loadtxt(path, delimiter=",", skiprows=1)
    if path.suffix == ".wav":
        return scipy.signal.welch(wavfile.read(io.BytesIO(path.read_bytes()))[1].T.astype(float), nperseg=8192)
    return pyuff.UFF(str(path)).read_sets()


def measure(model: str, record: str) -> None:
    verdicts = []
    first, again = (timed(lambda: verdicts.append(scantling.check(model).verdict)) for _ in range(2))
    # ru_maxrss would count the process that wrote the file.
    megabytes = int(re.findall(r"VmHWM:\s*(\d+)", Path("/proc/self/status").read_text())[0]) / 1024
    beside, size = timed(lambda: only_read(Path(record))), Path(record).stat().st_size / 1e6
    print(
        f"{Path(record).name:12} {size:4.0f} MB: {first:5.2f} s of CPU, {first / beside:4.1f} times {beside:.2f} s; "
        f"again {again:.2f} s; {megabytes:4.0f} MB; {verdicts[0]}"
    )


def main() -> None:
    for name, *size in CASES:
        with tempfile.TemporaryDirectory() as folder:
            record, model = Path(folder, name), Path(folder, "model.toml")
            write(record, *size)
            directions = ["vertical", "horizontal", "longitudinal"][: 2 if size[1] > 2000 else 3]
            model.write_text(MODEL.format(name=name, directions=directions))
            subprocess.run([sys.executable, __file__, model, record], check=True)


if __name__ == "__main__":
    if sys.argv[1:]:
        measure(*sys.argv[1:])
    else:
        main()
