"""File names as they are typed."""

import glob
import os
from collections.abc import Iterable
from pathlib import Path

import click


def names_a_folder(typed: str) -> bool:
    """By its last slash, which a `Path` drops, or by being one."""
    return typed.removesuffix(".").endswith(("/", os.sep)) or Path(typed).is_dir()


class OutputFile(click.Path):
    def convert(self, value: str | os.PathLike[str], param: click.Parameter | None, ctx: click.Context | None) -> Path:
        if names_a_folder(os.fspath(value)):
            self.fail(f'"{value}" is a folder; name a file in it', param, ctx)
        return Path(value)


def matching(context: click.Context, parameter: click.Parameter, typed: Iterable[Path]) -> tuple[Path, ...]:
    """With each pattern replaced by its files, since no shell of Windows does that."""
    found: list[Path] = []
    for path in typed:
        matches = [] if os.path.lexists(path) else sorted(glob.glob(str(path), recursive=True))  # noqa: PTH207
        found += map(Path, matches) if matches else [path]
    return tuple(found)
