"""Past each limit comes a clear refusal, in a process whose memory and processor time are capped."""

import io
import os
import subprocess
import sys
import zipfile

import openpyxl
import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the cap on memory")
CAPPED = """
import resource
resource.setrlimit(resource.RLIMIT_AS, (10**9, 10**9))
resource.setrlimit(resource.RLIMIT_CPU, (15, 15))
from scantling.__main__ import main
main()
"""
SURVEY = 'survey = { readings = "side", category = "machinery" }'
HEADER = "point,velocity (mm/s peak)\n"
SHEET = "xl/worksheets/sheet1.xml"


def workbook(cells="", padding=0):
    book, plain, packed = openpyxl.Workbook(), io.BytesIO(), io.BytesIO()
    book.active.append(HEADER.strip().split(","))
    book.save(plain)
    with zipfile.ZipFile(plain) as old, zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as new:
        for name in old.namelist():
            with new.open(name, "w") as member:
                member.write(old.read(name).replace(b"</sheetData>", f"{cells}</sheetData>".encode()))
                member.writelines([b" " * 10**6] * (padding if name == SHEET else 0))
    return packed.getvalue()


# The model, its side file, and what the refusal says.
CASES = {
    "model size": lambda: ("# a\n" * 1_300_000, "", "larger than 5 MB"),
    "nested tables": lambda: ("a." * 21 + "a = 1", "", "nested more than 20 deep"),
    "nested lists": lambda: ("a = " + "[" * 10**6, "", "nested more than 20 deep"),
    "nested keys": lambda: ("a." * 10**6 + "a = 1", "", "nested more than 20 deep"),
    "faults": lambda: ("".join(f"key{n} = 1\n" for n in range(100_000)), "", "there are more faults"),
    "text": lambda: (f'project.name = "{"a" * 4_000_000}"', "", "longer than 10000 characters"),
    "quantity": lambda: (f'engine.stroke = "{"1" * 4_000_000} m"', "", "longer than 200 characters"),
    "digits": lambda: ("format = " + "1" * 4_000_000, "", "thousands of digits"),
    "side file size": lambda: (SURVEY, "a" * 50_000_001, "larger than 50 MB"),
    "logo size": lambda: ('project.logo = "side"', "a" * 50_000_001, "larger than 50 MB"),
    "rows": lambda: (SURVEY, HEADER + "A,1\n" * 600_000, "more than 500000 rows"),
    "cells": lambda: (SURVEY, HEADER + ("," * 999 + "\n") * 11_000, "more than 10000000 cells"),
    "cells between spaces": lambda: (
        SURVEY,
        HEADER.replace(",", " ") + ("12 " * 999 + "\n") * 16_000,
        "more than 10000000 cells",
    ),
    "masses in a table": lambda: (
        'torsion.file = "side"',
        "name,J (kgm2),K (MNm/rad)\nm,1,\n" + "".join(f"m{n},1,1\n" for n in range(2500)),
        "more than 2500 masses",
    ),
    "masses in the model": lambda: (
        "".join(f'[[torsion.masses]]\nname = "m{n}"\ninertia = "1 kgm2"\n' for n in range(2501)),
        "",
        "more than 2500 masses",
    ),
    "speeds": lambda: ("torsion.speeds = [" + '"90 rpm",' * 10_001 + "]", "", "more than 10000 items"),
    "unpacked size": lambda: (SURVEY, workbook(padding=301), "unpacks to more than 300 MB"),
    "far cell": lambda: (SURVEY, workbook('<row r="400000"><c r="XFD400000"><v>1</v></c></row>'), "reaches XFD400000"),
    "far cell, styled": lambda: (
        SURVEY,
        workbook("<row r='400000'><c s='0' r='XFD400000'><v>1</v></c></row>"),
        "reaches XFD400000",
    ),
}


@pytest.mark.parametrize("case", CASES)
def test_past_a_limit(tmp_path, case):
    model, side, said = CASES[case]()
    (tmp_path / "model.toml").write_text(model)
    (tmp_path / "side").write_bytes(side.encode() if isinstance(side, str) else side)
    ended = subprocess.run(
        [sys.executable, "-c", CAPPED, "check", "model.toml"],
        cwd=tmp_path,
        env={**os.environ, "OPENBLAS_NUM_THREADS": "1"},  # each thread reserves address space
        capture_output=True,
        text=True,
    )
    (tmp_path / "side").unlink()
    assert ended.returncode == 2, ended.stderr[-500:]
    assert said in ended.stderr
    assert len(ended.stderr) < 30_000
