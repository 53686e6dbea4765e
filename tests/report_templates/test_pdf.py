import io
import re

import pypdf
import pytest
import typst
from attrs import evolve
from PIL import Image

import scantling
from tests.report_templates.specimens import AWKWARD, LONG, checked, named_throughout, png


@pytest.fixture(autouse=True)
def no_warnings(monkeypatch):
    """Typst only warns of a layout that does not settle, and then prints wrong page numbers."""

    def strictly(*arguments, **keywords):
        pdf, warnings = typst.compile_with_warnings(*arguments, **keywords)
        assert [warning.message for warning in warnings] == []
        return pdf

    monkeypatch.setattr(typst, "compile", strictly)


def pages_of(result, **options):
    return pypdf.PdfReader(io.BytesIO(scantling.render(result, "pdf", **options))).pages


def text_of(page):
    return " ".join(page.extract_text().split())


def test_the_pages_are_numbered_headed_and_listed():
    title = {"project.document_number": "D-17", "project.revision": "B", "project.date": "1936-02-01"}
    first, *rest = texts = [text_of(page) for page in pages_of(checked({**title, "project.vessel": "Hull 204"}))]
    for words in (
        "Hull 204",
        "Prepared by",
        "Checked by",
        "Approved by",
        "Non-compliant",
        "15.4 in or more would pass",
    ):
        assert words in first
    assert all(f"Page {n} of {len(texts)}" in text for n, text in enumerate(texts, 1))
    assert all("Vapor Ñandú" in text and "D-17 · Rev. B · 1936-02-01" in text for text in rest)
    listed = int(re.search(r"References and provenance[ .]*(\d+)", first)[1])
    assert "References and provenance" in texts[listed - 1]


@pytest.mark.parametrize(("paper", "size"), [("a4", (595, 842)), ("letter", (612, 792))])
def test_paper_sizes(paper, size):
    assert {(round(page.mediabox.width), round(page.mediabox.height)) for page in pages_of(checked(), paper=paper)} == {
        size
    }


def test_a_long_table_repeats_its_heading_and_figures_are_vectors():
    pages = pages_of(evolve(result := checked(), findings=result.findings * 16), language="es")
    assert all("Estado Verificación Elemento" in text_of(page) for page in pages[1:3])
    assert not any(page.images for page in pages)


@pytest.mark.parametrize("logo", [png(), b'<svg xmlns="http://www.w3.org/2000/svg" width="900" height="9"/>'], ids=len)
def test_a_logo_is_set(tmp_path, logo):
    (tmp_path / "logo").write_bytes(logo)
    first = pages_of(checked({"project.logo": str(tmp_path / "logo")}))[0]
    assert len(first.images) == logo.startswith(b"\x89")


def test_markup_in_names_stays_text():
    text = "".join("".join(page.extract_text().split()) for page in pages_of(named_throughout(AWKWARD)))
    assert text.count("".join(AWKWARD.split())) >= 20


def test_a_name_of_300_letters_stays_within_the_margins(monkeypatch):
    pictures = []

    def as_pictures(*arguments, **keywords):
        pictures.extend(typst.compile_with_warnings(*arguments, **keywords, format="png", ppi=25.4)[0])
        return b""

    monkeypatch.setattr(typst, "compile", as_pictures)
    scantling.render(named_throughout(LONG), "pdf")
    assert len(pictures) > 3
    for picture in pictures:
        left, top, right, bottom = Image.open(io.BytesIO(picture)).convert("L").point(lambda grey: 255 - grey).getbbox()
        assert min(left, 210 - right) >= 16  # millimetres
        assert min(top, 297 - bottom) >= 9
