import io
import re

import pypdf
import pytest

import scantling
from scantling import InputError
from scantling.report_templates import templating
from tests.harness import ROOT
from tests.report_templates.specimens import AWKWARD, checked, png


@pytest.fixture
def rendered(tmp_path):
    (folder := tmp_path / "house").mkdir()
    (folder / "mark.png").write_bytes(png())
    (tmp_path / "private.png").write_bytes(png())

    def render(source, kind="html", **options):
        (folder / f"report.{ {'pdf': 'typ', 'markdown': 'md'}.get(kind, kind) }.jinja").write_text(
            source, encoding="utf-8"
        )
        return scantling.render(checked({"project.client": AWKWARD}), kind, templates=folder, **options)

    return render


def test_one_block_is_replaced_and_the_rest_stays(rendered):
    page = rendered(
        '{% block letterhead %}<img src="{{ embed("mark.png") }}">Yard, for {{ report.identity[0][1] }}{% endblock %}'
    )
    assert '<img src="data:image/png;base64,' in page
    assert "Yard, for =1+1 &lt;script&gt;" in page
    assert "15.4 in or more would pass" in page


def test_a_block_can_add_to_the_built_in_one(rendered):
    text = rendered("{% block check %}{{ super() }}\nSeen: {{ check.subject }}\n{% endblock %}", "markdown")
    assert text.count("Seen: ") == text.count("#### ") == 4


def test_a_pdf_takes_a_letterhead_and_loses_a_section(rendered):
    source = '{% block letterhead %}#image({{ embed("mark.png") }}) Yard #{{ report.project }}{% endblock %}'
    pages = pypdf.PdfReader(io.BytesIO(rendered(source + "{% block checks %}{% endblock %}", "pdf"))).pages
    assert "Yard Vapor Ñandú" in pages[0].extract_text()
    assert len(pages[0].images) == 1
    assert not any("Empirical" in page.extract_text() for page in pages)


def test_a_template_without_blocks_is_the_whole_report(rendered):
    assert (
        rendered("{{ report.verdict.word }}: {{ _('Page {page} of {pages}', page=1, pages=2) }}", language="es")
        == "No cumple: Página 1 de 2"
    )


@pytest.mark.parametrize(
    ("source", "kind", "said"),
    [
        (
            "\n{% block leterhead %}{% endblock %}",
            "html",
            r'jinja:2: there is no block "leterhead"; did you mean "letterhead"',
        ),
        ("\n\n{% block footer %}{{ report.ship }}{% endblock %}", "html", "jinja:3: .*ship"),
        ("{% block footer %}", "html", "jinja:1: Unexpected end"),
        ("{% block footer %}{{ report.__class__.__mro__ }}{% endblock %}", "html", "SecurityError"),
        ("{% block footer %}{{ _.__globals__ }}{% endblock %}", "html", "SecurityError"),
        ("{% block footer %}{{ report.summary.clear() }}{% endblock %}", "html", "SecurityError"),
        ('{% block footer %}{{ embed("../private.png") }}{% endblock %}', "html", "no file"),
        ('{% block footer %}{% include "../private.png" %}{% endblock %}', "html", "TemplateNotFound"),
        ("{% block letterhead %}#nothing(){% endblock %}", "pdf", r"report\.typ\.jinja: Typst .*nothing"),
        ('{% block letterhead %}#image("../private.png"){% endblock %}', "pdf", "Typst cannot"),
    ],
)
def test_a_faulty_template_is_named_and_stays_in_its_sandbox(rendered, source, kind, said):
    with pytest.raises(InputError, match=said):
        rendered(source, kind)


def test_a_folder_without_templates_is_a_mistake(tmp_path):
    with pytest.raises(InputError, match="holds no template"):
        scantling.render(checked(), "html", templates=tmp_path)


def test_the_manual_lists_every_block_and_the_whole_context():
    manual = (ROOT / "docs/templates.md").read_text(encoding="utf-8")
    sources = "".join(
        (ROOT / "report_templates/templates" / name).read_text(encoding="utf-8") for name in templating.NAMES
    )
    names = {*re.findall(r"{% block (\w+)", sources), *templating.Document.__annotations__}
    assert [name for name in sorted(names) if f"`{name}`" not in manual] == []
