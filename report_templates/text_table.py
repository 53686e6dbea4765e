"""A `Table` as lines of text."""

from collections.abc import Iterator

from scantling.core.results.exhibits import Table
from scantling.report_templates.presenter import Presenter
from scantling.report_templates.terminal import aligned


def table_lines(table: Table, show: Presenter) -> Iterator[str]:
    rows = [list(map(show.cell, row, table.columns)) for row in table.rows]
    yield from ("", f"{show.say(table.title)}:")
    yield from (f"  {line}" for line in aligned([list(map(show.heading, table.columns)), *rows]) if rows)
    yield from (f"  {show.say(note)}" for note in table.notes)
