"""Models with time records whose answers are known in closed form, for tests."""

import math
import struct

import numpy as np
import pyuff

import scantling
from tests.harness import finding, model_of

G = 9.80665
BV, ISO = "bv-vibration/acceleration", "iso-habitability/iso-20283-5"
PHYPHOX = ["Time (s)", *(f"Acceleration {axis} (m/s^2)" for axis in "xyz"), "Absolute acceleration (m/s^2)"]
VERTICAL = ["time (s)", "vertical acceleration (m/s^2)"]
CABIN = {"points": [{"name": "cabin", "space": "crew-accommodation"}]}  # 3.5 mm/s


def clock(seconds=12, rate=400):
    return np.arange(round(seconds * rate)) / rate


def sine(times, peak, frequency=23.7, phase=1.0):
    return peak * np.sin(math.tau * frequency * times + phase)


def wm(frequency):
    """Of acceleration: the size of ISO 2631-2's transfer function."""
    s, low, high = 1j * frequency, 10**-0.1, 100
    limits = s**2 / (s**2 + math.sqrt(2) * low * s + low**2) * high**2 / (s**2 + math.sqrt(2) * high * s + high**2)
    return abs(limits / (1 + math.tau * s * 0.028))


def for_level(level, frequency):
    """The peak acceleration of a sine that has this weighted rms velocity."""
    return level / 0.028 / wm(frequency) * math.sqrt(2)


def lines_of(headings, *columns, separator=",", mark="."):
    rows = (
        separator.join(f"{cell:.9E}" for cell in row).replace(".", mark) for row in np.column_stack(columns).tolist()
    )
    return [separator.join(f'"{each}"' for each in headings), *rows]


def phyphox(times, x, y, z, **style):
    return lines_of(PHYPHOX, times, x, y, z, np.sqrt(x**2 + y**2 + z**2), **style)


def wav(shares, rate=400, bits=16, floating=False):
    """`shares` of the full scale, with a column for each channel."""
    frames, width = np.asarray(shares).reshape(len(shares), -1), bits // 8
    if floating:
        data = frames.astype(f"<f{width}").tobytes()
    else:
        half = 2 ** (bits - 1)
        counts = np.clip(np.round(frames * half), -half, half - 1).astype("<i8") + (half if bits == 8 else 0)
        data = counts.reshape(-1, 1).view(np.uint8)[:, :width].tobytes()
    block = width * frames.shape[1]
    form = struct.pack(
        "<4sIHHIIHH", b"fmt ", 16, 3 if floating else 1, frames.shape[1], rate, rate * block, block, bits
    )
    body = b"WAVE" + form + struct.pack("<4sI", b"data", len(data)) + data
    return struct.pack("<4sI", b"RIFF", len(body)) + body


def function(times, values, **changes):
    """A dataset 58."""
    where = {"rsp_ent_name": "NONE", "rsp_node": 1, "rsp_dir": 3, "ref_ent_name": "NONE", "ref_node": 0, "ref_dir": 0}
    kinds = {"abscissa_spec_data_type": 17, "ordinate_spec_data_type": 12, "orddenom_spec_data_type": 0}
    form = {"type": 58, "binary": 0, "func_type": 1, "abscissa_spacing": 1, "ordinate_axis_units_lab": "m/s^2"}
    return {**where, **kinds, **form, "x": times, "data": values, **changes}


def units(per_metre):
    """A dataset 164."""
    return {"type": 164, "units_code": 9, "length": per_metre, "force": 1.0, "temp": 1.0, "temp_offset": 0.0}


def uff(folder, *datasets):
    (path := folder / "written.uff").write_bytes(b"")
    for each in datasets:
        pyuff.UFF(str(path)).write_sets(each, mode="add")
    return path.read_bytes()


def written(folder, name, content):
    (folder / name).write_bytes(content if isinstance(content, bytes) else "\n".join([*content, ""]).encode())
    return name


def modelled(folder, survey, changes=None):
    (folder / "m.toml").write_text("format = 1")
    survey = survey if "points" in survey else {"category": "machinery", **survey}
    return model_of(folder / "m.toml", {"survey": survey, **(changes or {})})


def recorded(folder, content, survey=None, changes=None, name="r.csv", **record):
    return modelled(
        folder, {"records": [{"file": written(folder, name, content), **record}], **(survey or {})}, changes
    )


def peak(model):
    return finding(model, BV).actual.value


def checked(model, rule=BV):
    """With the doubts applied."""
    (only,) = (each for each in scantling.check(model, rulesets=[rule.partition("/")[0]]).findings if each.rule == rule)
    return only


def notes(found):
    return " ".join(map(str, found.notes))
