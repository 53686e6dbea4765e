import warnings
from concurrent.futures import ThreadPoolExecutor

import matplotlib

import scantling
from scantling.report_templates import math_font
from tests.report_templates.specimens import named_throughout


def test_threads_make_the_same_report_and_leave_the_process_as_it_was():
    result = named_throughout("x")
    alone = scantling.render(result, "html")
    settings, filters = matplotlib.rcParams.copy(), list(warnings.filters)
    math_font._source.cache_clear()
    with ThreadPoolExecutor(4) as threads:
        reports = set(threads.map(lambda _: scantling.render(result, "html"), range(4)))
    assert reports == {alone}
    assert dict.items(matplotlib.rcParams) == dict.items(settings)
    assert warnings.filters == filters
