import sys
from itertools import count
from textwrap import dedent

import pytest

from tests.plugins.yard import MODEL, PRELUDE

_modules = count()


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """An empty working directory but for model.toml, which meets Lloyd's rules."""
    here = tmp_path / "work"
    here.mkdir()
    (here / "model.toml").write_text(MODEL)
    monkeypatch.chdir(here)
    return here


@pytest.fixture
def house(folder):
    def write(source, name="yard.py"):
        (folder / name).write_text(PRELUDE + dedent(source), encoding="utf-8")
        return name

    return write


@pytest.fixture
def install(tmp_path, monkeypatch):
    """Put a distribution with one entry point on the path, as pip would."""
    site = tmp_path / "site"
    site.mkdir()
    modules = []

    def put(name, source):
        modules.append(module := f"installed_plugin_{next(_modules)}")
        (site / f"{module}.py").write_text(PRELUDE + dedent(source), encoding="utf-8")
        info = site / f"{module}-2.5.dist-info"
        info.mkdir()
        (info / "METADATA").write_text(f"Metadata-Version: 2.1\nName: dist-{name}\nVersion: 2.5\n")
        (info / "entry_points.txt").write_text(f"[scantling]\n{name} = {module}\n")
        monkeypatch.syspath_prepend(site)

    yield put
    for module in modules:
        sys.modules.pop(module, None)
