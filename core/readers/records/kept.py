"""Sizing and sweeps build a model many times, and read each record once."""

from functools import lru_cache

from scantling.core.keys.origin import InputFile
from scantling.core.readers.records.formats import is_record
from scantling.core.readers.records.outcome import Outcome
from scantling.core.readers.records.request import Request

_MOST_KEPT = 512


@lru_cache(maxsize=_MOST_KEPT)
def _outcomes(sha256: str, encoding: str | None, request: Request) -> list[Outcome]:
    """A place for the outcome. The file itself is no argument, or its bytes would be kept too."""
    return []


@lru_cache(maxsize=_MOST_KEPT)
def _answers(sha256: str, encoding: str | None) -> list[bool]:
    return []


def outcome_of(file: InputFile, request: Request) -> Outcome:
    from scantling.core.readers.records.analysed import analysed

    if not (kept := _outcomes(file.sha256, file.encoding, request)):
        kept.append(analysed(file, request))
    return kept[0]


def holds_samples(file: InputFile) -> bool:
    if not (kept := _answers(file.sha256, file.encoding)):
        kept.append(is_record(file))
    return kept[0]
