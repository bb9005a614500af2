"""The lessons as one PDF: their pages joined, with answers unfolded and solutions at the back."""

import io
import json
from html import escape
from string import Template
from urllib.parse import urlsplit

from bs4 import BeautifulSoup, Tag
from playwright.sync_api import Page
from pypdf import PdfReader

from book.browser import chromium, read
from book.links import source
from book.places import BOOK, HERE, PDF, notebooks

SOLUTIONS = "solutions"
LEFT_OUT = ".headerlink, .how-to-run, .panel.dark, .visually-hidden"
NUMBER = """pages => document.querySelectorAll('[data-page]')
    .forEach(node => node.textContent = pages[node.dataset.page])"""


def build() -> None:
    stems = [path.stem for path in notebooks() if path.stem != "review"]
    pages = {stem: (BOOK / "lessons" / f"{stem}.html").read_text("utf-8") for stem in stems}
    front = BeautifulSoup((BOOK / "index.html").read_text("utf-8"), "html.parser")
    cover = "".join(f'<img src="../{i["src"]}" alt="">' for i in front.select(".panel.light img"))
    file = BOOK / "lessons" / "print.html"  # beside the lessons, whose addresses it shares
    file.write_text(joined(pages, cover), "utf-8")
    try:
        with chromium() as browser:
            page = browser.new_page()
            read(page, file)
            # Chromium cannot say on which page a link lands, so print once to find out.
            draft = page.add_style_tag(content="img, svg { visibility: hidden }")
            page.evaluate(NUMBER, _page_numbers(page))
            draft.evaluate("style => style.remove()")
            page.pdf(
                path=BOOK / PDF,
                prefer_css_page_size=True,
                print_background=True,
                outline=True,
                tagged=True,
            )
    finally:
        file.unlink()


def joined(pages: dict[str, str], cover: str = "") -> str:
    """One page of HTML from the lessons' pages, which are keyed by their names."""
    titles, chapters, solutions = {}, [], []
    for stem, html in pages.items():
        (article,) = BeautifulSoup(html, "html.parser").select("article.bd-article")
        _for_paper(article, stem, list(pages))
        titles[stem] = article.select("h1")[0].get_text()
        if moved := _move_solutions(article, stem):
            solutions.append(f"<h2>{escape(titles[stem])}</h2>{moved}")
        chapters.append(_chapter(stem, article.decode_contents()))
    titles[SOLUTIONS] = "Hints and solutions"
    chapters.append(_chapter(SOLUTIONS, f"<h1>{titles[SOLUTIONS]}</h1>{''.join(solutions)}"))
    heads = (
        f"@page p{stem} {{ @top-right {{ content: {json.dumps(title, ensure_ascii=False)} }} }}"
        for stem, title in titles.items()
    )
    contents = (
        f'<a href="#{stem}"><span>{escape(title)}</span>{_page_of(stem)}</a>'
        for stem, title in titles.items()
    )
    return Template((HERE / "print.html").read_text("utf-8")).substitute(
        heads="\n".join(heads),
        cover=cover,
        contents="".join(contents),
        source=escape(source()),
        chapters="".join(chapters),
    )


def _chapter(stem: str, html: str) -> str:
    return f'<article id="{stem}" style="page: p{stem}">{html}</article>'


def _page_of(target: str) -> str:
    return f'<span data-page="{target}">000</span>'


def _for_paper(article: Tag, stem: str, stems: list[str]) -> None:
    """Unfold everything, and keep only the links that will work in the PDF."""
    for tag in article.select(LEFT_OUT):
        tag.decompose()
    for tag in article.select("details, summary"):
        tag.attrs = {"class": "fold" if tag.name == "details" else "fold-title"}
        tag.name = "div"
    for tag in article.select("img"):
        del tag["loading"]
    for tag in article.select("[id]"):
        tag["id"] = f"{stem}-{tag['id']}"
    for link in article.select("a[href]"):
        address = urlsplit(str(link["href"]))
        target = address.path.removesuffix(".html") or stem
        if address.scheme:
            continue
        if target in stems:
            link["href"] = f"#{target}-{address.fragment}".rstrip("-")
        else:  # It would point at a file on the machine that built the book.
            del link["href"]


def _move_solutions(article: Tag, stem: str) -> str:
    """Take out each exercise's hints and solution, and leave the number of their page."""
    moved = []
    for number, folds in enumerate(article.select(".help")):
        heading = folds.find_previous(["h2", "h3"])
        title = heading.decode_contents() if heading else ""
        here, there = f"{stem}-question-{number}", f"{stem}-solution-{number}"
        pointer = (
            f'<p class="pointer"><a href="#{there}">'
            f"Hints and solution: page {_page_of(there)}</a></p>"
        )
        (heading or folds).insert(0, BeautifulSoup(f'<a id="{here}"></a>', "html.parser"))
        folds.replace_with(BeautifulSoup(pointer, "html.parser"))
        back = f'<a href="#{here}">page {_page_of(here)}</a>'
        moved.append(f'<p class="solved" id="{there}"><b>{title}</b> {back}</p>{folds}')
    return "".join(moved)


def _page_numbers(page: Page) -> dict[str, int]:
    reader = PdfReader(io.BytesIO(page.pdf(prefer_css_page_size=True)))
    return {
        name.lstrip("/"): (reader.get_destination_page_number(place) or 0) + 1
        for name, place in reader.named_destinations.items()
    }
