"""A closed pipe, Ctrl-C, a full disk or a crash leaves no traceback, no half-written file and no verdict's status."""

import errno
import io
import os
import signal
import stat
import subprocess
import sys

import pytest

from scantling.cli import main
from scantling.cli.output import write_file
from scantling.core.errors import InputError
from scantling.report_templates.fleet_index import line_of
from tests.harness import EXAMPLES, MODELS, command
from tests.plugins.yard import PRELUDE, YARD

pytestmark = pytest.mark.skipif(os.name != "posix", reason="signals and resource limits are POSIX's")
MODEL = MODELS / "steam-shafts.toml"
OLD_REPORT = '{"format": 1, "verdict": "compliant"}'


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
    report.write_text(OLD_REPORT)
    prelude = f"sys.addaudithook(lambda event, arguments: {moment} and signal.raise_signal(signal.SIGINT))"
    ended = scantling("check", MODEL, "-o", report, prelude=prelude)
    assert ended.returncode in (130, -signal.SIGINT)
    assert ended.stderr == ""
    assert [each.read_text() for each in tmp_path.iterdir()] == [OLD_REPORT]


FULL_AT_1000_BYTES = (
    "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)); sys.dont_write_bytecode = 1"
)


def test_a_full_disk_keeps_the_old_report(tmp_path):
    report = tmp_path / "report.json"
    report.write_text(OLD_REPORT)
    ended = scantling("check", MODEL, "-o", report, prelude=FULL_AT_1000_BYTES)
    assert ended.returncode == 2
    assert "report.json: cannot write the file" in ended.stderr
    assert [each.read_text() for each in tmp_path.iterdir()] == [OLD_REPORT]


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


@pytest.mark.parametrize(
    "arguments",
    [
        ["check", MODEL],
        ["check", MODEL, "--watch"],
        ["check", MODEL, MODEL.with_name("geared-drive.toml")],
        ["analyse", MODEL],
        ["size", MODEL, "--vary", "shafts.tail.diameter"],
        ["sweep", MODEL, "--vary", "shafts.tail.diameter"],
        ["diff", MODEL, MODEL],
    ],
    ids=lambda arguments: f"{arguments[0]}-{len(arguments)}",
)
@pytest.mark.parametrize("error", [KeyError("x"), EOFError(), OSError(errno.EINVAL, "Invalid"), BaseException("panic")])
def test_an_internal_error_is_no_verdict(monkeypatch, arguments, error):
    def crash(*_):
        raise error

    monkeypatch.setattr("scantling.checker.read_model", crash)
    ended = command(*arguments)
    assert ended.exit_code == 70
    assert f"internal error: {type(error).__name__}" in ended.stderr
    assert "please report it" in ended.stderr
    assert "Traceback" not in ended.stderr


@pytest.mark.parametrize("jobs", [1, 2])
def test_an_internal_error_in_a_fleet_stops_no_other_model(tmp_path, monkeypatch, jobs):
    # House rules are loaded in every worker, however it was started, so they can break the program there.
    monkeypatch.setattr("scantling.cli.jobs.line_of", line_of)
    (tmp_path / "breaks.py").write_text(
        PRELUDE
        + YARD
        + "import scantling.cli.jobs as jobs\nfrom scantling.report_templates.fleet_index import line_of\n"
        "jobs.line_of = lambda path, *more: 1 / 0 if 'geared' in path.name else line_of(path, *more)"
    )
    ended = command("check", MODELS, "-j", jobs, "--plugin", tmp_path / "breaks.py")
    assert ended.exit_code == 70
    assert "geared-drive.toml: internal error: ZeroDivisionError" in ended.stderr
    assert "Internal error: 1, Non-compliant: 2" in ended.stdout


def test_the_traceback_is_there_for_the_asking(monkeypatch):
    monkeypatch.setenv("SCANTLING_TRACEBACK", "1")
    monkeypatch.setattr("scantling.checker.read_model", None)
    assert "Traceback" in command("check", MODEL).stderr


def test_a_broken_installation_is_no_verdict():
    ended = scantling("check", MODEL, prelude="sys.modules['click'] = None")
    assert ended.returncode == 70
    assert "install Scantling again" in ended.stderr


def test_a_backend_of_matplotlib_that_is_not_installed_is_not_needed(tmp_path, monkeypatch):
    monkeypatch.setenv("MPLBACKEND", "not-installed")
    ended = scantling("check", EXAMPLES / "inca.toml", "-o", tmp_path / "inca.html")
    assert ended.stderr == ""
    assert "figure_1" in (tmp_path / "inca.html").read_text(encoding="utf-8")


class Terminal(io.BytesIO):
    def isatty(self):
        return True


@pytest.mark.parametrize("encoding", ["cp1252", "iso-8859-2"])
def test_a_terminal_that_is_not_utf_8(monkeypatch, encoding):
    monkeypatch.setenv("COLUMNS", "200")
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(screen := Terminal(), encoding))
    with pytest.raises(SystemExit, match=r"^1$"):
        main(["check", str(MODEL), "--set", "project.name=海"])
    sys.stdout.flush()
    assert b">= 15.399 in" in screen.getvalue()
    assert rb"\u6d77: NON-COMPLIANT" in screen.getvalue()


def test_a_closed_pipe_as_windows_tells_it():
    prelude = (
        "import io\nclass Closed(io.RawIOBase):\n    writable = lambda self: True\n"
        "    def write(self, data):\n        if os.path.samestat(os.fstat(1), os.stat(os.devnull)): return len(data)\n"
        "        raise OSError(22, 'Invalid argument')\nsys.stdout = io.TextIOWrapper(io.BufferedWriter(Closed()))"
    )
    ended = scantling("check", MODEL, prelude=prelude)
    assert (ended.returncode, ended.stderr) == (141, "")
