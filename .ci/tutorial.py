"""Follow a page as its reader would, in the working directory: `python tutorial.py PAGE.md`.

A block after "Create `FILE`:" or "Add to `FILE`:" is written there. In a console block, each `$` line is run. It must
exit 0, or as its comment says, and print the lines under it, in which `…` stands for anything.
"""

import os
import re
import subprocess
import sys
from pathlib import Path

BLOCK = re.compile(r"(?:(?P<verb>Create|Add to) `(?P<file>[^`]+)`:\n\n)?```(?P<kind>\w+)\n(?P<text>.*?)```", re.DOTALL)


def run(line: str, expected: list[str]) -> None:
    print(f"$ {line}", flush=True)
    if line.startswith("cd "):
        os.chdir(line.removeprefix("cd "))
        return
    done = subprocess.run(line, shell=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8")
    status = re.search(r"# exit status (\d)", line)
    if done.returncode != (int(status[1]) if status else 0):
        sys.exit(f"{done.stdout}\nIt exited with {done.returncode}.")
    for wanted in expected:
        pattern = ".*".join(re.escape(" ".join(piece.split())) for piece in wanted.split("…"))
        if not any(re.fullmatch(pattern, " ".join(each.split())) for each in done.stdout.splitlines()):
            sys.exit(f"{done.stdout}\nIt did not print: {wanted}")


def follow(page: Path) -> None:
    for block in BLOCK.finditer(page.read_text(encoding="utf-8")):
        if block["file"]:
            file = Path(block["file"])
            before = file.read_text(encoding="utf-8") + "\n" if block["verb"] == "Add to" else ""
            file.write_text(before + block["text"], encoding="utf-8")
        elif block["kind"] == "console":
            for command in re.split(r"^\$ ", block["text"], flags=re.MULTILINE)[1:]:
                line, *expected = command.splitlines()
                run(line, expected)
        else:
            sys.exit(f"The page does not say where this goes:\n{block['text']}")


if __name__ == "__main__":
    follow(Path(sys.argv[1]))
