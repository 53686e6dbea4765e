"""The model files that `scantling demo` checks."""

from pathlib import Path


def example_models() -> list[Path]:
    return sorted(Path(__file__).parent.glob("*.toml"))
