"""Finding the messages in source code and templates, for translation."""

import ast
import re
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path

from scantling.core.errors import Fault, InputError
from scantling.core.keys.origin import InputFile
from scantling.core.readers.files import decode

# The arguments that are messages, by position and by keyword.
_FUNCTIONS: dict[str, dict[str, int | None]] = {
    "Message": {"template": 0},
    "given": {"description": 3},
    **{name: {"description": 2} for name in ("step", "estimate", "tabulated", "computed", "lookup", "conditional")},
    **{name: {"meaning": 1} for name in ("quantity", "choice", "table", "tables")},
    **{
        name: {"meaning": 0}
        for name in ("number", "count", "flag", "text", "day", "settings", "side_file", "large_file")
    },
    **{name: {"reason": 0} for name in ("NotApplicable", "OutsideScope")},
    **{name: {"text": 0} for name in ("Assumption", "Callout")},
    **{name: {"title": 0} for name in ("Exhibit", "Calculation", "Table", "Plot", "Drawing", "Sheet")},
    **{name: {"label": 0} for name in ("Series", "Band")},
    "Criteria": {"name": 0},
    "Axis": {"heading": 0},
    "holds": {"statement": 1},
    "Ruleset": {"title": None, "scope": None},
    "Source": {"publication": 0, "edition": 1, "quoted_in": 2},
    "Citation": {"clause": 1},
}
_METHODS: dict[str, dict[str, int | None]] = {
    "about": {"aspect": 0},
    "noting": {"note": 0},
    "in_case": {"case": 0},
    "restricting": {"restriction": 0},
    "omit": {"limit_state": 0},
    "asks_for": {"item": 0, "clause": None},
    "rule": {"clause": None},
}


def has_words(template: str) -> bool:
    """False for what reads alike in any language, such as `{text}` or `M68.4`."""
    return bool(re.search(r"[^\W\d_][a-z]", re.sub(r"\{\w*\}", "", template)))


def messages_in(paths: Iterable[Path]) -> dict[str, Path]:
    """Each message in these files and folders, with the first file that has it."""
    found: list[tuple[str, Path]] = []
    trees: dict[Path, ast.Module] = {}
    for path in paths:
        for file in sorted([*path.rglob("*.py"), *path.rglob("*.jinja")]) if path.is_dir() else [path]:
            try:
                source = decode(InputFile(str(file), file, file.read_bytes()))
                if file.suffix != ".jinja":
                    trees[file] = ast.parse(source)
                found += ((text, file) for text in (_in_python(trees[file]) if file in trees else _in_template(source)))
            except (OSError, SyntaxError, ValueError) as error:
                mend = "name Python files, Jinja templates or their folders"
                raise InputError(Fault(f"cannot read the source: {error}", mend, str(file))) from None
    first: dict[str, Path] = {}
    for text, file in (*found, *_section_headings(trees)):
        if has_words(text):
            first.setdefault(text, file)
    return first


def _section_headings(trees: Mapping[Path, ast.Module]) -> Iterator[tuple[str, Path]]:
    """The first line of the docstring of each class that a hook offers as a section."""
    nodes = [(node, file) for file, tree in trees.items() for node in tree.body]
    hooks = [node for node, _ in nodes if isinstance(node, ast.FunctionDef) and node.name == "scantling_model_sections"]
    offered = {getattr(each, "id", getattr(each, "attr", "")) for hook in hooks for each in ast.walk(hook)}
    for node, file in nodes:
        if isinstance(node, ast.ClassDef) and node.name in offered:
            yield (ast.get_docstring(node) or "").partition("\n")[0].removesuffix("."), file


def _in_template(source: str) -> Iterator[str]:
    from jinja2 import Environment, TemplateSyntaxError, nodes

    try:
        tree = Environment().parse(source)
    except TemplateSyntaxError as error:
        raise SyntaxError(f"line {error.lineno}: {error.message}") from None
    for call in tree.find_all(nodes.Call):
        if isinstance(call.node, nodes.Name) and call.node.name == "_":
            yield from (each.value for each in call.args[:1] if isinstance(each, nodes.Const))


def _in_python(tree: ast.Module) -> Iterator[str]:
    constants = {
        target.id: node.value
        for node in tree.body
        if isinstance(node, ast.Assign) and isinstance(node.value, ast.Constant)
        for target in node.targets
        if isinstance(target, ast.Name)
    }
    nodes = [node for node in ast.walk(tree) if isinstance(node, ast.Call | ast.FunctionDef)]
    for node in sorted(nodes, key=lambda node: (node.lineno, node.col_offset)):
        if isinstance(node, ast.Call):
            for argument in _message_arguments(node):
                yield from _literals(argument, constants)
        elif any(
            isinstance(each, ast.Call) and getattr(each.func, "attr", "") == "rule" for each in node.decorator_list
        ):
            title, *explanation = (" ".join(text.split()) for text in (ast.get_docstring(node) or "").split("\n\n"))
            yield from (title.removesuffix("."), *explanation)


def _message_arguments(call: ast.Call) -> Iterator[ast.expr]:
    if isinstance(call.func, ast.Attribute):
        wanted = _METHODS.get(call.func.attr, {})
    else:
        wanted = _FUNCTIONS.get(getattr(call.func, "id", ""), {})
    yield from (argument for n, argument in enumerate(call.args) if n in wanted.values())
    yield from (keyword.value for keyword in call.keywords if keyword.arg in wanted)


def _literals(node: ast.expr, constants: Mapping[str, ast.expr]) -> Iterator[str]:
    match node:
        case ast.Constant(value=str(text)):
            yield text
        case ast.Name(id=name) if name in constants:
            yield from _literals(constants[name], {})
        case ast.IfExp(body=one, orelse=other):
            yield from (*_literals(one, constants), *_literals(other, constants))
        case ast.BoolOp(values=values):
            yield from (text for value in values for text in _literals(value, constants))
