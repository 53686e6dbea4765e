"""The built-in report formats, registered as any plugin's are. Each renderer is imported when it is used."""

from scantling.core.result import Result
from scantling.plugins import ReportFormat, hookimpl


def _text(result: Result) -> str:
    from scantling.report_templates.terminal import plain_text

    return plain_text(result)


def _json(result: Result) -> str:
    import json

    from scantling.core.result_json import result_to_json

    return json.dumps(result_to_json(result), indent=1, allow_nan=False) + "\n"


def _html(result: Result) -> str:
    from scantling.report_templates.html import render_html

    return render_html(result)


@hookimpl
def scantling_report_formats() -> list[ReportFormat]:
    return [
        ReportFormat("text", (".txt",), _text),
        ReportFormat("json", (".json",), _json),
        ReportFormat("html", (".html", ".htm"), _html),
    ]
