"""Joins the modules in static/ into one script, so that installing needs no Node.js."""

import base64
import json
import re
from functools import cache
from html import escape
from pathlib import Path

STATIC = Path(__file__).with_name("static")
IMPORT = re.compile(r'^import (\{[^}]*\}) from "\./(\w+)\.js";$', re.MULTILINE)
EXPORT = re.compile(r"^export (?=(?:function|const) (\w+))", re.MULTILINE)


@cache
def script(entry: str) -> str:
    """Each module gets its own scope. Imports must be named ones."""
    done: dict[str, str] = {}

    def linked(name: str) -> str:
        source = (STATIC / f"{name}.js").read_text(encoding="utf-8")
        for _, needed in IMPORT.findall(source):
            if needed not in done:
                body = linked(needed)
                exported = f"return {{ {', '.join(EXPORT.findall(body))} }};"
                done[needed] = (
                    f"const ${needed} = (() => {{\n{EXPORT.sub('', body)}{exported}\n}})();"
                )
        return IMPORT.sub(r"const \1 = $\2;", source)

    main = linked(entry)
    return "\n".join([*done.values(), main])


@cache
def styles() -> str:
    return "\n".join(path.read_text(encoding="utf-8") for path in sorted(STATIC.glob("*.css")))


def png_address(png: bytes) -> str:
    return f"data:image/png;base64,{base64.b64encode(png).decode()}"


def page(title: str, body: str, css: str, body_class: str = "") -> bytes:
    """Write an HTML file that needs no other."""
    return f"""<!doctype html>
<html lang="en"><head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>{escape(title)} · slp-teach</title>
<style>{css}</style>
</head><body class="{body_class}">{body}</body></html>
""".encode()


def data_element(attributes: str, data: object) -> str:
    # With "<" escaped, no node name can close the script element.
    text = json.dumps(data, separators=(",", ":")).replace("<", "\\u003c")
    return f'<script type="application/json" {attributes}>{text}</script>'
