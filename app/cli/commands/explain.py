import click

from scantling.plugins.registry import Registry
from scantling.report_templates.wording import BASES


@click.command("explain")
@click.argument("name", metavar="RULE")
def command(name: str) -> None:
    """Say what a rule requires, and where it is from."""
    registry = Registry.discover()
    rule = registry.rule(name)
    source = rule.citation.source
    click.secho(f"{rule.name}: {rule.title}", bold=True)
    for paragraph in rule.explanation:
        click.echo("\n" + click.wrap_text(str(paragraph)))
    click.echo()
    for heading, text in (
        ("Scope", registry.ruleset(rule.name.partition("/")[0]).scope),
        ("Source", source),
        ("Quoted in", source.quoted_in),
        ("Clause", rule.citation.clause),
        ("Basis", f"{rule.basis}: {BASES[rule.basis].meaning}"),
        ("If missed", "advisory; the verdict is unaffected" if rule.advisory else "fail"),
    ):
        if text:
            click.echo(click.wrap_text(str(text), initial_indent=f"{heading + ':':11}", subsequent_indent=" " * 11))
