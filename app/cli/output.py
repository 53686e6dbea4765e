"""Writing files: whole or not at all, and never over anything but an earlier report."""

import errno
import os
import shutil
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from scantling.cli.recognising import may_replace
from scantling.core.errors import Fault, InputError


class Output(NamedTuple):
    """`endings` are those of its format, where a template or a plugin may have made the content."""

    path: Path
    content: str | bytes
    endings: tuple[str, ...] = ()

    @property
    def data(self) -> bytes:
        # A file name that is not UTF-8 reaches a report as a lone surrogate.
        return self.content.encode(errors="replace") if isinstance(self.content, str) else self.content


def write_file(path: Path, content: str | bytes, inputs: Iterable[Path] = ()) -> None:
    write_files([Output(path, content)], inputs)


def write_files(outputs: Sequence[Output], inputs: Iterable[Path] = ()) -> None:
    """None is written if any would replace one of the `inputs`, or a file that is not an earlier report."""
    inputs = list(inputs)
    for each in outputs:
        with _told(each.path):
            _require_no_loss(each, inputs)
    for each in outputs:
        overwrite(each.path, each.data)


def overwrite(path: Path, data: bytes) -> None:
    """Whatever is there. Only for a file that the command is there to edit."""
    with _told(path):
        if path.exists() and not path.is_file():  # a pipe or a device cannot be replaced
            path.write_bytes(data)
        else:
            _replace(Path(os.path.realpath(path)), data)


def _require_no_loss(output: Output, inputs: Iterable[Path]) -> None:
    path = Path(os.path.realpath(output.path))  # as it is written: `new/../old.csv` exists only once `new` is made
    if not path.is_file():
        return
    if any(each.exists() and path.samefile(each) for each in inputs):
        raise InputError(Fault("the output would overwrite an input", "choose another name", str(output.path)))
    if not may_replace(path.read_bytes(), output.data, path.suffix.casefold(), output.endings):
        problem = "the output would overwrite an input, or some other file that is not a Scantling report"
        raise InputError(Fault(problem, "choose another name, or delete the file first", str(output.path)))


@contextmanager
def _told(path: Path) -> Iterator[None]:
    try:
        yield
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
