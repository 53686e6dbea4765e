"""Hooks that a module marks or imports, but does not show: a later one of the same name hides them, or a wrapper."""

import ast
import inspect
import sys
from collections.abc import Callable, Iterator
from importlib.util import resolve_name
from types import ModuleType, SimpleNamespace

import pluggy

from scantling.plugins.errors import PluginError
from scantling.plugins.hooks import MARKED, is_hook
from scantling.plugins.offer import Offer, offer_of


def require_nothing_lost(plugin: object, offer: Offer, manager: pluggy.PluginManager) -> None:
    """Each hidden hook is asked, since those that are seen may offer all that it did."""
    if not isinstance(plugin, ModuleType):
        return
    seen = [each for each in vars(plugin).values() if inspect.isfunction(each)]
    for hook in (*vars(plugin).get(MARKED, ()), *_imported_hooks(plugin)):
        if hook in seen:
            continue
        where = f'the hook "{hook.__name__}" on line {hook.__code__.co_firstlineno}'
        mend = "return everything from one plain function at the top of the module"
        if inspect.signature(hook).parameters:
            raise PluginError(f"{where} is never called; {mend}")
        for what, name in offer_of(SimpleNamespace(**{hook.__name__: hook}), manager).claims:
            if (what, name) not in offer.claims:
                raise PluginError(f'{where} is hidden or written twice, which loses the {what} "{name}"; {mend}')


def _imported_hooks(plugin: ModuleType) -> Iterator[Callable[[], object]]:
    """Only the source tells of a name that was imported and then bound again."""
    try:
        body = ast.parse(inspect.getsource(plugin)).body
    except (OSError, TypeError, SyntaxError, ValueError):
        return
    for node in body:
        if isinstance(node, ast.ImportFrom):
            module = sys.modules.get(resolve_name("." * node.level + (node.module or ""), plugin.__package__))
            held = vars(module) if module else {}
            names = [each.name for each in node.names]
            if names == ["*"]:
                names = held.get("__all__", [name for name in held if not name.startswith("_")])
            yield from (held[name] for name in names if is_hook(held.get(name)))
