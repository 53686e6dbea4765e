"""A block's headings into the columns that are read, and those that are not."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import count

from attrs import Factory, define, evolve, field, frozen

from scantling.core.errors import BadValue
from scantling.core.readers.blocks import Block
from scantling.core.readers.cells import as_text, is_number, is_quantity
from scantling.core.readers.headings import (
    Column,
    Heading,
    fold,
    heading_or_none,
    named_columns,
    read_heading,
    resembled,
)
from scantling.core.readers.table_units import unit_factor
from scantling.core.readers.tiers import MOST_COLUMNS

_ONE_UNDER_THE_OTHER = "keep one if they are the same; or else move the second's values into rows of their own"


@frozen
class Given:
    """What the model says of a table, by column: `units` and `qualifiers` for headings, and `values` if there is none.

    `names` are those of the model's own parts that a row may be about. In a table that `is_a_chain`, order matters.
    """

    units: Mapping[str, str] = field(factory=dict)
    qualifiers: Mapping[str, object] = field(factory=dict)
    values: Mapping[str, object] = field(factory=dict)
    names: Sequence[str] = ()
    is_a_chain: bool = False


@define
class Header:
    """`headings` are by their place in the row. `faults` come with the heading that each is about, if any."""

    headings: dict[int, Heading] = Factory(dict)
    faults: list[tuple[str, BadValue]] = Factory(list)
    absent: list[Column] = Factory(list)

    def variants(self) -> Iterator[tuple[object, dict[str, int]]]:
        """For each axis, or for the one table, the place of each column. Its evidence is never shared.

        A second convention of one measure, as an rms beside a peak, makes a row of its own.
        """
        own: dict[tuple[object, int], dict[str, int]] = {}
        for n, each in self.headings.items():
            if each.column.evidence:
                rows = (own.setdefault((each.variant, nth), {}) for nth in count())
                next(row for row in rows if each.column.name not in row)[each.column.name] = n
        for (variant, _), evidence in (own or {(None, 0): {}}).items():
            others = [(n, each) for n, each in self.headings.items() if not each.column.evidence]
            shared = {each.column.name: n for kept in (None, variant) for n, each in others if each.variant == kept}
            yield variant, shared | evidence


def header_of(block: Block, columns: Sequence[Column], given: Given) -> Header:
    header = Header(faults=[(block.texts[n], error) for n, error in block.conflicts.items()])
    strangers: list[tuple[str, BadValue | None]] = []
    found: dict[int, Heading] = {}
    for n, text in ((n, text) for n, text in enumerate(block.texts[:MOST_COLUMNS]) if text):
        try:
            heading = _by_its_cells(block, n, columns) or read_heading(text, columns)
        except BadValue as error:
            strangers.append((text, error))
            continue
        if heading and _is_sure(heading, given):
            found[n] = heading
        else:
            strangers.append((text, None))
    for n, heading in sorted(_without_initials(found).items(), key=lambda each: each[1].rank):
        if not (first := next((each for each in header.headings.values() if _are_alike(each, heading)), None)):
            header.headings[n] = _with_the_models(heading, given, header)
        elif first.rank == heading.rank and heading.is_named and (first.column.kind or first.column.in_titles):
            header.faults.append(
                (heading.text, BadValue(f"{heading.column.name} has two columns", _ONE_UNDER_THE_OTHER))
            )
    used = {n for _, places in header.variants() for n in places.values()}
    header.headings = {n: header.headings[n] for n in sorted(used)}
    header.absent = [
        column for column in columns if all(column is not each.column for each in header.headings.values())
    ]
    for text, problem in strangers:
        if meant := _meant(text, problem, header.absent):
            header.absent.remove(meant[0])
            header.faults.append((text, meant[1]))
    return header


def _are_alike(one: Heading, other: Heading) -> bool:
    conventions = {one.qualifier, other.qualifier} - {None} if one.column.by_unit else ()
    return (one.column, one.variant) == (other.column, other.variant) and len(conventions) < 2


def _meant(text: str, problem: BadValue | None, absent: Sequence[Column]) -> tuple[Column, BadValue] | None:
    """The absent column that an unread heading was surely meant for. "Speed of wind" only begins like one."""
    for column, end in named_columns(text, absent)[:1]:
        if problem and (column.required or text[end:].lstrip()[:1] in ("(", "[") or (end > 2 and column.evidence)):
            return column, problem
    misspelt = resembled(text, absent)
    return (misspelt, BadValue("unknown column", f'did you mean "{misspelt.name}"?')) if misspelt else None


def _is_sure(heading: Heading, given: Given) -> bool:
    """A unit alone needs a convention to make an amplitude, and two letters such as "ID" need a unit."""
    if not heading.is_named:
        return bool(heading.qualifier or given.qualifiers.get(heading.column.name))
    kind = heading.column.kind
    return not (
        kind and kind.base and heading.factor is None and len(heading.text) <= 2 and not heading.column.evidence
    )


def _by_its_cells(block: Block, n: int, columns: Sequence[Column]) -> Heading | None:
    """A heading that names two columns, and gives no unit, is settled by the unit in its cells."""
    text = block.texts[n]
    if len({column for column, end in named_columns(text, columns) if end == len(text)}) < 2:
        return None
    for cell in (cells[n] for _, cells in block.body[:50] if n < len(cells)):
        if is_quantity(cell) and not is_number(cell):
            heading = heading_or_none(f"{text} ({as_text(cell).lstrip('+-0123456789., ')})", tuple(columns))
            return read_heading(text, [heading.column]) if heading else None
    return None


def _without_initials(found: dict[int, Heading]) -> dict[int, Heading]:
    """V and A are axes among others of their kind. Alone, they are the initials of velocity and acceleration."""

    def is_an_initial(heading: Heading) -> bool:
        alone = sum(each.column is heading.column for each in found.values()) == 1
        initial = heading.column.name[0]
        return (
            alone
            and not heading.is_named
            and fold(heading.text).split()[0]
            in (initial, f"{initial}rms", f"{initial}eff", f"{initial}pk", f"{initial}peak")
        )

    return {n: evolve(each, variant=None) if is_an_initial(each) else each for n, each in found.items()}


def _with_the_models(heading: Heading, given: Given, header: Header) -> Heading:
    name, kind = heading.column.name, heading.column.kind
    heading = evolve(heading, qualifier=heading.qualifier or given.qualifiers.get(name))
    if not (unit := given.units.get(name)) or kind is None:
        return heading
    try:
        factor = unit_factor(unit, kind)
    except BadValue as error:
        header.faults.append((heading.text, BadValue(error.problem, f"in the model, {error.mend}")))
        return heading
    if heading.unit and heading.factor and abs(factor / heading.factor - 1) > 1e-9:
        header.faults.append(
            (heading.text, BadValue(f'the model gives this column in "{unit}"', "correct one of the two"))
        )
    return evolve(heading, unit=heading.unit or unit, factor=factor)
