"""Telling an earlier report, which may be replaced, from a file that is someone's work.

It goes by what the file holds. No run knows the inputs of every model, least of all of one that does not load.
"""

import codecs
import json
import re
from collections.abc import Collection

from scantling.core.messages import Message
from scantling.report_templates import wording
from scantling.report_templates.formats import scantling_translations
from scantling.report_templates.translation import ENGLISH, translator

# Inputs have these endings too, so they say nothing for a file even if a format has them.
_SHARED_ENDINGS = (
    *(".csv", ".tsv", ".txt", ".dat", ".json", ".xml", ".toml", ".wav", ".uff", ".unv"),
    *(".xlsx", ".xlsm", ".xlsb", ".xls", ".ods", ".svg", ".png", ".jpg", ".jpeg", ".py", ".po"),
)
_STARTS = re.compile(
    r"rule,subject,aspect,status,"
    r"|[^\n]{1,2000},outcome,utilisation,rule,subject,verdict,"
    r"|<\?xml [^>]*>\s*<testsuites\b"
    r"|<!DOCTYPE html>.{0,500}<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none';"
    r"|<svg .{0,1000}<g id=\"(plot-)?figure_1\">"
    r"|%PDF-.*Typst",
    re.DOTALL,
)
_JSON_KEYS = ("verdict", "not_analysed", "unaffected")
# A line of each text report: of check and sweep, analyse, size, and diff.
_LINES = (
    wording.DISCLAIMER,
    wording.ANALYSIS_ONLY,
    Message("Full check with {values}:"),
    Message("Findings that did not move: {n}."),
)
# What `analyse` wrote before it had such a line: a name, then titles over indented rows, with one of these among them.
_ANALYSIS = re.compile(r"[^\n]*\n(\n[A-Z][^\n]*\n(  [^\n]*\n)*+)++")
_ANALYSIS_TITLE = re.compile(
    r"^(Torsional system: masses|Likely causes|Assumptions, defaults and estimates:"
    r"|(Axial|Lateral|Vertical) natural frequencies( of the hull)?)$",
    re.MULTILINE,
)
_ARCHIVES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"RIFF")
_DATA = re.compile(
    r"""\A\s*[{\[]\s*["{]"""  # JSON
    r"""|^[\w."-]+ *= *\S"""  # TOML
    r"""|\| *[-+]?\d[\d.,]* *(?:\||$)"""  # a number between bars
    r"""|[)\]] *\n[^<>\n]* [-+]?\d[\d.,]* *$"""  # or after spaces, under a unit
    r"""|^(?=[^\n]*[,;\t])[^<>|\n]*+\n[^<>|\n]*[,;\t] *"?[-+]?\d[^<>|\n]*$""",  # two rows, the second with a number
    re.MULTILINE,
)


def may_replace(old: bytes, new: bytes, ending: str, own_endings: Collection[str]) -> bool:
    """`ending` is the file's, and `own_endings` are those of the new report's format.

    A plugin's format, or one's own template, has no mark that is known here. Such a report is known by an ending that
    only it has, or by starting or closing as the new one does.
    """
    text, new_text = _text(old), _text(new)
    if not text.strip() or _is_ours(text):
        return True
    is_marked = _is_ours(new_text)
    if ending in own_endings and ending not in _SHARED_ENDINGS:
        if old.startswith((*_ARCHIVES, b"%PDF")):
            return old[:4] == new[:4]
        return not _is_data(text) or (not is_marked and _is_data(new_text))
    return old == new or (not is_marked and not old.startswith(_ARCHIVES) and _is_alike(text, new_text))


def _text(content: bytes) -> str:
    """A shell may have saved a report in UTF-16."""
    encoding = "utf-16" if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else "utf-8-sig"
    return content.decode(encoding, errors="replace").replace("\r\n", "\n")


def _is_ours(text: str) -> bool:
    is_analysis = _ANALYSIS.fullmatch(text) and _ANALYSIS_TITLE.search(text)
    return bool(is_analysis or _STARTS.match(text) or _is_our_json(text) or _has_our_line(text))


def _is_our_json(text: str) -> bool:
    try:
        data = json.loads(text)
    except (ValueError, RecursionError):
        return bool(re.match(r'\{\s*"format": \d+,\s*"verdict":', text))  # cut short, or damaged
    first = data[0] if isinstance(data, list) and data else data
    if not isinstance(first, dict):
        return False
    is_schema = "$schema" in first and first.get("title") in ("Scantling model", "Scantling result")
    return is_schema or ("format" in first and any(key in first for key in _JSON_KEYS))


def _has_our_line(text: str) -> bool:
    folders = tuple(scantling_translations())
    for language in (ENGLISH, *(each.name for folder in folders for each in folder.iterdir())):
        for line in (translator(language, folders)(each.template) for each in _LINES):
            words = ".*".join(map(re.escape, re.split(r"\{\w+\}", line)))
            if re.search(rf"^[ *_>]*{words}[*_]*$", text, re.MULTILINE):
                return True
    return False


def _is_data(text: str) -> bool:
    """Whether it starts like a model or a table."""
    return bool(_DATA.search(text[:4000]))


def _is_alike(old: str, new: str) -> bool:
    """In a first or last line that is long enough to tell, or in the keys of a JSON object."""
    try:
        before, after = json.loads(old), json.loads(new)
    except (ValueError, RecursionError):
        first, other = (re.sub(r"\A<\?xml[^>]*>", "", each).strip().split("\n") for each in (old, new))
        return any(len(first[n]) >= 20 and first[n] == other[n] for n in (0, -1))
    return isinstance(before, dict) and isinstance(after, dict) and before.keys() == after.keys()
