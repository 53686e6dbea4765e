"""How a plugin's faults are told."""

import sys
import traceback
from pathlib import Path

API_VERSION = 1

# A plugin that calls `sys.exit(0)` must not end the run with the status that means "compliant".
CRASHES = (Exception, SystemExit)
_NOT_THEIRS = {"scantling", "pluggy", "attr", *sys.stdlib_module_names}


class PluginError(ValueError):
    """A plugin breaks the contract. The text says how, and what to do."""


def requires_api(version: int) -> None:
    """Refuse to load, with a clear message, under a Scantling whose plugin API is older than `version`."""
    if version > API_VERSION:
        raise PluginError(f"it needs plugin API {version}, and this Scantling has {API_VERSION}; upgrade Scantling")


def described(error: BaseException) -> str:
    """One line for an exception, with the place in the plugin's own code."""
    if isinstance(error, SyntaxError):
        return f"SyntaxError: {error.msg} ({Path(error.filename or '').name}, line {error.lineno})"
    text = str(error) if isinstance(error, PluginError) else f"{type(error).__name__}: {error}"
    if isinstance(error, ImportError) and (error.name or "").partition(".")[0] == "scantling":
        text = f"{text.partition(' (')[0]}; check the name, or upgrade Scantling if the plugin is for a newer one"
    theirs = [
        f" ({Path(frame.f_code.co_filename).name}, line {line})"
        for frame, line in traceback.walk_tb(error.__traceback__)
        if str(frame.f_globals.get("__name__")).partition(".")[0] not in _NOT_THEIRS
        and not frame.f_code.co_filename.startswith("<")
    ]
    return text + "".join(theirs[-1:])
