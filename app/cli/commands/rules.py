import click

from scantling.plugins.registry import Registry


@click.command("rules")
@click.argument("names", nargs=-1, metavar="[RULESET]...")
def command(names: tuple[str, ...]) -> None:
    """List the rules, each with its basis."""
    registry = Registry.discover()
    for ruleset in [registry.ruleset(name) for name in names] or registry.rulesets.values():
        click.secho(f"{ruleset.name}: {ruleset.title}", bold=True)
        width = max((len(rule.name) for rule in ruleset.rules), default=0)
        for rule in ruleset.rules:
            click.echo(f"  {rule.name:{width}}  {rule.basis:13}  {rule.title}{' (advisory)' * rule.advisory}")
        click.echo()
    for name, reason in registry.broken.items():
        click.echo(f"warning: the plugin {name} could not be loaded: {reason}", err=True)
