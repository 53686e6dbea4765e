"""A record's file into the levels of its channels."""

import numpy as np
from attrs import evolve

from scantling.core.keys.origin import InputFile
from scantling.core.keys.values import LARGEST, SMALLEST
from scantling.core.model.ship.channel import Levels
from scantling.core.readers.records.formats import Format, format_of
from scantling.core.readers.records.outcome import Outcome
from scantling.core.readers.records.remarks import Taken, heard
from scantling.core.readers.records.request import MOST_IN_A_CHANNEL, MOST_SAMPLES, Request
from scantling.core.readers.records.samples import Samples, Trace
from scantling.core.readers.records.table import read_table_record
from scantling.core.readers.records.wav import read_wav
from scantling.core.signals.levels import levels_of

_NEARLY_ALL = (0.02, 0.5, 0.98)  # a tachometer misses a pulse now and then


def analysed(file: InputFile, request: Request) -> Outcome:
    samples = _samples(file, request)
    parts = [_judged_part(each, request) for each in samples.traces]
    if sum(part.stop - part.start for part in parts) > MOST_SAMPLES:
        mend = "read fewer channels, or " + request.give("end", '"120 s"')
        raise request.refusal(f"the record has more than {MOST_SAMPLES} samples", mend)
    if any(part.stop - part.start > MOST_IN_A_CHANNEL for part in parts):
        raise request.refusal(f"a channel has more than {MOST_IN_A_CHANNEL} samples", request.give("end", '"120 s"'))
    read = [_levels(each, part, request) for each, part in zip(samples.traces, parts, strict=True)]
    speeds = np.empty(0) if samples.speeds is None else np.abs(samples.speeds[parts[0]])
    speeds = speeds[np.isfinite(speeds)]
    lowest, speed, highest = np.quantile(speeds, _NEARLY_ALL).tolist() if len(speeds) else (0.0, None, 0.0)
    length = max(map(_length, samples.traces))
    cut = request.start or 0.0, min(request.end or length, length)
    return Outcome(
        channels=tuple((each.label, levels) for each, (levels, _) in zip(samples.traces, read, strict=True)),
        names=samples.names,
        count=samples.count,
        doubts=samples.doubts,
        derived=samples.derived,
        speed=speed,
        speed_range=(lowest, highest),
        heard=heard(samples.remarks, [taken for _, taken in read], samples.seconds, request),
        left_out=samples.left_out,
        cut=None if cut == (0, length) else cut,
        shows_gravity=samples.shows_gravity,
    )


def _samples(file: InputFile, request: Request) -> Samples:
    form = format_of(file)
    if form is Format.UFF:
        from scantling.core.readers.records.uff import read_uff

        return read_uff(file, request)
    return read_wav(file, request) if form is Format.WAV else read_table_record(file, form, request)


def _length(trace: Trace) -> float:
    return (len(trace.values) - 1) / trace.clock if isinstance(trace.clock, float) else float(trace.clock[-1])


def _judged_part(trace: Trace, request: Request) -> slice:
    start, end = request.start or 0.0, request.end or np.inf
    if isinstance(trace.clock, float):
        first, last = int(np.ceil(start * trace.clock)), int(min(end * trace.clock + 1, len(trace.values)))
    else:
        first, last = int(np.searchsorted(trace.clock, start)), int(np.searchsorted(trace.clock, end, "right"))
    if first >= last:
        problem = f"this leaves no sample of {request.name}, which lasts {_length(trace):.4g} s"
        raise request.bad_key("start", problem, "count from its first sample")
    return slice(first, last)


def _levels(trace: Trace, part: slice, request: Request) -> tuple[Levels, Taken]:
    with np.errstate(all="ignore"):
        values = (trace.values[part].astype(float) - trace.zero) * trace.factor
    if (greatest := float(np.fmax.reduce(np.abs(values), initial=0))) > LARGEST:
        raise request.refusal(
            f"channel {trace.label.name} has a sample out of all range", "check the file and its unit"
        )
    values[np.abs(values) < SMALLEST] = 0
    times = np.arange(part.start, part.stop) / trace.clock if isinstance(trace.clock, float) else trace.clock[part]
    levels = levels_of(times, values, trace.label.measure)
    if trace.rail is not None and greatest >= trace.rail:
        levels = evolve(levels, is_clipped=True, looks_clipped=False)
    rate = trace.clock if isinstance(trace.clock, float) else levels.rate and len(times) / levels.duration
    return levels, Taken(trace.label.measure, trace.factor, rate, greatest)
