import io
import re
import shutil
import sys

import pypdf
import pytest
import typst
from attrs import evolve
from PIL import Image

import scantling
from scantling.plugins.hooks import ReportWarning
from scantling.report_templates.math_font import fonts_folder
from scantling.report_templates.typst_imports import MODULE, MODULE_SOURCE, confined
from tests.harness import command
from tests.report_templates.specimens import AWKWARD, LONG, PLANT, checked, named_throughout, png

# Typst only warns of a layout that does not settle, and then prints wrong page numbers.
pytestmark = pytest.mark.filterwarnings("error::scantling.plugins.hooks.ReportWarning")
NO_FONT_HAS = "\U0010fffc"  # for private use, at the end of the last plane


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
    pictures, compiled = [], typst.compile_with_warnings

    def as_pictures(*arguments, **keywords):
        pictures.extend(compiled(*arguments, **keywords, format="png", ppi=25.4)[0])
        return b"", []

    monkeypatch.setattr(typst, "compile_with_warnings", as_pictures)
    scantling.render(named_throughout(LONG), "pdf")
    assert len(pictures) > 3
    for picture in pictures:
        left, top, right, bottom = Image.open(io.BytesIO(picture)).convert("L").point(lambda grey: 255 - grey).getbbox()
        assert min(left, 210 - right) >= 16  # millimetres
        assert min(top, 297 - bottom) >= 9


def is_archival(pdf):
    metadata = pypdf.PdfReader(io.BytesIO(pdf)).trailer["/Root"]["/Metadata"].get_data()
    return b"<pdfaid:part>2<" in metadata and b"<pdfaid:conformance>B<" in metadata


@pytest.mark.parametrize("changes", [{}, {"date": None}])
def test_it_is_pdf_a(changes):
    assert is_archival(scantling.render(evolve(checked(), **changes), "pdf"))


def test_a_letter_that_no_font_has_is_warned_of_and_spelt_out():
    with pytest.warns(ReportWarning, match=r"No font on this machine has the letters U\+10FFFC,") as told:
        pdf = scantling.render(named_throughout(f"a{NO_FONT_HAS}"), "pdf")
    text = " ".join(map(text_of, pypdf.PdfReader(io.BytesIO(pdf)).pages))
    assert (len(told), is_archival(pdf)) == (1, True)
    assert "a‹U+10FFFC›" in text
    assert "No font on this machine" in text


@pytest.mark.parametrize("letter", [NO_FONT_HAS, "&#x10fffc;"])
def test_the_command_warns_of_a_letter_in_a_logo(tmp_path, letter):
    logo = f'<svg xmlns="http://www.w3.org/2000/svg" width="200" height="30"><text y="20">Yard {letter}</text></svg>'
    (tmp_path / "logo.svg").write_text(logo, encoding="utf-8")
    (tmp_path / "a.toml").write_text(PLANT.replace("[project]", '[project]\nlogo = "logo.svg"'), encoding="utf-8")
    ended = command("check", tmp_path / "a.toml", "-o", tmp_path / "a.pdf")
    assert ended.exit_code == 1
    assert re.fullmatch(r"warning: .*a\.pdf: No font .* U\+10FFFC, .*\n", ended.stderr)
    assert is_archival((tmp_path / "a.pdf").read_bytes())
    assert "Yard ‹U+10FFFC›" in text_of(pypdf.PdfReader(tmp_path / "a.pdf").pages[0])


@pytest.fixture
def typeset(tmp_path):
    def first_page(template, **files):
        for name, text in {"report.typ.jinja": template, **{f"{k}.typ": v for k, v in files.items()}}.items():
            (tmp_path / name).write_text(text, encoding="utf-8")
        return pages_of(checked(), templates=tmp_path)[0]

    return first_page


on_linux = pytest.mark.skipif(sys.platform != "linux", reason="installs into XDG_DATA_HOME")


@on_linux
def test_an_installed_house_font_is_used(typeset, tmp_path, monkeypatch):
    (fonts := tmp_path / "fonts").mkdir()
    shutil.copy(fonts_folder() / "STIXGeneral.ttf", fonts)
    (tmp_path / "fonts.conf").write_text(f"<fontconfig><dir>{fonts}</dir></fontconfig>")
    monkeypatch.setenv("FONTCONFIG_FILE", str(tmp_path / "fonts.conf"))
    page = typeset('#set text(font: "STIXGeneral")\nYard')
    assert ["STIXGeneral" in font["/BaseFont"] for font in page["/Resources"]["/Font"].values()] == [True]


@pytest.mark.parametrize(
    ("template", "said"),
    [
        ('#set text(font: "Yard Gothic")', "unknown font family: yard gothic"),
        ("#set document(date: none)", "not PDF/A"),
    ],
)
def test_what_typst_objects_to_is_a_warning(typeset, template, said):
    with pytest.warns(ReportWarning, match=said):
        assert text_of(typeset(f"{template}\nYard")) == "Yard"


@on_linux
@pytest.mark.parametrize(
    "source",
    [
        '#import "@local/p:0.1.0": word\n#word',
        '#include "\\u{40}local/p:0.1.0"',
        '#{ let name = "@lo" + "cal/p:0.1.0"; include/**/name }',
        '$#include"@local/p:0.1.0";$',
        '#include "picture-0.typ".replace("picture-0.typ", "@local/p:0.1.0")',
        '#eval("inc" + "lude \\"@local/p:0.1.0\\"")',
        '#dictionary(std).at("ev" + "al")("inc" + "lude \\"@local/p:0.1.0\\"")',
        '#std.bibliography(bytes("a:\\n  type: book\\n  title: $#inc" + "lude \\"@local/p:0.1.0\\"$"), full: true)',
    ],
)
def test_no_package_is_loaded(typeset, tmp_path, monkeypatch, source):
    (package := tmp_path / "typst/packages/local/p/0.1.0").mkdir(parents=True)
    (package / "typst.toml").write_text('[package]\nname = "p"\nversion = "0.1.0"\nentrypoint = "lib.typ"')
    (package / "lib.typ").write_text('#let word = "x"')
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path))
    for template, files in ((source, {}), ("#include {{ embed('own.typ') }}", {"own": source})):
        with pytest.raises(scantling.InputError, match=r"report\.typ\.jinja.*a template can"):
            typeset(template, **files)
    # Typst could reach this package, as it could reach one on the network: the source must never ask for it.
    (tmp_path / MODULE).write_text(MODULE_SOURCE)
    (main := tmp_path / "main.typ").write_text(source)
    assert typst.compile(str(main))
    main.write_text(confined(source))
    with pytest.raises(typst.TypstError):
        typst.compile(str(main))


def test_the_words_are_still_text_and_an_own_file_can_be_imported(typeset):
    template = '#import {{ embed("own.typ") }}: word\nWe include #word, #{{ _("#import x") }} #std.str(1).'
    assert text_of(typeset(template, own='#let word = "import duty"')) == "We include import duty, #import x 1."
