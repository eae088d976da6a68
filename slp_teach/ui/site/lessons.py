"""Run a notebook, and write it as the body of a page that needs no other file."""

import re
import tempfile
from html import escape
from pathlib import Path
from urllib.parse import quote

import nbclient
import nbformat
from IPython import display, get_ipython
from ipywidgets import interactive
from nbconvert.filters import ansi2html, markdown2html_mistune

from slp_teach.support.errors import SlpError
from slp_teach.ui.export import embedded
from slp_teach.ui.site.host import VIEWS
from slp_teach.ui.web import bundle, notebook
from slp_teach.ui.widgets.view import View

PLAYER = "text/x-player"
TEXT = '<div class="markdown-body">{}</div>'  # the players stand outside it, in their own styles


def body(path: Path, menu: list[tuple[str, str]]) -> str:
    """Return the run notebook, with its TeX still to be typeset, and links to the `menu`."""
    top = f"""<a href="index.html">The app</a> · <a href="#course">The course</a> ·
<a href="{quote(path.name)}" download>Download this notebook</a> to run it and do its tasks"""
    links = "".join(f'<p><a href="{url}">{escape(name)}</a></p>' for url, name in menu)
    foot = f'<nav><h2 id="course">The course</h2>{links}</nav>'
    cells = "".join(map(_cell, _run(path))).replace('href="app.ipynb', 'href="index.html')
    cells = re.sub(r'(<a href="[^"/]+)\.ipynb', r"\1.html", cells)
    return f"""<main>{TEXT.format(top)}{cells}{TEXT.format(foot)}</main>
<script type="module">{bundle.script("fetching")}keepPages().catch(() => {{}});</script>
<script type="module">{bundle.script("page")}</script>"""


def show_without_python() -> None:
    """In a lesson's kernel, have views leave a player, and sliders their first result."""

    def player(view: View) -> None:
        view.result  # noqa: B018 (waits for the solvers)
        link = f'<a href="index.html#{escape(view.presenter.code(0))}">Try this view in the app</a>'
        scene = embedded(view.presenter.scene).replace(' id="scene"', "")
        more = TEXT.format(link) if view.presenter.view in VIEWS else ""
        display.display({PLAYER: scene + more}, raw=True)

    def first_result(sliders: interactive) -> None:
        print(f"With the notebook's controls at {sliders.kwargs}:")
        if (result := sliders.f(**sliders.kwargs)) is not None:
            display.display(result)

    get_ipython().display_formatter.ipython_display_formatter.for_type(View, player)
    get_ipython().display_formatter.ipython_display_formatter.for_type(interactive, first_result)


def _run(path: Path) -> list[nbformat.NotebookNode]:
    lesson = nbformat.read(path, 4)
    for cell in lesson.cells:
        if cell.metadata.get("nbgrader", {}).get("grade"):  # there is no answer to mark
            cell.metadata.tags = ["skip-execution"]
    setup = f"import {__name__}; {__name__}.show_without_python()"
    lesson.cells.insert(0, nbformat.v4.new_code_cell(setup))
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        try:
            nbclient.execute(lesson, scratch, coalesce_streams=True, extra_arguments=["--quiet"])
        except nbclient.exceptions.CellExecutionError as error:
            raise SlpError(f"{path.name} stopped with {error.ename}: {error.evalue}") from None
    return lesson.cells[1:]


def _cell(cell: nbformat.NotebookNode) -> str:
    source = cell.source if cell.cell_type == "markdown" else f"~~~~python\n{cell.source}\n~~~~"
    outputs = [output for output in cell.get("outputs", []) if output.get("name") != "stderr"]
    return TEXT.format(markdown2html_mistune(source)) + "".join(map(_output, outputs))


def _output(output: nbformat.NotebookNode) -> str:
    data = output.get("data") or {"text/plain": output.get("text", "")}
    if PLAYER in data or notebook.WIDGET in data:
        return data.get(PLAYER, "")
    if png := data.get("image/png"):
        return TEXT.format(f'<img alt="The plot from this code" src="data:image/png;base64,{png}">')
    plain = f'<pre class="output">{ansi2html(data.get("text/plain", ""))}</pre>'
    return TEXT.format(data.get("text/html", plain))
