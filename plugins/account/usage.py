"""Which keys and rows a run used."""

import re
from collections.abc import Iterable, Iterator

from scantling.core.formula.term import keys_behind
from scantling.core.keys.fields import keys_of
from scantling.core.keys.outline import parts_in
from scantling.core.keys.part import Part
from scantling.core.keys.reads import Reads, with_inner
from scantling.core.keys.values import Key
from scantling.core.model.model import Model
from scantling.core.model.ship.reading import row_ranges

_LABELS = ("name", "description")


def whole_list(key: str) -> str:
    """`engine.bores` for `engine.bores[2]`."""
    return re.sub(r"\[\d+\]$", "", key)


def every_part(model: Model) -> list[Part]:
    """Those of the design, with the plugins' sections and options."""
    tables = [part for name, key in keys_of(Model).items() if key.part for part in _listed(getattr(model, name))]
    design = [part for part in tables if part is not model.project and not part.key_path.startswith("waivers")]
    sections = [section for _, section in model.extensions.values() if section]
    return [inner for part in (*design, *sections) for inner in parts_in(part)]


def _listed(held: Part | tuple[Part, ...]) -> tuple[Part, ...]:
    return held if isinstance(held, tuple) else (held,)


def keys_read(records: Iterable[Reads], of_interest: set[str] | None = None) -> set[str]:
    """Stated or not. A key that only fed an estimate, for which a stated value then stood, was not read.

    That takes time to tell, and is told only of the keys `of_interest`, if they are given.
    """
    every = with_inner(records)
    read = {f"{path}.{name}" for path, name in set[tuple[str, str]]().union(*(each.attributes for each in every))}
    quoted = set[str]().union(*(each.quoted for each in every)) - read
    idle = quoted & _keys_behind(term for each in every for term in each.discarded)
    if idle := idle if of_interest is None else idle & of_interest:
        idle = idle.difference(whole_list(key) for each in every for key in each.behind)
        quoted -= idle - _keys_behind(term for each in every for term in each.terms)
    return read | quoted


def _keys_behind(terms: Iterable[object]) -> set[str]:
    return set(map(whole_list, keys_behind(terms)))


def unread(model: Model, parts: Iterable[Part], read: set[str]) -> Iterator[tuple[Part, str, Key]]:
    """The stated keys that are not among those `read`. What a side file was read by counts if its part was used."""
    touched = {key.rpartition(".")[0] for key in read}
    for part in parts:
        stated, path = part.stated_keys, part.key_path
        for name, key in keys_of(type(part)).items() if stated else ():
            is_used = f"{path}.{name}" in read or (path in touched and (path, name) in model.origin.read_on_loading)
            if name in stated and not (is_used or key.part or name in _LABELS):
                yield part, name, key


def unread_rows(model: Model, by_rules: Iterable[Reads]) -> list[str]:
    """The survey's rows that no rule took an amplitude from, as one key; if any rule took one."""
    taken = set[tuple[str, int]]().union(*(each.rows for each in with_inner(by_rules)))
    idle = {(each.sheet, each.row) for each in model.survey.measured} - taken if taken else ()
    return [model.survey.key(f"readings[{row_ranges(idle, 20)}]")] if idle else []
