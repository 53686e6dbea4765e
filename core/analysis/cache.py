"""Analyses are lazy, and computed once a model."""

from collections.abc import Callable
from functools import wraps
from typing import TypeVar, cast

from scantling.core.model.model import Model

T = TypeVar("T")


def once_per_model(analyse: Callable[[Model], T]) -> Callable[[Model], T]:
    """Keep the result, or the exception, with the model. Every rule that asks then gets the same."""

    @wraps(analyse)
    def cached(model: Model) -> T:
        if cached not in model.analysed:
            try:
                model.analysed[cached] = analyse(model)
            except Exception as error:
                model.analysed[cached] = error
        outcome = model.analysed[cached]
        if isinstance(outcome, Exception):
            raise outcome
        return cast(T, outcome)

    return cached
