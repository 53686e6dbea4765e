"""Writing files: whole or not at all, and never over an input."""

import os
from collections.abc import Iterable
from pathlib import Path

from scantling.core.errors import Fault, InputError


def write_file(path: Path, content: str | bytes, inputs: Iterable[Path] = ()) -> None:
    data = content.encode() if isinstance(content, str) else content
    try:
        if path.exists() and any(each.exists() and path.samefile(each) for each in inputs):
            raise InputError(Fault("the output would overwrite an input", "choose another name", str(path)))
        if path.exists() and not path.is_file():  # a pipe or a device cannot be replaced
            path.write_bytes(data)
        else:
            _replace(path.resolve(), data)
    except BrokenPipeError:
        raise
    except OSError as error:
        mend = "name a file in a folder that you may write to"
        raise InputError(Fault(f"cannot write the file: {error.strerror}", mend, str(path))) from None


def _replace(path: Path, data: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".scantling-{os.getpid()}.partial")
    try:
        partial.write_bytes(data)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
