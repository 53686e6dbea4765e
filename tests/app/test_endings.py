"""A closed pipe, Ctrl-C or a full disk leaves no traceback, no half-written file and no verdict's exit status."""

import os
import signal
import stat
import subprocess
import sys

import pytest

from scantling.cli.output import write_file
from scantling.core.errors import InputError
from tests.harness import EXAMPLES, MODELS, command

pytestmark = pytest.mark.skipif(os.name != "posix", reason="signals and resource limits are POSIX's")
MODEL = MODELS / "steam-shafts.toml"


def scantling(*arguments, prelude="", **streams):
    program = f"import os, signal, sys\n{prelude}\nfrom scantling.__main__ import main\nmain()"
    return subprocess.run(
        [sys.executable, "-c", program, *map(str, arguments)],
        stderr=subprocess.PIPE,
        text=True,
        timeout=120,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a background job inherits it ignored
        **{"stdout": subprocess.PIPE, **streams},
    )


@pytest.mark.parametrize("arguments", [["check", MODEL], ["check", MODEL, "-f", "json"], ["rules"], ["--help"]])
def test_a_closed_pipe(arguments):
    reading, writing = os.pipe()
    os.close(reading)
    ended = scantling(*arguments, stdout=writing)
    os.close(writing)
    assert (ended.returncode, ended.stderr) == (141, "")


@pytest.mark.parametrize(
    "moment",
    [
        "event == 'import' and 'scantling.core.model' in arguments[0]",
        "event == 'import' and arguments[0].startswith('scantling.rulesets.lloyds_1935.')",
        "event == 'open' and str(arguments[0]).endswith('steam-shafts.toml')",
        "event == 'os.rename' and str(arguments[0]).endswith('.partial')",
    ],
    ids=["starting", "loading plugins", "reading", "writing"],
)
def test_ctrl_c(tmp_path, moment):
    report = tmp_path / "report.json"
    report.write_text("the old report")
    prelude = f"sys.addaudithook(lambda event, arguments: {moment} and signal.raise_signal(signal.SIGINT))"
    ended = scantling("check", MODEL, "-o", report, prelude=prelude)
    assert ended.returncode in (130, -signal.SIGINT)
    assert ended.stderr == ""
    assert [each.read_text() for each in tmp_path.iterdir()] == ["the old report"]


FULL_AT_1000_BYTES = (
    "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)); sys.dont_write_bytecode = 1"
)


def test_a_full_disk_keeps_the_old_report(tmp_path):
    report = tmp_path / "report.json"
    report.write_text("the old report")
    ended = scantling("check", MODEL, "-o", report, prelude=FULL_AT_1000_BYTES)
    assert ended.returncode == 2
    assert "report.json: cannot write the file" in ended.stderr
    assert [each.read_text() for each in tmp_path.iterdir()] == ["the old report"]


@pytest.mark.parametrize("unbuffered", ["", "1"])
def test_a_full_disk_under_standard_output(tmp_path, monkeypatch, unbuffered):
    monkeypatch.setenv("PYTHONUNBUFFERED", unbuffered)
    with (tmp_path / "out").open("w") as stream:
        ended = scantling("check", MODEL, "-f", "json", prelude=FULL_AT_1000_BYTES, stdout=stream)
    assert ended.returncode == 2
    assert ended.stderr.startswith("error: cannot write the output")
    assert ended.stderr.count("\n") == 1


@pytest.mark.parametrize("target", ["inca.toml", "inca-survey.csv", "link.json"])
def test_no_input_is_overwritten(tmp_path, target):
    inputs = {name: (EXAMPLES / name).read_bytes() for name in ("inca.toml", "inca-survey.csv")}
    for name, content in inputs.items():
        (tmp_path / name).write_bytes(content)
    (tmp_path / "link.json").symlink_to("inca-survey.csv")
    ended = command("check", tmp_path / "inca.toml", "-f", "json", "-o", tmp_path / target)
    assert ended.exit_code == 2
    assert "would overwrite an input" in ended.stderr
    assert {name: (tmp_path / name).read_bytes() for name in inputs} == inputs


@pytest.mark.parametrize(("name", "said"), [("file/report.html", "its folder is a file"), ("x" * 300, "too long")])
def test_an_output_that_cannot_be_written(tmp_path, name, said):
    (tmp_path / "file").touch()
    with pytest.raises(InputError, match=said):
        write_file(tmp_path / name, "text")


def test_a_replaced_file_keeps_its_mode(tmp_path):
    (tmp_path / "private").touch(mode=0o600)
    write_file(tmp_path / "private", "text")
    assert stat.S_IMODE((tmp_path / "private").stat().st_mode) == 0o600
