"""A choice of plugins and rules, for checking any number of models."""

import os
from collections.abc import Iterable
from functools import lru_cache
from os import PathLike
from pathlib import Path
from typing import TypeAlias

from attrs import evolve, field, frozen

from scantling.core.model.model import Model
from scantling.core.readers.model_file import read_model
from scantling.core.results.result import Result
from scantling.overrides import overrides_told
from scantling.plugins.registry import Registry
from scantling.plugins.runner import run
from scantling.plugins.selection import Selection
from scantling.settings import read_settings

Paths: TypeAlias = str | PathLike[str] | Iterable[str | PathLike[str]]


def _paths(paths: Paths) -> tuple[Path, ...]:
    return tuple(Path(each).absolute() for each in ([paths] if isinstance(paths, str | PathLike) else paths))


def _names(names: str | Iterable[str]) -> tuple[str, ...]:
    return (names,) if isinstance(names, str) else tuple(names)


@frozen(kw_only=True)
class Checker:
    """Loads and checks models with the installed plugins and the house-rule files in `plugins`.

    `rulesets` are run instead of a model's own, and `default_rulesets` for a model that names none.
    `select` and `ignore` are rule patterns. With `strict`, a part that no rule judged makes the verdict incomplete.
    It can be pickled, and loads its plugins once in each process.
    """

    plugins: tuple[Path, ...] = field(default=(), converter=_paths)
    rulesets: tuple[str, ...] = field(default=(), converter=_names)
    default_rulesets: tuple[str, ...] = field(default=(), converter=_names)
    select: tuple[str, ...] = field(default=(), converter=_names)
    ignore: tuple[str, ...] = field(default=(), converter=_names)
    strict: bool = False
    # Copies share it, and so share their registry. A new checker sees a plugin that has been edited since.
    _identity: bytes = field(factory=lambda: os.urandom(16), eq=False, repr=False)

    @classmethod
    def configured(cls, path: str | PathLike[str] = "pyproject.toml") -> "Checker":
        """The checker that the file's `[tool.scantling]` describes. It runs the plugins named there."""
        settings = read_settings(Path(path))
        return cls(
            plugins=settings.plugins,
            default_rulesets=settings.rulesets,
            select=settings.select,
            ignore=settings.ignore,
            strict=settings.strict,
        )

    @property
    def registry(self) -> Registry:
        return _registry(self._identity, self.plugins)

    def load(self, path: str | PathLike[str]) -> Model:
        """Read a model file. Raises `InputError`, which lists every fault in it."""
        return read_model(Path(path), self.registry.vocabulary)

    def check(self, model: Model | str | PathLike[str], *, exhibits: bool = True) -> Result:
        """Check a model or a model file. Without `exhibits`, no table, plot or drawing is made."""
        result = run(
            model if isinstance(model, Model) else self.load(model),
            self.registry,
            self.rulesets,
            exhibits=exhibits,
            defaults=self.default_rulesets,
            selection=Selection(self.select, self.ignore),
            strict=self.strict,
        )
        return evolve(result, overrides=overrides_told(result.warnings))


@lru_cache(maxsize=8)
def _registry(identity: bytes, plugins: tuple[Path, ...]) -> Registry:
    return Registry.discover(plugins)
