"""A hook that is written twice under one name. Python keeps only the later, so the source alone can tell."""

import ast
import inspect
from collections.abc import Iterator
from types import ModuleType, SimpleNamespace

import pluggy

from scantling.plugins.errors import PluginError
from scantling.plugins.offer import HOOKS, Offer, offer_of


def require_nothing_shadowed(plugin: object, offer: Offer, manager: pluggy.PluginManager) -> None:
    """The earlier one is defined again and asked, since the later may offer all that it did."""
    if not isinstance(plugin, ModuleType):
        return
    for name, earlier, later in _rebound_hooks(plugin):
        namespace = dict(vars(plugin))
        exec(compile(ast.Module([earlier], []), plugin.__file__ or "", "exec"), namespace)
        for what, claimed in offer_of(SimpleNamespace(**{name: namespace[name]}), manager).claims:
            if (what, claimed) not in offer.claims:
                raise PluginError(
                    f'"{name}" is written twice, on lines {earlier.lineno} and {later.lineno}, '
                    f'which loses the {what} "{claimed}"; return everything from one'
                )


def _rebound_hooks(module: ModuleType) -> Iterator[tuple[str, ast.stmt, ast.stmt]]:
    """At the top level only: the arms of an `if` or a `try` are alternatives."""
    try:
        body = ast.parse(inspect.getsource(module)).body
    except (OSError, TypeError, SyntaxError, ValueError):
        return  # there is no source to read
    hooks: dict[str, ast.stmt] = {}
    for node in body:
        for name, is_hook in _bound_by(node):
            if name in hooks:
                yield name, hooks.pop(name), node
            if is_hook:
                hooks[name] = node


def _bound_by(node: ast.stmt) -> Iterator[tuple[str, bool]]:
    if isinstance(node, ast.FunctionDef):
        yield node.name, any("hookimpl" in ast.unparse(each) for each in node.decorator_list)
    elif isinstance(node, ast.ImportFrom):
        for each in node.names:
            yield each.asname or each.name, (each.asname or each.name) in HOOKS
