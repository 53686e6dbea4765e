"""Coverage-guided fuzzing of time records, outside CI: any input gives finite levels or a clear refusal.

python -m tests.fuzz.fuzz_records text|archive|wav|uff|samples -max_total_time=60
"""

# ruff: noqa: PT017

import io
import math
import sys
import tempfile
import warnings
import zipfile
from pathlib import Path

import atheris
import numpy as np

from tests.fuzz.running import fuzz

sys.path.insert(0, str(Path(__file__).parents[2]))

with atheris.instrument_imports(include=["scantling.core.readers.records", "scantling.core.signals", "pyuff"]):
    import pyuff  # noqa: F401

    from scantling.core.errors import InputError
    from scantling.core.keys.origin import InputFile
    from scantling.core.model.ship.reading import Measure
    from scantling.core.readers.records import uff as _uff  # noqa: F401
    from scantling.core.readers.records.analysed import analysed
    from scantling.core.readers.records.formats import is_record
    from scantling.core.readers.records.request import Request
    from scantling.core.signals.clock import steadied
    from scantling.core.signals.levels import levels_of

from tests import records

STATED = [{}, {"unit": "g", "sample_rate": 20.0}, {"time_unit": "ms", "start": 0.1, "end": 3.0, "full_scale": "2 g"}]
WORDS = [
    "time (s)",
    "az (g)",
    "rpm",
    "Range: 2 g",
    "Gain,",
    "dt=5 ms",
    "LPF 9 Hz",
    "Point: ",
    "nan",
    "inf",
    "e308",
    "e-320",
    "12:00:00",
    "# ",
    '"',
    "\n\n",
    "    -1\n",
    "    58b",
]


def assert_finite(levels):
    figures = [levels.duration, levels.rate, levels.missing, levels.peak, levels.rms, levels.peak_velocity]
    figures += [each for pair in (*levels.bands, *levels.lines, *levels.outline) for each in pair]
    assert all(math.isfinite(each) and each >= 0 for each in figures), levels


def read(data, **stated):
    file = InputFile("record", Path("record"), data)
    is_record(file)
    outcome = analysed(file, Request(name="record", key="survey.records[1].file", **stated))
    assert outcome.channels
    assert outcome.count.read
    for _, levels in outcome.channels:
        assert_finite(levels)


def text(data):
    """The first byte chooses what the model states."""
    read(data[1:], **STATED[sum(data[:1]) % len(STATED)])


def archive(data):
    read(data)


def wav(data):
    read(data, full_scale="2 g")


def uff(data):
    read(data)


def samples(data):
    """Pairs of bytes: a step in time, and a value. The first byte chooses the clock's tick and the measure."""
    if pairs := (len(data) - 1) // 2 * (len(data) > 1):
        steps, values = np.frombuffer(data[1 : 1 + 2 * pairs], np.uint8).reshape(-1, 2).T.astype(float)
        times = np.cumsum(np.where(steps > 250, steps**3, steps)) / 10 ** (data[0] % 8)
        assert_finite(levels_of(steadied(times), values, Measure.VELOCITY if data[0] & 8 else Measure.ACCELERATION))


def _seeds(folder):
    times = records.clock(2, 20)
    wave = records.sine(times, 0.5, 3)
    phone = "\n".join(records.phyphox(times[:4], wave[:4], wave[:4], wave[:4], separator=";", mark=","))
    logger = "Logger\ntime,z,rpm\nms,g,\n" + "".join(
        f"{1000 * t:.0f},{a:.2f},900\n" for t, a in zip(times, wave, strict=True)
    )
    clocked = "Timestamp\taz (g)\n" + "".join(
        f"23:59:5{t + 8:.2f}\t{a:.2f}\n" for t, a in zip(times, wave, strict=True)
    )
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as zipped:
        zipped.writestr("Raw Data.csv", phone)
    functions = [records.function(times[:8], wave[:8], binary=n % 2, abscissa_spacing=n // 2) for n in range(4)]
    return {
        text: [bytes([n]) + each.encode() for each in (phone, logger, clocked, "0.1\n0.2\n") for n in range(3)],
        archive: [packed.getvalue()],
        wav: [records.wav(np.column_stack([wave, wave]), 20, bits, bits > 24) for bits in (8, 16, 24, 32)],
        uff: [records.uff(folder, records.units(1.0), each) for each in functions],
        samples: [bytes([n, *(each for k in range(400) for each in (10 + k % n, k * 37 % 256))]) for n in (3, 11)],
    }


def main(name, *options):
    folder = Path(tempfile.mkdtemp(prefix="scantling-fuzz-"))
    target, seeds = next(each for each in _seeds(folder).items() if each[0].__name__ == name)
    warnings.simplefilter("error", RuntimeWarning)

    def one_input(data):
        try:
            target(data)
        except InputError as error:
            assert error.faults
            assert all(fault.problem and fault.mend and (fault.file or fault.key) for fault in error.faults)

    fuzz(one_input, folder, seeds, options, WORDS)


if __name__ == "__main__":
    main(*sys.argv[1:])
