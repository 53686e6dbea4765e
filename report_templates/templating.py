"""Filling a template, in Jinja's sandbox, with the user's own blocks in place of the built-in ones."""

import re
import traceback
from collections.abc import Callable
from pathlib import Path

from jinja2 import BaseLoader, Environment, FileSystemLoader, StrictUndefined, TemplateError, TemplateSyntaxError, nodes
from jinja2.sandbox import ImmutableSandboxedEnvironment
from markupsafe import Markup

from scantling.core.errors import Fault, InputError, did_you_mean
from scantling.core.keys.origin import InputFile
from scantling.core.messages import Message, Value
from scantling.core.readers.files import decode
from scantling.report_templates.document import Document
from scantling.report_templates.presenter import Presenter

NAMES = ("report.html.jinja", "report.typ.jinja", "report.md.jinja")
_BUILT_IN = "scantling/"
_FOLDER = Path(__file__).parent / "templates"


def fill(
    name: str, report: Document, show: Presenter, escape: Callable[[object], Markup], embed: Callable[[Path], str]
) -> str:
    """Everything that a template prints goes through `escape`. `embed` gives the address of one of its pictures."""
    folder = show.options.templates
    if folder and not any((folder / each).is_file() for each in NAMES) and not (folder / "locale").is_dir():
        raise InputError(Fault("the folder holds no template", f"add one of {', '.join(NAMES)}", str(folder)))
    environment = ImmutableSandboxedEnvironment(
        loader=_Loader(folder),
        autoescape=True,
        finalize=lambda value: value if isinstance(value, Markup) else escape(value),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )

    def translated(english: str, /, **values: Value) -> str:
        return show.say(Message(english, **values))

    def embedded(file: str) -> str:
        if (
            not folder
            or not (folder / file).resolve().is_relative_to(folder.resolve())
            or not (folder / file).is_file()
        ):
            raise TemplateError(f'there is no file "{file}" in the folder of templates')
        return embed(folder / file)

    environment.globals.update(report=report, _=translated, embed=embedded)
    if not folder or not (folder / name).is_file():
        return environment.get_template(_BUILT_IN + name).render()
    try:
        _check_blocks(environment, folder / name)
        return environment.get_template(name).render()
    except Exception as error:  # a template can raise anything
        raise InputError(_fault(error, folder, name)) from None


class _Loader(BaseLoader):
    """A user's template that holds blocks and extends nothing extends the built-in one of its name."""

    def __init__(self, folder: Path | None) -> None:
        # Latin-1 reads any bytes: this loader only finds the file.
        self.own, self.built_in = FileSystemLoader([folder] if folder else [], "latin-1"), FileSystemLoader(_FOLDER)

    def get_source(self, environment: Environment, template: str) -> tuple[str, str, Callable[[], bool]]:
        if template.startswith(_BUILT_IN):
            return self.built_in.get_source(environment, template.removeprefix(_BUILT_IN))
        _, file, fresh = self.own.get_source(environment, template)
        source = text_of(Path(file))
        tree = environment.parse(source, template, file)
        if template in NAMES and tree.find(nodes.Block) and not tree.find(nodes.Extends):
            source = f'{{% extends "{_BUILT_IN}{template}" %}} {source}'
        return source, file, fresh


def text_of(file: Path) -> str:
    return decode(InputFile(str(file), file, file.read_bytes()))


def _check_blocks(environment: Environment, file: Path) -> None:
    """Jinja would ignore a misspelt block."""
    known = re.findall(r"{% block (\w+)", (_FOLDER / file.name).read_text(encoding="utf-8"))
    for node in environment.parse(text_of(file), file.name, str(file)).body:
        if isinstance(node, nodes.Block) and node.name not in known:
            raise InputError(
                Fault(f'there is no block "{node.name}"', did_you_mean(node.name, known), str(file), node.lineno)
            )


def _fault(error: Exception, folder: Path, name: str) -> Fault:
    if isinstance(error, InputError):
        return error.faults[0]
    mend = "mend the template; docs/templates.md lists what it can use"
    if isinstance(error, TemplateSyntaxError):
        return Fault(str(error.message), mend, error.filename or str(folder / name), error.lineno)
    frames = traceback.extract_tb(error.__traceback__)
    own = [
        frame
        for frame in frames
        if Path(frame.filename).resolve().is_relative_to(folder.resolve()) and frame.filename.endswith(".jinja")
    ]
    file, line = (own[-1].filename, own[-1].lineno) if own else (str(folder / name), None)
    return Fault(f"{type(error).__name__}: {error}", mend, file, line)
