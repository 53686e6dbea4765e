"""The options that choose plugins and rules, and the settings that stand behind them."""

import sys
from collections.abc import Callable
from contextlib import AbstractContextManager, redirect_stdout, suppress
from functools import wraps
from pathlib import Path
from typing import Any, TypeAlias

import click
from click.core import ParameterSource

from scantling.checker import Checker
from scantling.cli.exits import warn
from scantling.core.errors import Fault, InputError, did_you_mean
from scantling.plugins.registry import Registry
from scantling.settings import Settings, read_settings

Command: TypeAlias = Callable[..., None]

_SETTINGS = Path("pyproject.toml")
_PATH = click.Path(path_type=Path)
_PLUGIN_OPTIONS = (
    click.option(
        "--plugin", "plugins", multiple=True, type=_PATH, metavar="FILE.py", help="House rules; may be repeated."
    ),
    click.option("--config", type=_PATH, metavar="FILE", help="Read [tool.scantling] here, not in ./pyproject.toml."),
    click.option("--no-config", is_flag=True, help="Read no [tool.scantling], and so load no plugin that it names."),
)
_RULE_OPTIONS = (
    click.option(
        "--ruleset", "-r", "rulesets", multiple=True, metavar="NAME", help="Instead of the model's; may be repeated."
    ),
    click.option("--select", multiple=True, metavar="PATTERN", help="Run only these rules, like '*/crank*'."),
    click.option("--ignore", multiple=True, metavar="PATTERN", help="Leave these rules out. The report lists them."),
    click.option("--strict", is_flag=True, help="A part that no rule judged makes the verdict incomplete."),
)


def plugin_options(command: Command) -> Command:
    """Adds `--plugin`, `--config` and `--no-config`, and passes `checker` in their place.

    The command's `language`, `units`, `paper` and `templates`, where they were not given, come from the settings.
    """

    @wraps(command)
    def configured(plugins: tuple[Path, ...], config: Path | None, no_config: bool, **given: Any) -> None:
        context = click.get_current_context()
        settings = _settings(config, no_config)
        for name in ("language", "units", "paper", "templates"):
            if getattr(settings, name) and context.get_parameter_source(name) is ParameterSource.DEFAULT:
                given[name] = getattr(settings, name)
        runs_rules = "rulesets" in given
        checker = Checker(
            plugins=(*settings.plugins, *plugins),
            default_rulesets=settings.rulesets,
            rulesets=given.pop("rulesets", ()),
            select=given.pop("select", ()) or settings.select,
            ignore=(*settings.ignore, *given.pop("ignore", ())),
            strict=given.pop("strict", False) or settings.strict,
        )
        with plugins_muted():
            registry = checker.registry
        for plugin in registry.plugins:
            if plugin.fault and context.command.name != "plugins":
                warn(f"the plugin {plugin.name} could not be loaded: {plugin.fault}")
        if runs_rules:
            _verify_rulesets(settings, registry, config or _SETTINGS)
        command(checker=checker, **given)

    decorated: Command = configured
    for option in reversed(_PLUGIN_OPTIONS):
        decorated = option(decorated)
    return decorated


def rule_options(command: Command) -> Command:
    """`plugin_options`, with `--ruleset`, `--select`, `--ignore` and `--strict`, which also go into `checker`."""
    command = plugin_options(command)
    for option in reversed(_RULE_OPTIONS):
        command = option(command)
    return command


def plugins_muted() -> AbstractContextManager[object]:
    """What a plugin prints goes to standard error, so that it cannot spoil a report on standard output."""
    return redirect_stdout(sys.stderr)


def _settings(config: Path | None, no_config: bool) -> Settings:
    """Only the working directory's file is trusted unasked: not a parent's, and not one beside a model."""
    if config and no_config:
        raise InputError(Fault("--config and --no-config contradict each other", "give one of them"))
    if no_config:
        return Settings()
    settings = read_settings(config or _SETTINGS, required=config is not None)
    if not config and settings == Settings():
        for file in (folder / _SETTINGS for folder in Path.cwd().parents):
            with suppress(InputError, OSError):
                if read_settings(file, required=False) != Settings():
                    warn(f"{file} is not used from this folder; give it with --config")
                    break
    return settings


def _verify_rulesets(settings: Settings, registry: Registry, file: Path) -> None:
    for name in map(str.casefold, settings.rulesets):
        if name not in registry.rulesets and not registry.suspects("ruleset", name, registry.rulesets):
            mend = did_you_mean(name, registry.rulesets)
            raise InputError(Fault(f'there is no ruleset "{name}"', mend, str(file), key="tool.scantling.rulesets"))
