"""The built-in formats, catalogues and drawings, registered as any plugin's are. Each is imported when it is used."""

from importlib import import_module
from pathlib import Path

from scantling.core.result import Result
from scantling.plugins.hooks import ReportFormat, ReportOptions, hookimpl


def _format(name: str, suffixes: tuple[str, ...], module: str, function: str) -> ReportFormat:
    def render(result: Result, options: ReportOptions | None = None) -> str | bytes:
        renderer = getattr(import_module(f"scantling.report_templates.{module}"), function)
        report: str | bytes = renderer(result, options or ReportOptions())
        return report

    return ReportFormat(name, suffixes, render)


def _json(result: Result) -> str:
    import json

    from scantling.core.result_json import result_to_json

    return json.dumps(result_to_json(result), indent=1, allow_nan=False) + "\n"


@hookimpl
def scantling_report_formats() -> list[ReportFormat]:
    return [
        _format("text", (".txt",), "terminal", "plain_text"),
        ReportFormat("json", (".json",), _json),
        _format("html", (".html", ".htm"), "html", "render_html"),
    ]


@hookimpl
def scantling_translations() -> list[Path]:
    return [Path(__file__).parent / "locale"]
