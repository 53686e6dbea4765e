"""Writing files: whole or not at all, and never over an input."""

import errno
import os
import shutil
from collections.abc import Iterable
from pathlib import Path

from scantling.core.errors import Fault, InputError


def write_file(path: Path, content: str | bytes, inputs: Iterable[Path] = ()) -> None:
    # A file name that is not UTF-8 reaches a report as a lone surrogate.
    data = content.encode(errors="replace") if isinstance(content, str) else content
    try:
        if path.exists() and any(each.exists() and path.samefile(each) for each in inputs):
            raise InputError(Fault("the output would overwrite an input", "choose another name", str(path)))
        if path.exists() and not path.is_file():  # a pipe or a device cannot be replaced
            path.write_bytes(data)
        else:
            _replace(Path(os.path.realpath(path)), data)
    except BrokenPipeError:
        raise
    except OSError as error:
        reason = "its folder is a file" if isinstance(error, FileExistsError) else error.strerror
        mend = "name a file in a folder that you may write to"
        raise InputError(Fault(f"cannot write the file: {reason}", mend, str(path))) from None


def _replace(path: Path, data: bytes) -> None:
    if path.exists() and not os.access(path, os.W_OK):  # a rename would not ask
        raise PermissionError(errno.EACCES, "it is read-only")
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".scantling-{os.urandom(8).hex()}.partial")
    try:
        with partial.open("xb") as stream:
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())
        if path.exists():
            shutil.copymode(path, partial)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
