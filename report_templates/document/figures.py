"""Exhibits as the document shows them."""

import re

from attrs import evolve, frozen
from markupsafe import Markup

from scantling.core.results.exhibits import Axis, Calculation, Cell, Drawing, Exhibit, Plot, Sheet, Table
from scantling.core.units import Quantity
from scantling.report_templates.document.worksheet import Working, Worksheet
from scantling.report_templates.drawings import drawing_svg
from scantling.report_templates.plots import plot_svg
from scantling.report_templates.presenter import Presenter, capitalised


@frozen
class Column:
    heading: str
    numeric: bool


@frozen
class Figure:
    """A calculation has a `working`, a table `columns` and `rows`, a plot or a drawing `svg`, and a sheet `parts`."""

    number: str
    title: str
    notes: list[str]
    working: Working | None = None
    columns: tuple[Column, ...] = ()
    rows: tuple[tuple[str, ...], ...] = ()
    is_picture: bool = False
    svg: Markup = Markup()
    parts: "tuple[Figure, ...]" = ()


def _heading(axis: Axis, show: Presenter) -> str:
    """With a capital, unless it starts with a symbol or with the user's own words."""
    heading = show.heading(axis)
    return capitalised(heading) if re.match(r"[a-z]{4}", heading) and axis.heading.template[:1] != "{" else heading


def _is_numeric(cells: list[Cell]) -> bool:
    return any(isinstance(cell, int | float | Quantity) for cell in cells) or all(cell is None for cell in cells)


def figure(number: str, exhibit: Exhibit, worksheet: Worksheet, pictures: bool) -> Figure:
    show, name = worksheet.presenter, f"figure-{number.replace('.', '-')}"
    shown = Figure(number, show.say(exhibit.title), [show.say(note) for note in exhibit.notes])
    match exhibit:
        case Calculation():
            return evolve(shown, working=worksheet.working(number, exhibit.results))
        case Table():
            rows = [(*row, *[""] * (len(exhibit.columns) - len(row))) for row in exhibit.rows]
            columns = (
                Column(_heading(axis, show), _is_numeric([row[n] for row in rows]))
                for n, axis in enumerate(exhibit.columns)
            )
            cells = tuple(tuple(map(show.cell, row, exhibit.columns)) for row in rows)
            return evolve(shown, columns=tuple(columns), rows=cells)
        case Plot():
            return evolve(shown, is_picture=True, svg=Markup(plot_svg(exhibit, show, name) if pictures else ""))
        case Drawing():
            return evolve(shown, is_picture=True, svg=Markup(drawing_svg(exhibit, show, name) if pictures else ""))
        case Sheet():
            parts = (figure(f"{number}.{n}", each, worksheet, pictures) for n, each in enumerate(exhibit.parts, 1))
            return evolve(shown, parts=tuple(parts))
    return shown
