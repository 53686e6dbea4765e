"""The walk-through's model gives what the page says. Its search is narrowed here, to save time."""

import json
import re

import pytest

from tests.harness import ROOT, command

MODEL, TITLE_BLOCK = re.findall(r"```toml\n(.*?)```", (ROOT / "docs" / "walk-through.md").read_text("utf-8"), re.DOTALL)


def test_from_the_data_sheet_to_the_pdf(tmp_path):
    boat = tmp_path / "boat.toml"
    boat.write_text(MODEL)
    first = json.loads(command("check", boat, "--format", "json").stdout)
    (diameter,) = (each for each in first["findings"] if each["rule"] == "iacs-m68/diameter")
    assert diameter["status"] == "fail"
    assert diameter["limit"]["value"] == pytest.approx(0.126 * (400 / 450 * 560 / 760) ** (1 / 3))

    sized = command("size", boat, "--vary", "shafts.tail.diameter=100 mm, 105 mm, 110 mm")
    assert sized.stdout.startswith("shafts.tail.diameter = 110 mm")

    boat.write_text(MODEL.replace('"100 mm"', '"110 mm"').replace("[project]\n", f"[project]\n{TITLE_BLOCK}"))
    assert command("check", boat, "-o", tmp_path / "boat.pdf").exit_code == 0
    assert (tmp_path / "boat.pdf").read_bytes().startswith(b"%PDF")
