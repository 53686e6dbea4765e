"""Opening and decoding an input file."""

from pathlib import Path

from scantling.core.errors import BadValue, Fault, InputError, did_you_mean
from scantling.core.model.origin import InputFile


def open_input(path: Path, name: str) -> InputFile:
    try:
        return InputFile(name, path.resolve(), path.read_bytes())
    except FileNotFoundError:
        beside = [each.name for each in path.parent.glob(f"*{path.suffix}") if each.is_file()]
        mend = did_you_mean(path.name, beside) if beside else "check the name and the folder"
        raise BadValue(f'there is no file "{name}"', mend) from None
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise BadValue(f'cannot read "{name}": {reason}', "name a file that you may read") from None


def decode(file: InputFile) -> str:
    try:
        return file.content.decode("utf-8-sig").replace("\r\n", "\n")
    except UnicodeDecodeError as error:
        line = file.content.count(b"\n", 0, error.start) + 1
        raise InputError(Fault("the file is not UTF-8 text", "save it as UTF-8", file.name, line)) from None
