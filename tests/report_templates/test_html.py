"""The HTML report in a real browser."""

import shutil
from contextlib import contextmanager

import pytest

import scantling
from tests.report_templates.specimens import AWKWARD, LONG, PLANT, WAIVER, checked, example, named_throughout

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
# Text that sticks out of the page or of its own cell, unless it is in something that scrolls.
SPILT = """() => [...document.querySelectorAll('body, h1, h3, h4, p, li, td, th, dt, dd')]
    .filter(each => each.clientWidth && each.scrollWidth > each.clientWidth + 1)
    .map(each => each.outerHTML.slice(0, 120))"""


@pytest.fixture(scope="module")
def browser():
    playwright = pytest.importorskip("playwright.sync_api", reason="Playwright is not installed")
    if not (chromium := shutil.which("chromium") or shutil.which("chromium-browser")):
        pytest.skip("there is no chromium on PATH")
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(executable_path=chromium, args=[*QUIET, "--disable-gpu", "--no-first-run"])


@pytest.fixture
def opened(browser, tmp_path):
    @contextmanager
    def open_report(result, language="en", **context):
        (file := tmp_path / "report.html").write_text(
            scantling.render(result, "html", language=language), encoding="utf-8"
        )
        with browser.new_page(**context) as page:
            unwanted = []
            page.on(
                "request",
                lambda request: request.url.startswith((file.as_uri(), "data:")) or unwanted.append(request.url),
            )
            page.on("console", lambda message: unwanted.append(message.text))
            page.on("dialog", lambda dialog: (unwanted.append(dialog.message), dialog.dismiss()))
            page.goto(file.as_uri())
            yield page
            assert unwanted == []

    return open_report


def test_the_filter_and_the_links_work_without_javascript(opened):
    with opened(checked({"shafts.line.diameter": None}, PLANT + WAIVER), java_script_enabled=False) as page:
        rows, checks = page.locator(".summary [data-status]:visible"), page.locator(".check:visible")
        assert (rows.count(), checks.count()) == (4, 4)
        page.get_by_label("Waived (1)").check()
        assert (rows.count(), checks.count()) == (1, 1)
        rows.locator("a").click()
        assert "tail" in page.locator(":target h4").inner_text()
        page.locator(":target .givens a").click()  # to a calculation that the filter hid
        assert page.locator(".check:target").is_visible()
        page.emulate_media(media="print")
        assert (rows.count(), checks.count()) == (4, 4)
        assert not page.locator(".filter").is_visible()


def test_brackets_and_roots_stretch_whatever_fonts_the_machine_has(opened):
    with opened(checked()) as page:
        page.evaluate("document.fonts.ready")
        assert page.evaluate("[...document.fonts].map(font => font.status)") == ["loaded"]
        bracket, fraction = page.evaluate("""() => {
            const fractions = [...document.querySelectorAll('mo + mrow > mfrac')]
            const sum = fractions.find(each => each.parentNode.previousSibling.textContent == '(')
            return [sum.parentNode.previousSibling, sum].map(each => each.getBoundingClientRect().height)
        }""")
        assert fraction > 30
        assert bracket >= 0.95 * fraction


def test_a_long_report_has_whole_links_and_fits_a_phone_and_paper(opened):
    with opened(example("five-ton-lift"), "es", viewport={"width": 360, "height": 740}) as page:
        ids = page.evaluate("[...document.querySelectorAll('[id]')].map(each => each.id)")
        assert len(ids) == len(set(ids))
        assert set(page.evaluate("[...document.querySelectorAll('a')].map(a => a.hash.slice(1))")) <= set(ids)
        assert page.evaluate(
            "[...document.querySelectorAll('.badge')].every(each => /\\p{L}{3}/u.test(each.textContent))"
        )
        assert page.evaluate(SPILT) == []
        page.set_viewport_size({"width": 688, "height": 1000})  # A4 within its margins
        page.emulate_media(media="print")
        assert page.evaluate(SPILT) == []


@pytest.mark.parametrize("text", [AWKWARD, LONG], ids=len)
def test_awkward_names_stay_text_and_keep_the_layout(opened, text):
    with opened(named_throughout(text)) as page:
        assert page.locator("h1").inner_text() == text
        assert page.locator("script").count() == 0
        ids = page.evaluate("[...document.querySelectorAll('[id]')].map(each => each.id)")
        assert len(ids) == len(set(ids))
        for width in (1200, 360):
            page.set_viewport_size({"width": width, "height": 800})
            assert page.evaluate(SPILT) == []
