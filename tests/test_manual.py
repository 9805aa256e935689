"""The manual's links lead somewhere, and its glossary has the window's Czech."""

import re
from pathlib import Path

import pytest

from resources.translations.update import CATALOGUE, read_catalogue

ROOT = Path(__file__).parents[1]
DOCS = ROOT / "docs"
README = ROOT / "README.md"
PAGES = sorted(DOCS.glob("*.md"))


def prose(page):
    return re.sub(r"```.*?```", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)


def links(page):
    """Each link within the project, as a file and an anchor."""
    for target in re.findall(r"\]\((?!https?:)([^)]+)\)", prose(page)):
        file, _, anchor = target.partition("#")
        yield (page.parent / file).resolve() if file else page, anchor


def anchors(page):
    headings = re.findall(r"^#+ (.+)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", [README, *PAGES], ids=lambda page: page.name)
def test_every_link_leads_somewhere(page):
    broken = [
        f"{file.name}#{anchor}"
        for file, anchor in links(page)
        if not file.exists() or (anchor and anchor not in anchors(file))
    ]
    assert broken == []


def test_the_readme_leads_to_every_page():
    assert set(PAGES) <= {file for file, _ in links(README)}


def test_every_picture_is_shown():
    assert set(DOCS.glob("pictures/*")) <= {file for page in PAGES for file, _ in links(page)}


@pytest.mark.parametrize(
    ("word", "term", "rival"),
    [
        ("Due card", "naléhav", "nepočká"),
        ("Fixed", "pevně určen", "zafixov"),
        ("Forecast", "prognóz", "předpově"),
        ("Hold", "zdržení", "pozdržení"),
        ("Idle stock", "bez výkonu", "nevyužitá"),
        ("Order", "příkaz", "pokyn"),
    ],
)
def test_the_window_has_one_czech_term_for_a_word(word, term, rival):
    czech = [sentence.lower() for sentence in read_catalogue(CATALOGUE).values()]
    assert re.search(rf"^\| {word} \|[^|]*{term}", prose(DOCS / "glossary.md"), re.MULTILINE)
    assert any(term in sentence for sentence in czech)
    assert [sentence for sentence in czech if rival in sentence] == []
