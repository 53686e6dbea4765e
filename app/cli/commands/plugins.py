import json

import click

from scantling.checker import Checker
from scantling.cli.choosing import plugin_options
from scantling.plugins import API_VERSION
from scantling.plugins.registry import Plugin
from scantling.report_templates.presenter import printable
from scantling.report_templates.terminal import aligned

_COLUMNS = ("name", "version", "origin", "state")


@click.command("plugins")
@click.option(
    "--format", "-f", "format_name", type=click.Choice(["text", "json"], case_sensitive=False), default="text"
)
@plugin_options
def command(checker: Checker, format_name: str) -> None:
    """List the plugins, each with its version, origin and state."""
    plugins = sorted(checker.registry.plugins, key=lambda each: bool(each.fault))
    if format_name == "json":
        listed = [{**_facts(each), "provides": _provides(each), "fault": each.fault or None} for each in plugins]
        click.echo(json.dumps({"api": API_VERSION, "plugins": listed}, indent=1))
        return
    rows = [[*map(str.capitalize, _COLUMNS), "Provides"]]
    rows += ([*_facts(each).values(), ", ".join(_provides(each))] for each in plugins)
    for line in aligned(rows):
        click.echo(printable(line))
    click.echo(f"\nPlugin API {API_VERSION}")
    for plugin in plugins:
        if plugin.fault:
            click.echo("\n" + printable(f"{plugin.name} is broken: {plugin.fault}"))


def _facts(plugin: Plugin) -> dict[str, str]:
    found = plugin.candidate
    origin = "built in" if found.built_in else found.origin
    return dict(zip(_COLUMNS, (found.name, found.version, origin, "broken" if plugin.fault else "ok"), strict=True))


def _provides(plugin: Plugin) -> list[str]:
    offer = plugin.offer
    if plugin.fault or offer is None:
        return []
    unnamed = {"translations": offer.catalogues, "drawings": offer.drawings}
    return [*(f"{what} {name}" for what, name in offer.claims), *(what for what, held in unnamed.items() if held)]
