"""Lloyd's Register's vibration guidance for reciprocating machines."""

from pathlib import Path

from scantling.plugins import Part, Ruleset, hookimpl, requires_api

requires_api(1)


@hookimpl
def scantling_rulesets() -> list[Ruleset]:
    from .rules import guidance

    return [guidance]


@hookimpl
def scantling_model_sections() -> dict[str, type[Part]]:
    from .section import Measurements

    return {"lr_reciprocating": Measurements}


@hookimpl
def scantling_translations() -> list[Path]:
    return [Path(__file__).parent / "locale"]
