import json
import re
import signal
import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from urllib.parse import unquote

import pytest

import scantling
from tests.harness import MODELS, command
from tests.plugins.yard import HOOK, PRELUDE, YARD

FAILS = (MODELS / "steam-shafts.toml").read_text()
PASSES = FAILS.replace("15 1/4", "16")
VERDICTS = ["non-compliant", None, "compliant", "compliant"]


@pytest.fixture
def fleet(tmp_path):
    files = {"a <b> #1.toml": FAILS, "bad.toml": "engine = ", "index.toml": PASSES, "tugs/index.toml": PASSES}
    files |= {"pyproject.toml": "[project]", ".git/x.toml": "?", "notes.txt": "?"}
    for name, text in files.items():
        (tmp_path / "fleet" / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / "fleet" / name).write_text(text)
    return tmp_path / "fleet"


def verdicts(entries):
    return [each.result and each.result.verdict for each in entries]


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_bad_file_stops_nothing_and_the_index_links_every_report(fleet, tmp_path, jobs):
    run = command("check", fleet, "-o", tmp_path / "out", "-f", "json", "-f", "markdown", "--jobs", jobs)
    assert run.exit_code == 2
    assert "Bad input: 1, Non-compliant: 1, Compliant: 2" in run.stdout
    assert "bad.toml:1" in run.stderr
    index = (tmp_path / "out" / "index.html").read_text(encoding="utf-8")
    links = [tmp_path / "out" / unquote(each) for each in re.findall(r'href="([^"]*)"', index)]
    assert len({each for each in links if each.is_file()}) == 6
    assert "<b>" not in index
    assert "bad.toml:1" in index


def test_the_exit_status_is_the_worst(fleet):
    (fleet / "bad.toml").unlink()
    assert [command("check", each).exit_code for each in (fleet, fleet / "tugs")] == [1, 0]


def test_json_has_an_entry_for_every_file(fleet):
    entries = json.loads(command("check", fleet, "-f", "json", "-j", 2).stdout)
    assert [each["verdict"] for each in entries] == VERDICTS
    assert entries[1]["file"].endswith("bad.toml")


def test_an_empty_folder_and_reports_that_would_collide_are_refused(fleet, tmp_path):
    (tmp_path / "empty").mkdir()
    assert "holds no model" in command("check", tmp_path / "empty").stderr
    run = command("check", fleet / "index.toml", fleet / "tugs" / "index.toml", "-o", tmp_path / "out")
    assert (run.exit_code, (tmp_path / "out").exists()) == (2, False)


def test_a_report_never_replaces_another_model_s_table(tmp_path):
    table = "name,inertia (kg*m^2),stiffness (N*m/rad)\nmotor,6,45000\nload,9,\n"
    (tmp_path / "a.csv").write_text(table)
    (tmp_path / "a.toml").write_text(PASSES)
    (tmp_path / "b.toml").write_text('torsion.file = "a.csv"')
    assert command("check", tmp_path, "-f", "csv", "-o", tmp_path).exit_code == 2
    assert (tmp_path / "a.csv").read_text() == table


def test_a_process_that_dies_loses_only_its_own_model(fleet, tmp_path):
    rule = """
import os
yard = Ruleset("yard", title="Yard", source=SOURCE)
@yard.rule("dies", **LINE)
def dies(model, shaft):
    "Dies."
    return os._exit(1) if model.shafts[0].diameter < 0.4 else holds(True, "Alive.")
"""
    (tmp_path / "yard.py").write_text(PRELUDE + rule + HOOK)
    run = command("check", fleet, "-f", "json", "-j", 2, "--plugin", tmp_path / "yard.py")
    assert [each["verdict"] for each in json.loads(run.stdout)] == [None, *VERDICTS[1:]]


@pytest.mark.parametrize("pool", [ThreadPoolExecutor, ProcessPoolExecutor])
def test_any_executor_with_house_rules(fleet, tmp_path, pool):
    assert verdicts(scantling.check_fleet(fleet)) == VERDICTS
    (tmp_path / "yard.py").write_text(PRELUDE + YARD)
    with pool(2) as executor:
        entries = list(
            scantling.check_fleet(fleet, executor=executor, checker=scantling.Checker(plugins=tmp_path / "yard.py"))
        )
    assert verdicts(entries) == ["non-compliant", None, "non-compliant", "non-compliant"]
    assert entries[1].error.faults[0].line == 1


def test_bad_input_is_an_answer_and_no_exception_in_the_worker(fleet):
    futures = []

    class Keeping(ThreadPoolExecutor):
        def submit(self, work, path):
            futures.append(super().submit(work, path))
            return futures[-1]

    with Keeping(1) as executor:
        (entry,) = scantling.check_fleet(fleet / "bad.toml", executor=executor)
    assert (entry.error.faults[0].line, futures[0].exception()) == (1, None)


def test_no_more_than_a_few_models_are_in_flight(fleet):
    submitted = []

    class Counting(ThreadPoolExecutor):
        def submit(self, work, path):
            submitted.append(path)
            return super().submit(work, path)

    with Counting(1) as executor:
        next(scantling.check_fleet([fleet] * 50, executor=executor, in_flight=3))
    assert len(submitted) == 3


def test_a_dask_cluster_serves_as_it_is(fleet):
    distributed = pytest.importorskip("distributed")
    local = {"host": "127.0.0.1", "dashboard_address": None, "worker_dashboard_address": "127.0.0.1:0"}
    scheduler = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    with (
        distributed.LocalCluster(n_workers=1, threads_per_worker=2, scheduler_kwargs=scheduler, **local) as cluster,
        distributed.Client(cluster) as client,
    ):
        assert verdicts(scantling.check_fleet(fleet, executor=client.get_executor(pure=False))) == VERDICTS


@pytest.mark.skipif(sys.platform == "win32", reason="sends SIGINT")
def test_watch_runs_again_on_each_save_and_survives_a_bad_one(tmp_path):
    model, rules = tmp_path / "plant.toml", tmp_path / "yard.py"
    model.write_text(FAILS)
    rules.write_text(PRELUDE + YARD.replace("400 mm", "300 mm"))
    arguments = [sys.executable, "-m", "scantling", "check", model, "--watch", "--plugin", rules]

    def ready():
        signal.signal(signal.SIGINT, signal.SIG_DFL)
        signal.alarm(60)  # so that a missed save fails the test instead of hanging it

    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "encoding": "utf-8"}
    with subprocess.Popen(arguments, preexec_fn=ready, **pipes) as process:

        def next_run():
            lines = []
            while (line := process.stdout.readline()) and "Watching" not in line:
                lines.append(line)
            return "".join(lines)

        try:
            assert ": NON-COMPLIANT" in next_run()
            model.write_text("engine = ")
            assert "not valid TOML" in next_run()
            model.write_text(PASSES)
            assert ": COMPLIANT" in next_run()
            rules.write_text(PRELUDE + YARD)
            assert ": NON-COMPLIANT" in next_run()
        finally:
            process.send_signal(signal.SIGINT)
    assert process.returncode == 130
