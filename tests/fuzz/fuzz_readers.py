"""Coverage-guided fuzzing of the readers, outside CI: any input gives a value or a clear refusal.

python -m tests.fuzz.fuzz_readers quantity|table|torsion|tors|workbook|xls|model -max_total_time=180
"""

# ruff: noqa: PT017

import io
import math
import sys
import tempfile
import zipfile
from pathlib import Path

import atheris

from tests.fuzz.running import fuzz

with atheris.instrument_imports(include=["scantling"]):
    from scantling.core import units
    from scantling.core.errors import BadValue, InputError
    from scantling.core.keys.origin import InputFile
    from scantling.core.model.ship.reading import Convention, Direction
    from scantling.core.model.ship.survey import Axes, Survey
    from scantling.core.model.ship.torsion import Torsion
    from scantling.core.readers.gas_tables import read_harmonics, read_traces
    from scantling.core.readers.model_file import Vocabulary, build_model
    from scantling.core.readers.survey_table import read_survey
    from scantling.core.readers.toml_text import parse_toml
    from scantling.core.readers.tors import read_tors
    from scantling.core.readers.torsion_files import with_table
    from scantling.core.units.catalogue import UNITS
    from scantling.core.units.expressions import parse_unit
    from scantling.core.units.numbers import decimal_mark
    from scantling.core.units.reader import split_quantity

from tests.core.readers.test_workbook_looks import as_ods, as_xls, as_xlsx
from tests.core.readers.test_workbooks import packed

EXAMPLES = Path(__file__).parents[2] / "examples"
MODELS = Path(__file__).parents[1] / "models"
KINDS = [kind for kind in vars(units).values() if isinstance(kind, units.Kind)]
WORDS = [
    *UNITS,
    *[
        "½",
        "²",
        "⁻¹",
        "×",
        "·",
        "″",
        "′",
        "10^",
        "e308",
        "e-320",
        "GD2",
        "WR²",
        "sq",
        "per",
        "1/",
        ",000",
        ".000",
        "nan",
        "inf",
        "pk-pk",
        "rms",
    ],
]


def quantity(data):
    text = data.decode(errors="replace")
    try:
        dimension = parse_unit(split_quantity(text)[1]).dimension
    except BadValue:
        dimension = None
    for kind in {units.PRESSURE, units.INERTIA, *(each for each in KINDS if each.dimension == dimension)}:
        try:
            value = units.read_quantity(text, kind)
        except BadValue as error:
            assert error.problem
            assert error.mend
        else:
            assert math.isfinite(value)
            decimal_mark(text)
            units.Display.following([(kind, split_quantity(text)[1])]).show(units.Quantity(1.0, kind))


def table(data):
    axes, file = Axes(x=Direction.LONGITUDINAL, z=Direction.VERTICAL), InputFile("table", Path("table"), data)
    read_survey(Survey(readings=file, axes=axes, velocity_convention=Convention.PEAK))


def torsion(data):
    """The first byte chooses the table."""
    file = InputFile("table", Path("table"), data[1:])
    if data[:1] == b"h":
        read_harmonics(file, "key")
    elif data[:1] == b"t":
        read_traces(file, "key")
    else:
        list(with_table(Torsion(key_path="torsion", file=file)).objections())


def tors(data):
    list(read_tors(InputFile("tors", Path("tors"), data), "torsion")[0].objections())


def workbook(data):
    """The first byte chooses the part that the rest replaces, since a mutated archive would only fail its checksum."""
    members, part = PARTS[data[0] % len(PARTS) if data else 0]
    table(packed({**members, part: data[1:]}))


def xls(data):
    table(data)


def model(data):
    file = InputFile("model.toml", EXAMPLES / "model.toml", data)
    build_model(parse_toml(file), file, Vocabulary())


def _members(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def _model_seeds():
    for path in EXAMPLES.glob("*.toml"):
        paragraphs = path.read_bytes().split(b"\n\n")[1:]
        yield from (b"\n".join(paragraphs[n : n + 4]) for n in range(0, len(paragraphs), 2))


ROWS = [["point", "speed (rpm)", "velocity (mm/s)"], ["A", 900, 2.5], [None, "1000", 3]]
LOOKS = {"unit": "in/s", "merge": (1, 0, 2, 0), "hidden": "row"}
XLSX, ODS = (_members(saved(ROWS, note="x 10", **LOOKS)) for saved in (as_xlsx, as_ods))
PARTS = [
    (ODS, "content.xml"),
    *((XLSX, f"xl/{part}.xml") for part in ("worksheets/sheet2", "styles", "workbook", "comments1")),
]
CASES = [path.read_bytes() for path in (MODELS.parent / "cases" / "tables").glob("*.csv")]
SEEDS = {
    quantity: [each.encode() for each in ("14½ in", "1' 2.5\"", "1 500,5 kNm/rad", "4×10^5 N/mm²", "9 kgf·m² GD2")],
    table: [
        *(path.read_bytes()[:400] for path in EXAMPLES.glob("*survey.csv")),
        *(each for each in CASES if b"point" in each),
        b"Point: A\nRun at 900 rpm\nHull no,12\nVelocity mm/s rms\nHz,X,Z\n0,0,0\n1,3,4\n\nNote: x 10, in in/s",
    ],
    torsion: [
        b"mname,J (kgm2),K (MNm/rad),ratio,cylinders,joins\na,1,,,1,\nb,2,3,,,\nc,4,,2.5,,a\n",
        *(b"m" + each for each in CASES if b"nertia" in each),
        b"horder,sine (bar),cosine (bar)\n0.5,1,2\n1,3,-1\n",
        b"tangle (deg),pressure (bar)\n" + b"".join(b"%d,%d\n" % (10 * n, 36 - n) for n in range(36)),
    ],
    tors: [(MODELS / "geared.tors.json").read_bytes()],
    workbook: [bytes([n]) + members[part] for n, (members, part) in enumerate(PARTS)],
    xls: [as_xls(ROWS, **LOOKS)],
    model: list(_model_seeds()),
}


def main(name, *options):
    target = next(each for each in SEEDS if each.__name__ == name)

    def one_input(data):
        try:
            target(data)
        except InputError as error:
            assert error.faults
            assert all(fault.problem and fault.file for fault in error.faults)

    fuzz(one_input, Path(tempfile.mkdtemp(prefix="scantling-fuzz-")), SEEDS[target], options, WORDS)


if __name__ == "__main__":
    main(*sys.argv[1:])
