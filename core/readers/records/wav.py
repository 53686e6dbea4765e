"""A record that is a WAV file. Its samples are shares of a full scale that only the model can give."""

import io
import re
import struct
import warnings

import numpy as np
from scipy.io import wavfile

from scantling.core.errors import BadValue
from scantling.core.keys.origin import InputFile, RowCount
from scantling.core.keys.values import LARGEST, SMALLEST
from scantling.core.model.ship.reading import Measure
from scantling.core.readers.records.columns import Label
from scantling.core.readers.records.request import Request, measure_in
from scantling.core.readers.records.samples import Samples, Trace
from scantling.core.units.numbers import split_number, tidy

_VOLTS = {"V": 1.0, "mV": 1e-3, "µV": 1e-6, "μV": 1e-6, "uV": 1e-6}
_TAG = 256  # bytes that may follow the last chunk, as an ID3 tag does
_AGAIN = "export it again, as PCM or floating point"


def read_wav(file: InputFile, request: Request) -> Samples:
    request.refuse_keys("a WAV file", "unit", "time_unit", "sample_rate")
    measure, full_scale = _full_scale(request)
    _need_whole(file.content, request)
    try:
        with warnings.catch_warnings(action="ignore"):
            rate, frames = wavfile.read(io.BytesIO(file.content))
    except (ValueError, TypeError, ArithmeticError, NameError, struct.error) as error:
        raise request.refusal(f"cannot read the WAV file: {error}", _AGAIN) from None
    if not frames.size or not rate:
        raise request.refusal("the record has no samples, or no rate", _AGAIN)
    frames = frames.reshape(len(frames), -1)
    names = tuple(str(n + 1) for n in range(frames.shape[1]))
    half, rail = 1.0, None
    if frames.dtype.kind != "f":  # which can go beyond its full scale
        half = 2.0 ** (8 * frames.itemsize - 1)
        rail = full_scale * min(0.999, 1 - 1.5 / half)
    zero = half if frames.dtype.kind == "u" else 0.0
    traces = [
        Trace(Label(names[n], measure), np.asarray(frames[:, n]), full_scale / half, float(rate), rail, zero)
        for n in request.chosen(names)
    ]
    return Samples(traces, names, RowCount(len(frames)), shows_gravity=False)


def _need_whole(content: bytes, request: Request) -> None:
    """A recorder that stops before it has written the sizes leaves samples that no reader would see."""
    order, place, chunks = ">" if content.startswith(b"RIFX") else "<", 12, []
    while re.fullmatch(rb"(?s)[ -~]{4}....", head := content[place : place + 8]) and not head.startswith(
        (b"TAG", b"ID3\3", b"ID3\4")
    ):
        size = struct.unpack(f"{order}I", head[4:])[0]
        place += 8 + size + size % 2
        chunks.append(head[:4])
    if not -1 <= len(content) - place <= _TAG or chunks.count(b"data") != 1:
        raise request.refusal("the WAV file is cut short, or its header does not cover all its samples", _AGAIN)


def _full_scale(request: Request) -> tuple[Measure, float]:
    """What a sample at the end of the range stands for, in SI."""
    if not request.full_scale:
        example = '"5 V" beside sensitivity = "100 mV/g", or else "16 g"'
        raise request.refusal("a WAV file does not say what its samples stand for", request.give("full_scale", example))
    size, unit = _amount(request, "full_scale")
    if unit not in _VOLTS:
        if not (measured := measure_in(unit)):
            problem = f'"{request.full_scale}" is not a voltage, an acceleration or a velocity'
            raise request.bad_key("full_scale", problem, 'write it like "5 V" or "16 g"')
        if request.sensitivity:
            raise request.bad_key("sensitivity", "full_scale is not a voltage", "give it in V, or remove this key")
        return measured[0], size * measured[1]
    if not request.sensitivity:
        problem = "a voltage needs the sensor's sensitivity"
        raise request.bad_key("full_scale", problem, request.give("sensitivity", '"100 mV/g"'))
    output, ratio = _amount(request, "sensitivity")
    volts, _, per = (each.strip() for each in ratio.partition("/"))
    if volts not in _VOLTS or not (measured := measure_in(per.removeprefix("(").removesuffix(")"))):
        problem = f'"{request.sensitivity}" is not a voltage for an acceleration or a velocity'
        raise request.bad_key("sensitivity", problem, 'write it like "100 mV/g", "10.2 mV/(m/s^2)" or "20 mV/(mm/s)"')
    return measured[0], size * _VOLTS[unit] / (output * _VOLTS[volts]) * measured[1]


def _amount(request: Request, name: str) -> tuple[float, str]:
    try:
        size, unit = split_number(tidy(getattr(request, name)).lstrip("± "))
    except BadValue as error:
        raise request.bad_key(name, error.problem, error.mend) from None
    if not SMALLEST <= size <= LARGEST:
        raise request.bad_key(name, f'"{getattr(request, name)}" is impossible here', "give a value above zero")
    return size, unit
