"""Analyses are lazy, and computed once a model."""

from collections.abc import Callable
from functools import wraps
from typing import TypeVar, cast

from scantling.core.keys.reads import Reads, recording, replay
from scantling.core.model.model import Model

T = TypeVar("T")


def once_per_model(analyse: Callable[[Model], T]) -> Callable[[Model], T]:
    """Keep the result, or the exception, with the model. Every rule that asks then gets the same."""

    @wraps(analyse)
    def cached(model: Model) -> T:
        return kept(model, cached, lambda: analyse(model))

    return cached


def kept(model: Model, name: object, analyse: Callable[[], T]) -> T:
    """Whoever asks again is also taken to have read the keys that the analysis did."""
    analysed = model.analysed
    if name not in analysed:
        with recording() as reads:
            try:
                analysed[name] = analyse(), reads
            except Exception as error:
                analysed[name] = error, reads
    outcome, reads = cast(tuple[object, Reads], analysed[name])
    replay(reads)
    if isinstance(outcome, Exception):
        raise outcome
    return cast(T, outcome)
