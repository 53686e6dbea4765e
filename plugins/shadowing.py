"""A hook that is written twice under one name. Python keeps only the later, so the source alone can tell."""

import ast
import inspect
import textwrap
from collections.abc import Iterator

from scantling.plugins.errors import PluginError
from scantling.plugins.offer import HOOKS


def require_each_hook_once(plugin: object) -> None:
    try:
        holder = plugin if inspect.ismodule(plugin) or inspect.isclass(plugin) else type(plugin)
        source = inspect.getsource(holder)
        body = ast.parse(source).body if inspect.ismodule(plugin) else _class_body(source)
    except (OSError, TypeError, SyntaxError, ValueError):
        return  # there is no source to read
    first: dict[str, int] = {}
    for name, line, is_hook in _bindings(body):
        if name in first:
            raise PluginError(
                f'"{name}" is written twice, on lines {first[name]} and {line}, and the first would be lost; '
                "return everything from one"
            )
        if is_hook:
            first[name] = line


def _class_body(source: str) -> list[ast.stmt]:
    (definition,) = ast.parse(textwrap.dedent(source)).body
    return definition.body if isinstance(definition, ast.ClassDef) else []


def _bindings(body: list[ast.stmt]) -> Iterator[tuple[str, int, bool]]:
    """The names that are always bound. Those in the arms of an `if` or a `try` are alternatives."""
    for node in body:
        if isinstance(node, ast.FunctionDef):
            marked = any("hookimpl" in ast.unparse(each) for each in node.decorator_list)
            yield node.name, node.lineno, marked or node.name in HOOKS
        elif isinstance(node, ast.ImportFrom):
            names = (each.asname or each.name for each in node.names)
            yield from ((name, node.lineno, name in HOOKS) for name in names)
