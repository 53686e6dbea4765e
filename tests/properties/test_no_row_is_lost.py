"""However a table is disarranged, what it held is read, or the file is refused, or the findings stay open."""

import random

import pytest

import scantling
from scantling.core.analysis.torsion.criticals import natural_frequencies
from scantling.core.errors import InputError
from scantling.core.keys.doubts import Implausible
from tests.harness import model_of
from tests.properties.test_saved_forms import as_csv, as_xlsx, numbers_as
from tests.properties.variations import EXHAUSTIVE

SEEDS = range(40 if EXHAUSTIVE else 4)
POINTS = ["A", "V", "gearbox", "main engine free end", "Point 1", "bearing no 2", "hull", "depth sounder", "12", "#3"]
RENAMED = ["", "x", "value", "Messwert", "2nd try", "Amplitude", "Note", "remarks (old)", "No.", "data (raw)"]
INSERTED = [
    ["Sea trial"],
    ["Second run"],
    [],
    ["Date:", "12/03/2026"],
    ["Note: calm"],
    ["Sea state", "3"],
    ["900 rpm"],
    ["-", "-"],
]
FORMS = [
    as_csv,
    lambda rows: as_csv(rows, ";"),
    lambda rows: as_csv(rows, "\t"),
    lambda rows: as_xlsx(numbers_as(float, rows)),
]


def survey(chance):
    """One row reads 2 g, against a limit of 1."""
    unit, low, high = chance.choice(
        [("g", "0.3", "2"), ("g", "0.3", "2.1"), ("m/s^2", "3", "20"), ("mg", "300", "2000")]
    )
    in_cells = f" {unit}" * (chance.random() < 0.3)
    columns = {"point": POINTS, f"acceleration ({unit} peak)": [low + in_cells]}
    optional = {
        "direction": ["V", "H", "axial"],
        "speed (rpm)": ["900"],
        "frequency (Hz)": ["50"],
        "remarks": ["", "noisy"],
        f"acceleration H ({unit} peak)": [low],
    }
    columns |= {name: cells for name, cells in optional.items() if chance.random() < 0.4}
    header = chance.sample(list(columns), len(columns))
    rows = [[chance.choice(columns[name]) for name in header] for _ in range(chance.randint(2, 5))]
    chance.choice(rows)[header.index(f"acceleration ({unit} peak)")] = high + in_cells
    return header, rows


def disarranged(chance, header, rows):
    lines = [list(header), *rows]
    for _ in range(chance.randint(1, 3)):
        headers = [each for each in lines if not any(each is row for row in rows) and len(each) == len(header)]
        one, place = chance.choice(headers), chance.randint(0, len(lines))
        match chance.choice(["move", "repeat", "rename", "misspell", "insert"]):
            case "move":
                lines = [each for each in lines if each is not one]
                lines.insert(place, one)
            case "repeat":
                lines.insert(place, list(one))
            case "rename":
                one[chance.randrange(len(one))] = chance.choice(RENAMED)
            case "misspell":
                n = chance.randrange(len(one))
                one[n] = one[n][:1] + one[n][2:]
            case "insert":
                lines.insert(place, list(chance.choice(INSERTED)))
    return lines


def loaded(folder, chance, lines, text):
    (folder / "t").write_bytes(chance.choice(FORMS)(lines))
    (folder / "m.toml").write_text(text)
    try:
        return model_of(folder / "m.toml")
    except InputError:
        return None


@pytest.mark.parametrize("seed", SEEDS)
def test_a_failing_reading_never_disappears(tmp_path, seed):
    chance, verdicts, checker = random.Random(seed), set(), scantling.Checker()
    text = 'rulesets = ["bv-vibration"]\nsurvey = { readings = "t", category = "machinery" }'
    for _ in range(100):
        lines = disarranged(chance, *survey(chance))
        model = loaded(tmp_path, chance, lines, text)
        verdicts.add(model and checker.check(model, exhibits=False).verdict)
        assert "compliant" not in verdicts, lines
    assert "non-compliant" in verdicts


@pytest.mark.parametrize("seed", SEEDS)
def test_no_mass_or_spring_disappears(tmp_path, seed):
    chance, text = random.Random(seed), 'torsion.file = "t"'
    header, loads = ["name", "inertia (kgm2)", "stiffness (MNm/rad)"], 0
    for _ in range(50):
        names = chance.choice([["engine", "mass", "shaft", "propeller"], ["1", "2", "3", "4"]])
        springs = chance.choice([["", "4.5", "2", "0.6"], ["4.5", "2", "0.6", ""]])
        rows = [list(row) for row in zip(names, ["6.5", "12", "3", "70"], springs, strict=True)]
        expected = natural_frequencies(loaded(tmp_path, chance, [header, *rows], text))
        lines = disarranged(chance, header, rows)
        model = loaded(tmp_path, chance, lines, text)
        if model and not any(isinstance(each, Implausible) for each in model.origin.doubts):
            assert natural_frequencies(model) == pytest.approx(expected), lines
            loads += 1
    assert loads
