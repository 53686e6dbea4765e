"""The options that change a model's inputs for one run."""

from collections.abc import Sequence

import click
import tomli

from scantling.core.errors import Fault, InputError
from scantling.studies.spreads import ESTIMATES

set_option = click.option(
    "--set",
    "settings",
    multiple=True,
    metavar="KEY=VALUE",
    help="Override an input; the report lists it. May be repeated.",
)


def overrides_from(settings: Sequence[str]) -> dict[str, object]:
    return {key: _value(key, text) for key, text in _pairs(settings, '--set "shafts.tail.diameter=16 in"').items()}


def tolerances_from(texts: Sequence[str]) -> dict[str, str]:
    """One without a key is for all estimated inputs."""
    keyed = [text if "=" in text or "%" not in text else f"{ESTIMATES}={text}" for text in texts]
    return _pairs(keyed, "--tolerance engine.power=±10%")


def _pairs(texts: Sequence[str], example: str) -> dict[str, str]:
    pairs: dict[str, str] = {}
    for text in texts:
        key, _, value = (each.strip() for each in text.partition("="))
        if not key or not value:
            raise InputError(Fault(f'"{text}" is not a key and a value', f"write it like {example}"))
        if key.casefold() in map(str.casefold, pairs):
            raise InputError(Fault("the key is given twice", "keep one of them", key=key))
        pairs[key] = value
    return pairs


def _value(key: str, text: str) -> object:
    """A flag, a list, a table or a quoted text is TOML. Anything else is text, as a number may be in a model."""
    if text not in ("true", "false") and text[0] not in "[{\"'":
        return text
    try:
        (value,) = tomli.loads(f"value = {text}").values()
    except (ValueError, RecursionError):
        raise InputError(Fault(f"{text} is not a TOML value", 'write a list like ["1 m", "2 m"]', key=key)) from None
    return value
