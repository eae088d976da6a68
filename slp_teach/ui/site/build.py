"""Write the site: a page that holds the app and the tour, the files that it loads, and lessons."""

import gzip
import hashlib
import re
from itertools import starmap
from pathlib import Path
from typing import Any
from urllib.parse import quote

from pygments.formatters import HtmlFormatter

from slp_teach.support.errors import SlpError, file_errors
from slp_teach.ui import course
from slp_teach.ui.frames import own_words, wording
from slp_teach.ui.frames.tour import tour_scene
from slp_teach.ui.site import lessons, runtime
from slp_teach.ui.site.host import site_presenter, site_traits
from slp_teach.ui.web import bundle
from slp_teach.ui.widgets.jobs import Jobs
from slp_teach.ui.widgets.links import PREFIX
from slp_teach.ui.widgets.session import FIRST_GRAPH, stock_drawing

RECORD = "slp-teach-files.txt"  # lists what a build wrote, which is all that the next may replace
REFERENCE = ("reference.html", "Duality on one page")


def build(folder: Path, link: str = "", notebooks: Path | None = None) -> int:
    """Write the site, and return its size in bytes. `link` leads to the full app."""
    if link and not link.startswith(("https://", "http://")):
        raise SlpError(f"The link must start with https:// or http://, unlike {link!r}.")
    with file_errors("build the site in", folder):
        earlier = _written_earlier(folder)
        files = _files(link, notebooks or course.FOLDER)
        folder.mkdir(parents=True, exist_ok=True)
        # Recorded first, so that a build that is cut short can be run again.
        (folder / RECORD).write_text("\n".join(sorted({*earlier, *files})), encoding="utf-8")
        for name, content in files.items():
            (folder / name).write_bytes(content)
        for name in earlier - files.keys():
            (folder / name).unlink()
        (folder / RECORD).write_text("\n".join(sorted(files)), encoding="utf-8")
    return sum(map(len, files.values()))


def _written_earlier(folder: Path) -> set[str]:
    present = {path.name for path in folder.iterdir()} if folder.exists() else set()
    if RECORD in present:
        return present & set((folder / RECORD).read_text("utf-8", "replace").splitlines())
    if present:
        raise SlpError(
            f"{str(folder)!r} holds files that slp-teach did not write. Choose a new folder."
        )
    return set()


def _files(link: str, notebooks: Path) -> dict[str, bytes]:
    packages, css = runtime.npm_packages(), ":root { color-scheme: light dark }" + bundle.styles()
    paths = sorted(p for p in notebooks.iterdir() if p.suffix == ".ipynb" and p.stem != "app")
    menu = [(f"{quote(path.stem)}.html", course.title(path)) for path in paths] + [REFERENCE]
    pages, styles = {}, css + _lesson_styles(packages)
    for path, (_, title) in zip(paths, menu, strict=False):
        pages[f"{path.stem}.html"] = bundle.page(title, lessons.body(path, menu), styles)
    pages = runtime.rewritten(packages, "typeset.js", pages, "the lessons will show raw TeX")
    pages[REFERENCE[0]] = (bundle.STATIC / REFERENCE[0]).read_bytes()
    files = pages | {path.name: path.read_bytes() for path in paths}
    files["licences.txt"] = runtime.licences(packages).encode("utf-8-sig")
    files["offline.js"] = (bundle.STATIC / "offline.js").read_bytes()

    def packed(name: str, content: bytes) -> dict[str, Any]:
        # Packed here, since not every host compresses. A host would unpack a ".gz" for us.
        stem = re.sub(r"\W", "-", name, flags=re.ASCII)
        url = f"{stem}-{hashlib.sha256(content).hexdigest()[:12]}.bin"
        files[url] = gzip.compress(content, 6, mtime=0)
        return {"name": quote(name), "url": url, "bytes": len(files[url])}

    # Every script is inside the page, so that the host's media types do not matter.
    start = first_view(link, menu) | {
        "stages": [list(starmap(packed, stage.items())) for stage in runtime.stages(packages)],
        "pages": list(starmap(packed, pages.items())),  # for a visit without a network
        "worker": bundle.script("python"),
    }
    app = f"""<noscript>This page needs JavaScript.</noscript>
{bundle.data_element('id="start"', start)}
<script type="module">{bundle.script("site")}</script>"""
    return files | {"index.html": bundle.page("Learn LP duality with a puzzle", app, css)}


def first_view(link: str, menu: list[tuple[str, str]]) -> dict[str, Any]:
    """Work out all that the page shows before Python arrives."""
    drawing, words = stock_drawing(FIRST_GRAPH), own_words.lecturers_words()
    tour = wording.in_words(words, tour_scene, drawing)
    presenter = site_presenter(Jobs(lambda: None), tour, drawing.to_json(), words)
    setup: dict[str, Any] = presenter.setup() | {"full": True, "course": menu}
    setup["exports"] = setup["exports"][:1]  # HTML alone, since the others need matplotlib
    setup["site"] = {"missing": wording.Words("controls")("missing"), "link": link}
    # The lecturer's guide calls the same grid "grid3".
    same = [o for o in (FIRST_GRAPH, "grid3") if stock_drawing(o).to_json() == drawing.to_json()]
    codes = [f"{PREFIX}{origin}/tour/-/" for origin in same]
    return {"traits": {"_setup": setup, **site_traits(presenter)}, "codes": codes, "words": words}


def _lesson_styles(packages: Path) -> str:
    styles = (packages / "github-markdown-css" / "github-markdown.css").read_text("utf-8")
    for scheme, name in {"light": "xcode", "dark": "github-dark"}.items():
        rules = "".join(HtmlFormatter(style=name).get_token_style_defs(".highlight"))
        styles += f"@media (prefers-color-scheme: {scheme}) {{{rules}}}"
    return styles + Path(__file__).with_name("lesson.css").read_text("utf-8")
