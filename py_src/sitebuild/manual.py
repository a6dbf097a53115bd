"""The manual: docs/ as pages of the site, and as a part of the one-file copy.

The README's table gives its order, and a row in bold begins a part.
"""

import base64
import json
import re
import tempfile
from collections.abc import Callable
from html import escape, unescape
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from .pages import NOTHING, WAY_BACK, page, policy_tag
from .project import CACHE, ROOT, SITE, BuildError, run

DOCS = ROOT / "docs"
_POLICY = f"{NOTHING}; style-src 'self'; img-src 'self' data:"
_CONTENTS_ROW = re.compile(r"^\| \[(?P<title>[^]]+)\]\(docs/(?P<name>[\w-]+)\.md\) \| (?P<topic>[^|]+) \|$")
_PART_ROW = re.compile(r"^\| \*\*(?P<part>[^*]+)\*\* \| \|$")
_PAGE_LINK = re.compile(r"(?:(?P<name>[\w-]+)\.md)?(?:#(?P<section>.+))?")
_PRIVACY = "../site/privacy.html"


class Chapter(NamedTuple):
    name: str
    title: str
    html: str
    """As the Markdown gives it: its links still lead to the repository's files."""
    part: str = ""
    """The job that it serves. The contents belong to none."""
    topic: str = ""


class _Places(NamedTuple):
    """Where things are: the site has a page for each chapter, and the one-file copy has one for all."""

    anchor: Callable[[str, str], str]
    """A section's id, from its chapter's name and its own."""
    link: Callable[[str, str], str]
    """The address of the same. An empty section is the chapter's top."""
    picture: Callable[[str], str]
    privacy: str


def chapters() -> list[Chapter]:
    """The contents, then the pages in the README's order, then any that it does not list."""
    with tempfile.TemporaryDirectory(dir=CACHE) as scratch:
        output = Path(scratch, "pages.json")
        run("node", SITE / "tools" / "markdown.mjs", DOCS, output, quiet=True)
        rendered: dict[str, str] = json.loads(output.read_bytes())
    pages = _listed(rendered)
    for name in sorted(rendered.keys() - {chapter.name for chapter in pages}):
        pages.append(Chapter(name, _text_of(rendered[name].partition("</h1>")[0]), rendered[name], "More"))
    return [Chapter("index", "Contents", _contents(pages)), *pages]


def _listed(rendered: dict[str, str]) -> list[Chapter]:
    pages, part = [], ""
    for line in (ROOT / "README.md").read_text("utf-8").splitlines():
        if row := _PART_ROW.match(line):
            part = escape(row["part"])
        elif row := _CONTENTS_ROW.match(line):
            name = row["name"]
            if name not in rendered:
                raise BuildError(f"The README lists docs/{name}.md, which does not exist. Write it, or remove its row.")
            topic = escape(row["topic"].replace("`", ""))
            pages.append(Chapter(name, escape(row["title"]), rendered[name], part, topic))
    return pages


def _contents(pages: list[Chapter]) -> str:
    parts = []
    for part, members in groupby(pages, lambda chapter: chapter.part):
        entries = "".join(
            f'<li><a href="{chapter.name}.md">{chapter.title}</a> <span class="muted">{chapter.topic}</span></li>'
            for chapter in members
        )
        parts.append(f'<h2>{part}</h2><ul class="contents">{entries}</ul>')
    return f"<h1>Manual</h1>{''.join(parts)}"


def site_files(manual: list[Chapter], stylesheet: str) -> dict[str, bytes]:
    """By their paths in the site. So is ``stylesheet``."""
    files = {}

    def picture(path: str) -> str:
        files[f"manual/{path}"] = _picture(path)
        return path

    places = _Places(
        anchor=lambda _, section: section,
        link=lambda name, section: f"{name}.html#{section}".removesuffix("#"),
        picture=picture,
        privacy="../privacy.html",
    )
    head = f'{policy_tag(_POLICY)}<link rel="stylesheet" href="../{stylesheet}">'
    for chapter in manual:
        files[f"manual/{chapter.name}.html"] = page(
            "manual.html",
            head=head,
            title=chapter.title,
            contents=_navigation(manual, chapter, places),
            article=_article(chapter, places),
        )
    return files


def inline(manual: list[Chapter]) -> str:
    """For the one-file copy. Its style shows only the chapter that the address points into."""

    def anchor(name: str, section: str) -> str:
        return f"manual-{name}--{section}".removesuffix("--")

    def picture(path: str) -> str:
        return f"data:image/{Path(path).suffix[1:]};base64,{base64.b64encode(_picture(path)).decode()}"

    places = _Places(anchor, lambda name, section: f"#{anchor(name, section)}", picture, "#privacy")
    way_back = f'<p class="row">{WAY_BACK} <a href="{places.link("index", "")}">Contents</a></p>'
    return "".join(
        f'<aside class="aside manual" id="{anchor(chapter.name, "")}" aria-label="{chapter.title}">'
        f"{way_back}{_article(chapter, places)}</aside>"
        for chapter in manual
    )


def _navigation(manual: list[Chapter], shown: Chapter, places: _Places) -> str:
    def item(chapter: Chapter) -> str:
        current = ' aria-current="page"' if chapter is shown else ""
        return f'<li><a href="{places.link(chapter.name, "")}"{current}>{chapter.title}</a></li>'

    parts = []
    for part, members in groupby(manual, lambda chapter: chapter.part):
        items = "".join(map(item, members))
        parts.append(f'<li><span class="part">{part}</span><ul>{items}</ul></li>' if part else items)
    return "".join(parts)


def _article(chapter: Chapter, places: _Places) -> str:
    sections: list[str] = []

    def heading(match: re.Match[str]) -> str:
        section = _slug(match["text"])
        repeats = sections.count(section)
        sections.append(section)
        anchor = places.anchor(chapter.name, f"{section}-{repeats}" if repeats else section)
        return f'<h{match["level"]} id="{anchor}">{match["text"]}</h{match["level"]}>'

    def link(match: re.Match[str]) -> str:
        target, text = match["target"], match["text"]
        if target.startswith(("https://", "http://")):
            return f'<a href="{target}" target="_blank" rel="noreferrer">{text}</a>'
        if target == _PRIVACY:
            return f'<a href="{places.privacy}">{text}</a>'
        if inside := _PAGE_LINK.fullmatch(target):
            return f'<a href="{places.link(inside["name"] or chapter.name, inside["section"] or "")}">{text}</a>'
        # A source file, which the site does not hold.
        return text

    html = re.sub(r"<h(?P<level>\d)>(?P<text>.*?)</h\d>", heading, chapter.html)
    html = re.sub(r'<a href="(?P<target>[^"]*)"[^>]*>(?P<text>.*?)</a>', link, html, flags=re.DOTALL)
    html = re.sub(r'<img src="([^"]*)"', lambda image: f'<img src="{places.picture(image[1])}"', html)
    # What scrolls sideways must be within the keyboard's reach, and a corner cell heads nothing.
    html = html.replace("<table>", '<div class="scrolls" tabindex="0"><table>').replace("</table>", "</table></div>")
    return html.replace("<pre>", '<pre class="scrolls" tabindex="0">').replace("<th></th>", "<td></td>")


def _text_of(html: str) -> str:
    return re.sub(r"<[^>]*>", "", html)


def _slug(heading: str) -> str:
    """As GitHub makes it, so that one link serves in both places."""
    return re.sub(r"[^\w\- ]", "", unescape(_text_of(heading)).lower()).replace(" ", "-")


def _picture(path: str) -> bytes:
    if not (DOCS / path).is_file():
        raise BuildError(f"The manual shows docs/{path}, which does not exist. Add it, or remove the picture.")
    return (DOCS / path).read_bytes()
