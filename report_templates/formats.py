"""The built-in formats, catalogues and drawings, registered as any plugin's are. A renderer is imported when used."""

import json
from importlib import import_module
from pathlib import Path

from scantling.core.exhibits.drawings.lift import lift_elevation
from scantling.core.exhibits.drawings.mass_elastic import mass_elastic_system
from scantling.core.exhibits.drawings.shaft_line import shaft_line
from scantling.core.results.result import Result
from scantling.core.results.result_json import result_to_json
from scantling.plugins.hooks import Draw, ReportFormat, ReportOptions, hookimpl


def _format(name: str, suffixes: tuple[str, ...], module: str, function: str) -> ReportFormat:
    def render(result: Result, options: ReportOptions | None = None) -> str | bytes:
        renderer = getattr(import_module(f"scantling.report_templates.{module}"), function)
        report: str | bytes = renderer(result, options or ReportOptions())
        return report

    return ReportFormat(name, suffixes, render)


def _json(result: Result) -> str:
    return json.dumps(result_to_json(result), indent=1, allow_nan=False) + "\n"


@hookimpl
def scantling_report_formats() -> list[ReportFormat]:
    return [
        _format("text", (".txt",), "terminal", "plain_text"),
        ReportFormat("json", (".json",), _json),
        _format("html", (".html", ".htm"), "html", "render_html"),
        _format("pdf", (".pdf",), "pdf", "render_pdf"),
        _format("markdown", (".md", ".markdown"), "markdown", "render_markdown"),
        _format("csv", (".csv",), "csv_table", "render_csv"),
        _format("junit", (".xml",), "junit", "render_junit"),
    ]


@hookimpl
def scantling_translations() -> list[Path]:
    return [Path(__file__).parent / "locale"]


@hookimpl
def scantling_drawings() -> list[Draw]:
    return [shaft_line, mass_elastic_system, lift_elevation]
