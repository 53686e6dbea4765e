"""A record that is a universal file: time responses in datasets 58 or 58b, with units in dataset 164."""

import math
import re
import tempfile
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
import pyuff

from scantling.core.errors import InputError
from scantling.core.keys.origin import InputFile, RowCount
from scantling.core.keys.values import LARGEST, SMALLEST
from scantling.core.model.ship.reading import Measure
from scantling.core.readers.records.columns import Label, direction_in
from scantling.core.readers.records.remarks import Remark
from scantling.core.readers.records.request import MOST_ROWS, Request, measure_in, seconds_in
from scantling.core.readers.records.samples import Samples, Trace, stated_rail
from scantling.core.readers.records.times import elapsed
from scantling.core.units import STANDARD_GRAVITY

Dataset: TypeAlias = Mapping[str, Any]

_FUNCTION, _UNITS = 58, 164
_TIME_RESPONSE, _TIME, _REAL, _IEEE = 1, 17, (2, 4), 2
_MEASURES = {11: Measure.VELOCITY, 12: Measure.ACCELERATION}
_UNSAID = (0, 1)  # "unknown" and "general"
_FUNCTIONS = {
    **dict.fromkeys((2, 3, 9, 10, 12), "a spectrum"),
    4: "a frequency response",
    6: "a coherence",
    **dict.fromkeys((7, 8), "a correlation"),
}
_AXES = {1: "x", 2: "y", 3: "z"}
_BEGINS = re.compile(rb"    -1 *\r?\n {0,5}58[bB\s]")
_ID_LINES = ("id1", "id2", "id3", "id4", "id5", "ordinate_axis_lab")
_AGAIN = "export it again"


def read_uff(file: InputFile, request: Request) -> Samples:
    request.refuse_keys("a universal file", "sensitivity", "time_unit", "sample_rate")
    functions = _functions(file, request)
    names = _names([each for each, _ in functions])
    chosen = request.chosen(names)
    traces = [_trace(*functions[n], n + 1, names[n], request) for n in chosen]
    if len({functions[n][0].get("rsp_node") for n in chosen}) > 1 and not request.channels:
        listed = ", ".join(f"{n + 1} at node {functions[n][0].get('rsp_node')}" for n in chosen[:30])
        mend = "for each point " + request.give("channels", "[1, 2, 3]")
        raise request.refusal(f"the channels are at several nodes: {listed}", mend)
    remarks = [Remark([text]) for n in chosen for line in _ID_LINES if (text := _said(functions[n][0], line))]
    places = {_said(functions[n][0], "rsp_ent_name") for n in chosen} - {""}
    remarks += [Remark(["Location:", name]) for name in sorted(places)]
    left_out = []
    for n, (function, metres) in enumerate(functions):
        if n not in chosen and function.get("rsp_node") == functions[chosen[0]][0].get("rsp_node"):
            with suppress(InputError), np.errstate(all="ignore"):
                other = _trace(function, metres, n + 1, names[n], request)
                if other.label.measure is Measure.ACCELERATION:
                    left_out.append((other.label, float(other.values.astype(float).mean()) * other.factor))
    count = RowCount(max(len(each.values) for each in traces))
    return Samples(traces, tuple(names), count, remarks=remarks, left_out=tuple(left_out))


def _functions(file: InputFile, request: Request) -> list[tuple[Dataset, float | None]]:
    """Each with the metres in the unit of length that was last declared before it."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "record.uff")  # pyuff reads only from a named file
        path.write_bytes(file.content)
        try:
            opened = pyuff.UFF(str(path))
            sets = [opened.read_sets(n) for n, kind in enumerate(opened.get_set_types()) if kind in (_FUNCTION, _UNITS)]
        except Exception:  # pyuff raises nothing narrower
            raise request.refusal("a dataset 58 or 164 of the universal file is damaged", _AGAIN) from None
    functions, metres = list[tuple[Dataset, float | None]](), None
    for each in sets:
        if each["type"] == _FUNCTION:
            functions.append((each, metres))
        elif SMALLEST <= each["length"] <= LARGEST:
            metres = 1 / each["length"]
        else:
            raise request.refusal("dataset 164 has an impossible unit of length", _AGAIN)
    if len(functions) != len(_BEGINS.findall(file.content)) or not file.content[-200:].rstrip(b"\x1a \r\n").endswith(
        b"-1"
    ):
        raise request.refusal("the universal file is cut short or damaged", _AGAIN)
    if not functions:
        raise request.refusal("the universal file has no dataset 58", "export the time responses")
    return functions


def _axis(function: Dataset) -> str:
    return _AXES.get(abs(function.get("rsp_dir") or 0), "")


def _names(functions: list[Dataset]) -> list[str]:
    axes = list(map(_axis, functions))
    return axes if all(axes) and len(set(axes)) == len(axes) else [str(n + 1) for n in range(len(axes))]


def _trace(function: Dataset, metres: float | None, number: int, name: str, request: Request) -> Trace:
    kind, along = function.get("func_type"), function.get("abscissa_spec_data_type") or 0
    is_in_time = along == _TIME or (kind == _TIME_RESPONSE and along in _UNSAID)
    if kind not in (0, _TIME_RESPONSE) or not is_in_time or function["ord_data_type"] not in _REAL:
        problem = f"channel {number} is {_FUNCTIONS.get(kind or 0, f'of function type {kind}')}, not a time response"
        mend = "export the samples, type the lines as survey.readings, or to leave it out " + request.give(
            "channels", "[1]"
        )
        raise request.refusal(problem, mend)
    values, promised = function["data"], function.get("num_pts")
    if function["binary"] and function.get("fp_format") != _IEEE:
        raise request.refusal(f"channel {number} is not in IEEE floating point", "export it as text")
    if not promised or len(values) != promised or len(function["x"]) != promised:
        raise request.refusal(f"channel {number} has {len(values)} samples, and its header says {promised}", _AGAIN)
    if promised > MOST_ROWS:
        raise request.refusal(f"channel {number} has more than {MOST_ROWS} samples", "split the record")
    unit = _said(function, "abscissa_axis_units_lab") or "s"
    if not (seconds := seconds_in(unit)):
        raise request.refusal(f'the times of channel {number} are in "{unit}"', "export them in seconds")
    measure, factor = _scale(function, metres, number, request)
    label = Label(name, measure, _axis(function), direction_in(_said(function, "id1")))
    return Trace(label, values, factor, elapsed(function["x"], None, seconds, request), stated_rail(request, measure))


def _said(function: Dataset, name: str) -> str:
    text = str(function.get(name) or "").strip(" ()[]")
    return "" if text.upper() == "NONE" else text


def _scale(function: Dataset, metres: float | None, number: int, request: Request) -> tuple[Measure, float]:
    """The unit may be in the channel's label, in dataset 164 or in the model, which settles between the other two."""
    kind, unit = function.get("ordinate_spec_data_type") or 0, _said(function, "ordinate_axis_units_lab")
    labelled, stated = measure_in(unit), request.stated_unit()
    if (
        kind not in (*_MEASURES, *_UNSAID)
        or abs(function.get("rsp_dir") or 0) > 3
        or (unit.upper() not in ("", "EU") and not labelled)
    ):
        problem = f'channel {number}, of data type {kind} in "{unit}", is not an acceleration or velocity along an axis'
        raise request.refusal(problem, "to leave it out " + request.give("channels", "[1]"))
    known = labelled or stated
    measure = _MEASURES.get(kind) or (known[0] if known else None)
    is_in_g = labelled and labelled[1] == STANDARD_GRAVITY and not function.get("ordinate_len_unit_exp")
    declared = (measure, metres) if kind in _MEASURES and measure and metres and not is_in_g else None
    offered = [each for each in (labelled, declared) if each]
    if not (found := stated or next(iter(offered), None)):
        raise request.refusal(f"nothing gives the unit of channel {number}", request.give("unit", '"m/s^2"'))
    agreeing = [math.isclose(each[1], found[1], rel_tol=1e-4) for each in offered]
    if found[0] is not measure or (offered and not (any if stated else all)(agreeing)):
        sources = (
            (labelled, f'its label says "{unit}"'),
            (declared, f"dataset 164 has lengths in units of {metres or 0:g} m"),
            (found[0] is not measure, f"its data type is {measure}"),
            (stated, f'{request.key_of("unit")} is "{request.unit}"'),
        )
        problem = f"the units of channel {number} do not agree: " + ", and ".join(said for has, said in sources if has)
        if stated:
            raise request.refusal(problem, f"correct {request.key_of('unit')}, or remove it")
        can_choose = declared and found[0] is measure
        raise request.refusal(problem, "to choose " + request.give("unit", f'"{unit}"') if can_choose else _AGAIN)
    return found
