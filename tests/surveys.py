"""Models with a table of readings, for tests."""

from tests.harness import EXAMPLES, model_of

ESPOL = EXAMPLES / "espol-1.toml"
# Shaft rate is a third of engine rate, blade rate 5/3 of it, and firing rate 4 times it.
PLANT = {
    "engine": {"cycle": "four-stroke", "cylinders": 8, "speed": "1200 rpm", "gearbox": {"ratio": 3}},
    "propeller": {"blades": 5},
}
HEADER = "speed (rpm),point,direction,frequency (Hz),displacement (um pk-pk),velocity (mm/s peak),acceleration (g peak)"


def surveyed(folder, rows, changes=None, header=HEADER, **survey):
    """`rows` are lines of the table, separated by white space."""
    (folder / "s.csv").write_text("\n".join([header, *rows.split()]), encoding="utf-8")
    (folder / "m.toml").write_text("format = 1")
    return model_of(folder / "m.toml", {"survey": {"readings": "s.csv", **survey}, **(changes or {})})


def warnings(model):
    return [str(doubt.text) for doubt in model.origin.doubts]
