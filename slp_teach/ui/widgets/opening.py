"""What arrives from the browser by upload, drop or paste: a code, saved work, or any graph file."""

import json
import re
import warnings
from contextlib import suppress
from typing import Any
from urllib.parse import unquote

from slp_teach.graphs.reading import FORMATS, Readings, decoding, find_readings
from slp_teach.graphs.reading.draft import Draft
from slp_teach.graphs.reading.guessing import weighing
from slp_teach.support.errors import GraphNotice, SlpError
from slp_teach.ui.drawing import FORMAT, Drawing, check_drawable
from slp_teach.ui.frames.wording import Words
from slp_teach.ui.widgets import links

FIRST = 7  # lines and edges on show
# The drawing unless something speaks against every reading, notices, and a report for reading.js.
Opened = tuple[Drawing | None, list[str], dict[str, Any] | None]


def shared_stop(data: bytes) -> links.Stop | None:
    """The stop in a pasted code, or in a whole link."""
    found = re.fullmatch(rb"(?:\S*#)?(%b\S*)" % links.PREFIX.encode(), data.strip())
    return links.decode(unquote(found[1])) if found else None


def opened(data: bytes, name: str, format: str, encoding: str) -> Opened:
    try:
        saved = json.loads(data)
    except (ValueError, RecursionError):
        saved = None
    if isinstance(saved, dict) and saved.get("format") == FORMAT:
        return Drawing.from_json(saved), [], None
    found = find_readings(data, name, format or None, encoding or None)
    taken = found.drafts[0]
    if found.refusal and not any(draft.edges for draft in found.drafts):
        raise SlpError(found.refusal)
    if found.refusal:
        return None, [found.refusal], _report(data, name, encoding, found, None)
    notices = weighing.notices(found.drafts)
    check_drawable(len(taken.nodes), len(taken.simple_edges))
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", GraphNotice)
        drawing = Drawing.of(taken.graph())
    dropped = [str(w.message) for w in caught if w.category is GraphNotice]
    # After the user's own choice, the other readings stay within reach.
    if format:
        with suppress(SlpError):
            others = find_readings(data, name, None, encoding or None).drafts
            found = found._replace(drafts=[d for d in others if not d.is_same_graph(taken)])
    several = any(not draft.objections for draft in found.drafts)
    guessed = notices or encoding or (format and several)
    report = _report(data, name, encoding, found, taken) if guessed else None
    return drawing, notices + dropped, report


def _report(
    data: bytes, name: str, encoding: str, found: Readings, taken: Draft | None
) -> dict[str, Any]:
    lines = [(i, line) for i, line in enumerate(found.text.split("\n", 99)[:99], 1) if line.strip()]
    code_page = encoding or found.code_page
    offered: dict[str, Draft] = {}  # a click names a format, so there is one reading for each
    for draft in [taken, *found.drafts] if taken else found.drafts:
        if draft.edges or draft is taken:
            offered.setdefault(draft.format, draft)
    return {
        "name": name,
        "lines": [(i, line[:200]) for i, line in lines[:FIRST]],
        "more": len(lines) > FIRST,
        "readings": [_reading(draft, draft is taken) for draft in [*offered.values()][:3]],
        "encoding": code_page,
        "encodings": _spellings(data) if code_page else [],
    }


def _reading(draft: Draft, taken: bool) -> dict[str, Any]:
    edges = [[str(draft.labels.get(v) or v)[:80] for v in edge] for edge in draft.edges[:FIRST]]
    return {
        "format": draft.format,
        "title": FORMATS[draft.format],
        "size": draft.size,
        "edges": edges,
        "more": len(draft.edges) > FIRST,
        "guesses": draft.guesses,
        "objection": next(iter(draft.objections), ""),
        "taken": taken,
    }


def _spellings(data: bytes) -> list[tuple[str, str, str]]:
    """Each code page that fits the file, its name, and how it spells the first accented word."""
    data, spellings, w = decoding.unpack(data), [], Words("controls").entry("code-pages")
    for code_page in ["cp1252", *decoding.CODE_PAGES]:
        with suppress(UnicodeDecodeError):
            word = re.search(r"[A-Za-z]{0,9}[^\0-\x7f][^\s,;\"<]{0,9}", data.decode(code_page))
            spellings.append((code_page, w[code_page], word[0] if word else ""))
    return spellings
