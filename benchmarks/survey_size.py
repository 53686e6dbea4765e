"""Time and memory of checking a survey of 10,000 and of 100,000 rows, as CSV and as a workbook.

Run as `python benchmarks/survey_size.py`. Each case has a process of its own, so that its peak memory is its own.
"""

import csv
import random
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

import scantling

MODEL = """
engine = {{ cycle = "four-stroke", cylinders = 6, speed = "1225 rpm", gearbox = {{ ratio = 2.94 }} }}
propeller = {{ blades = 4 }}
survey = {{ readings = "{name}", category = "machinery" }}
"""
HEADER = ["speed (rpm)", "point", "direction", "frequency (Hz)", "displacement (um pk-pk)", "velocity (mm/s peak)"]


def rows(count: int) -> Iterator[list[object]]:
    chance = random.Random(1)
    for n in range(count):
        rpm = round(500 + 700 * (n // 300) / (count // 300 + 1), 1)
        hertz, velocity = rpm / 60 * 4 / 2.94 * (1 + n % 5), chance.uniform(1, 5)
        yield [
            rpm,
            f"P{n // 15 % 20}",
            "LVH"[n // 5 % 3],
            round(hertz, 2),
            round(318.3 * velocity / hertz, 2),
            round(velocity, 3),
        ]


def write(path: Path, count: int) -> None:
    if path.suffix == ".csv":
        with path.open("w", newline="") as stream:
            csv.writer(stream).writerows([HEADER, *rows(count)])
        return
    import openpyxl

    book = openpyxl.Workbook(write_only=True)
    sheet = book.create_sheet()
    for row in (HEADER, *rows(count)):
        sheet.append(row)
    book.save(path)


def measure(model: str) -> None:
    start = time.process_time()
    verdict = scantling.check(scantling.load(model)).verdict
    print(time.process_time() - start, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024, verdict)


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        for suffix in (".csv", ".xlsx"):
            seconds = []
            for count in (10_000, 100_000):
                table, model = Path(folder, f"survey{suffix}"), Path(folder, "model.toml")
                write(table, count)
                model.write_text(MODEL.format(name=table.name))
                spent, megabytes, verdict = subprocess.check_output(
                    [sys.executable, __file__, model], text=True
                ).split()
                seconds.append(float(spent))
                print(f"{suffix:5} {count:7} rows  {seconds[-1]:5.2f} s of CPU  {float(megabytes):4.0f} MB  {verdict}")
            print(f"{suffix:5} ten times the rows takes {seconds[1] / seconds[0]:.1f} times as long")


if __name__ == "__main__":
    if sys.argv[1:]:
        measure(sys.argv[1])
    else:
        main()
