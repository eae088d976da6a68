"""The static site, under a sub-path of a host that gets the media types wrong."""

import json
import os
import re
import shutil
from pathlib import Path

import harness
import nbformat
import networkx as nx
import openpyxl
import pytest
from driving import download, draw_pentagon, follow, more, panel, press, says
from engines import until
from hosting import hosting, like_github_pages
from playwright.sync_api import expect

import slp_teach as slp
from slp_teach.cli import main
from slp_teach.ui import course
from slp_teach.ui.frames import wording
from slp_teach.ui.frames.wording import ours
from slp_teach.ui.site.host import VIEWS

FIXTURES = Path(__file__).parents[2] / "fixtures"
LESSON = "4-dual-ascent"


@pytest.fixture(scope="session")
def lesson(tmp_path_factory):
    """Running them all takes a minute, so one lesson also holds the others' text."""
    notebook = nbformat.read(course.FOLDER / f"{LESSON}.ipynb", 4)
    for path in course.FOLDER.glob("[!4]*.ipynb"):
        texts = [c.source for c in nbformat.read(path, 4).cells if c.cell_type == "markdown"]
        notebook.cells += map(nbformat.v4.new_markdown_cell, texts)
    folder = tmp_path_factory.mktemp("lessons")
    nbformat.write(notebook, folder / f"{LESSON}.ipynb")
    return folder / f"{LESSON}.ipynb"


@pytest.fixture(scope="session")
def built(lesson, tmp_path_factory):
    """The site and its folder of words. A test runner may come back to this file several times."""
    if not shutil.which("npm"):
        (pytest.fail if os.getenv("CI") else pytest.skip)("building the site needs npm")
    folder = tmp_path_factory.mktemp("site")
    words = tmp_path_factory.mktemp("words")
    (words / "tour-ascent.toml").write_text('from-one = "Alle Ansprüche: {edges}"', "utf-8")
    (words / "closed-form.toml").write_text('guess = "Errätst du sie?"', "utf-8")
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SLP_TEACH_WORDS", str(words))
        assert main(["site", str(folder), "--lessons", str(lesson.parent)]) == 0
    return folder, words


@pytest.fixture(scope="module")
def folder(browser, request):
    site, words = request.getfixturevalue("built")  # only once there is a browser
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("SLP_TEACH_WORDS", str(words))  # for the installed app too
        yield site
    wording.use({})


@pytest.fixture
def host(folder):
    with hosting(folder) as host:
        yield host


@pytest.fixture(scope="module")
def started(browser, folder):
    """One page for most tests, since Python takes seconds to start."""
    with (
        hosting(folder) as host,
        browser.new_context(viewport={"width": 1280, "height": 720}) as context,
    ):
        page, faults = context.new_page(), []
        context.route(harness.OUTSIDE, lambda route: faults.append(route.request.url))
        page.on("pageerror", lambda error: faults.append(error.message))
        page.goto(host.url)
        wait_for_python(page)
        yield page
        assert not faults
        assert len(host.requests) == len(set(host.requests))  # later workers download nothing


@pytest.fixture
def site(started):
    yield started
    expect(started.get_by_text("a fault of its own")).to_have_count(0)


def wait_for_python(page):
    expect(page.locator("body")).to_have_attribute("data-python", "ready")


def settle(page, view):
    expect(
        page.locator(f".slp[data-view={view}]:not([data-pending], [data-stale])")
    ).to_be_visible()


def visit(page, graph, view, options="-"):
    follow(page, "path:2/graph/-/1")
    says(page, "on 2 nodes")
    follow(page, f"{graph}/{view}/{options}/1")
    settle(page, view)


def upload(page, path):
    page.get_by_text("File", exact=True).click()
    press(page, "Open…")
    page.get_by_label("Graph file").set_input_files(path)


def frames_in(path):
    return json.loads(re.search(r'id="scene">(.*?)</script>', path.read_text("utf-8"))[1])["frames"]


def frames_on_site(page):
    return frames_in(download(page, "File", "Export a page that plays (HTML)"))


def frames_installed(tmp_path, name, graph, **options):
    view = slp.view(name, graph, **options)
    view.export(tmp_path / "installed.html")
    view.close()
    return frames_in(tmp_path / "installed.html")


def test_a_drawn_graph_gets_the_installed_apps_scenes(site, tmp_path):
    draw_pentagon(site)
    saved = json.loads(download(site, "File", "Save").read_text())
    graph = nx.Graph()
    graph.add_nodes_from((node["id"], {"pos": (node["x"], -node["y"])}) for node in saved["nodes"])
    graph.add_edges_from((edge["source"], edge["target"]) for edge in saved["edges"])
    press(site, "Dual ascent")
    for bound in (5, 8, 9):
        expect(panel(site, "board").locator("[data-line=total]")).to_have_text(
            f"Lower bound{bound}"
        )
        for _ in range(4):
            press(site, "Next")
    press(site, "LP vs integer")
    says(site, "The LP and the optimum are both 9")
    for title, name in [("Label it", "label"), ("Closed form", "closed_form")]:
        press(site, title)
        settle(site, name)
        assert frames_on_site(site) == frames_installed(tmp_path, name, graph)
    more(site, "Be the dual")
    press(site, "Show the best claims")
    says(site, "= 9")
    press(site, "Tour")
    settle(site, "tour")
    assert len(frames_on_site(site)) > 30


def test_the_ascent_is_the_installed_apps_frame_for_frame(site, tmp_path):
    visit(site, "petersen", "dual_ascent", "variant=extended")
    installed = frames_installed(
        tmp_path, "dual_ascent", slp.example("petersen"), variant="extended"
    )
    assert frames_on_site(site) == installed


@pytest.mark.parametrize(
    ("family", "sizes", "origin"),
    [
        ("grid", (3, 3), "grid:3,3"),
        ("gnm", (14, 30), "gnm:14,30,0"),  # by the exact method
        ("gnm", (19, 36), "gnm:19,36,0"),  # by HiGHS
        ("grid", (5, 5), "grid:5,5"),
    ],
)
def test_highs_agrees_with_the_installed_solvers(site, family, sizes, origin):
    # Optimal solutions may differ, but the values may not.
    gap = slp.integrality_gap(slp.generate(family, *sizes))
    visit(site, origin, "gap")
    expect(panel(site, "pies")).to_contain_text(f"LP {gap.relaxation.fraction}")
    expect(panel(site, "graph")).to_contain_text(f"optimum {gap.optimum}")


def test_triangle_rows_and_the_model_file(site):
    visit(site, "k4", "gap", "triangles=True,solver=cbc")
    says(site, "the LP meets the optimum, 10")
    assert "triangle_1_2" in download(site, "Settings", "Download .lp").read_text()


def test_long_work_can_be_cancelled_and_claims_no_optimum(site):
    follow(site, "gnm:50,200,0/label/reveal=True/1")
    expect(site.get_by_role("status")).to_contain_text(
        re.compile(r"\d+ ≤ optimum ≤ \d+ \((finding c|try)")
    )
    press(site, "Cancel")
    expect(site.get_by_role("status")).to_contain_text("Cancelled")
    visit(site, "gnm:50,200,0", "gap", "seconds=1")
    says(site, "The optimum is from")


def test_a_large_graph_needs_no_numpy(site):
    visit(site, "path:152", "gap")
    says(site, "both 5776")
    press(site, "Last")
    expect(panel(site, "line")).to_contain_text("greedy")


def test_a_lecturers_words_reach_the_built_tour_and_both_pythons(site):
    for graph, edges in [("grid3", 12), ("k4", 6)]:
        visit(site, graph, "tour")
        assert f"Alle Ansprüche: {edges}" in str(frames_on_site(site))
    visit(site, "path:5", "closed_form")
    expect(site.get_by_text("Errätst du sie?")).to_be_visible()


def test_the_sites_proof_passes_the_checker(site):
    visit(site, "petersen", "prove")
    graph = slp.example("petersen")
    assert slp.check_proof(graph, download(site, "Download the proof")) == slp.solve(graph).value


def test_files_are_read(site, tmp_path):
    visit(site, "k4", "graph")
    nx.write_graphml(nx.cycle_graph(7), tmp_path / "ring.graphml")
    upload(site, tmp_path / "ring.graphml")
    says(site, "a cycle on 7 nodes")
    book = openpyxl.Workbook()
    for row in ["AB", "BC", "CD"]:
        book.active.append(list(row))
    book.save(tmp_path / "line.xlsx")
    upload(site, tmp_path / "line.xlsx")
    says(site, "a path on 4 nodes")
    (tmp_path / "old.csv").write_bytes("Zürich,Genève\nGenève,Köln\n".encode("cp1252"))
    upload(site, tmp_path / "old.csv")
    says(site, "a path on 3 nodes")
    site.keyboard.press("Escape")


def test_released_work_and_codes_open(site):
    def saved():
        return json.loads(download(site, "File", "Save").read_text("utf-8"))

    visit(site, "k4", "graph")
    upload(site, FIXTURES / "work-v1.slp.json")
    expect(site.get_by_role("alert")).to_contain_text("Opened")
    assert saved() == json.loads((FIXTURES / "work-v1.slp.json").read_text("utf-8"))
    for stop in json.loads((FIXTURES / "codes-v1.json").read_text("utf-8")):
        if stop["view"] in VIEWS:
            visit(site, "k4", "graph")
            follow(site, stop["code"].removeprefix("slp1/"))
            expect(site.get_by_text("the complete graph on 4 nodes")).to_have_count(0)
            settle(site, stop["view"])
            edges = {frozenset(edge.values()) for edge in saved()["edges"]}
            assert edges == {frozenset(edge.split("-")) for edge in stop["edges"].split()}


def test_typed_text_is_shared_as_a_link(site):
    visit(site, "k4", "graph")
    site.get_by_text("File", exact=True).click()
    press(site, "Open…")
    site.get_by_label("Graph as text").fill("<b>-B, B-C, C-D, D-E, E-F, F-<b>")
    press(site, "Open this text")
    says(site, "a cycle on 6 nodes")
    expect(site.get_by_role("dialog")).to_contain_text("Took '<b>' on line 1 for a node")
    site.keyboard.press("Escape")
    site.get_by_text("File", exact=True).click()
    press(site, "Share…")
    link = site.get_by_label("Link", exact=True).input_value()
    press(site, "Close")
    follow(site, "petersen/methods/method=F2VB/1")
    expect(site.get_by_role("alert")).to_contain_text(ours("controls")["missing"]["say"])
    site.goto(link)
    says(site, "a cycle on 6 nodes")


def test_back_and_forward_go_by_views_and_keep_the_frame_and_the_work(site):
    visit(site, "k4", "dual_ascent", "variant=extended")
    press(site, "Next")
    press(site, "Next")
    more(site, "Be the dual")
    press(site, "Show the best claims")
    says(site, "Bound 9")
    site.go_back()
    settle(site, "dual_ascent")
    expect(site.locator(".slp")).to_have_attribute("data-frame", "2")
    assert "/k4/dual_ascent/variant=extended/" in site.url
    site.go_forward()
    settle(site, "be_the_dual")
    says(site, "Bound 9")


def test_the_tour_works_before_python_and_stays_put_when_it_comes(page, host):
    host.open.clear()
    page.goto(f"{host.url}#slp1/grid3/tour/-/9")
    ninth = json.loads(page.locator("#start").text_content())["traits"]["_scene"]["numbered"][8]
    expect(page.locator(".slp")).to_have_attribute("data-frame", str(ninth))
    expect(page.get_by_role("status")).to_contain_text("Loading Python")
    press(page, "Next")
    page.reload()  # by the frame's name, now
    expect(page.locator(".slp")).to_have_attribute("data-frame", str(ninth + 1))
    before = page.locator(".slp-caption").first.inner_text()
    host.open.set()
    wait_for_python(page)
    assert len(frames_on_site(page)) > 30
    expect(page.locator(".slp")).to_have_attribute("data-frame", str(ninth + 1))
    assert page.locator(".slp-caption").first.inner_text() == before


def test_a_second_visit_needs_no_network_and_a_new_build_gets_through(page, folder, tmp_path):
    for name in ("one", "two"):
        shutil.copytree(folder, tmp_path / name)
    index = tmp_path / "one" / "index.html"
    kept = (
        """async site => (await (await caches.open(`slp-teach ${site}`)).keys()).map(r => r.url)"""
    )
    with hosting(tmp_path) as host:
        like_github_pages(host)
        one, two = (f"{host.url}{name}/" for name in ("one", "two"))
        host.open.clear()
        page.goto(f"{one}#slp1/petersen/dual_ascent/-/3")
        expect(page.get_by_role("alert")).to_contain_text("Python is still loading")
        host.open.set()
        settle(page, "dual_ascent")
        expect(page.locator(".slp")).to_have_attribute("data-frame", "2")
        expect(page.get_by_role("alert")).to_have_count(0)
        draw_pentagon(page)
        press(page, "Dual ascent")
        settle(page, "dual_ascent")
        press(page, "Next")
        place, sentence = page.url, page.locator(".slp-caption").first.inner_text()
        files = page.evaluate(kept, one)

        page.goto(f"{two}{LESSON}.html")
        page.evaluate("navigator.serviceWorker.ready")
        host.down = True
        host.headers["Cache-Control"] = "no-store"
        page.context.new_cdp_session(page).send("Network.clearBrowserCache")
        for address in (page.url, f"{one}{LESSON}.html?from=mail"):
            page.goto(address)
            expect(page.locator(".slp-node").first).to_be_visible()
        page.goto(place)
        settle(page, "dual_ascent")
        expect(page.locator(".slp-caption").first).to_have_text(sentence, use_inner_text=True)

        host.down = False
        like_github_pages(host)
        page.goto(one)  # which the browser may now keep for ten minutes
        old = next(name for name in host.names if name.startswith("one/slp_teach-zip"))
        (tmp_path / old).rename(tmp_path / "one" / "new.bin")
        host.names ^= {old, "one/new.bin"}
        index.write_text(index.read_text("utf-8").replace(old[4:], "new.bin"), "utf-8")
        page.goto("about:blank")
        page.goto(one)
        renewed = {*files, f"{one}new.bin"} - {host.url + old}
        until(lambda: set(page.evaluate(kept, one)) == renewed)


def framed(page, host, tmp_path, code):
    """Show the site as a course platform does: without storage, and from another origin."""
    frame = f'<iframe sandbox="allow-scripts" width=1200 height=680 src="{host.url}#slp1/{code}">'
    (tmp_path / "index.html").write_text(frame)
    with hosting(tmp_path) as platform:
        page.goto(platform.url)
    return page.frame_locator("iframe")


def test_python_runs_in_a_sandboxed_frame(page, host, tmp_path):
    like_github_pages(host)
    says(framed(page, host, tmp_path, "grid3/gap/-/1"), "The LP falls short")


def test_a_frame_that_may_fetch_nothing_has_the_tour_and_a_way_out(page, host, tmp_path):
    frame = framed(page, host, tmp_path, "grid3/tour/-/1")
    expect(frame.get_by_role("alert")).to_contain_text(f"copy this address into one: {host.url}")
    press(frame, "Start the tour")
    page.goto(frame.get_by_role("link", name="Open in a tab").evaluate("link => link.href"))
    expect(page.locator(".slp")).to_have_attribute("data-frame", "1")


def test_a_lesson_is_typeset_and_plays_on_a_phone(page, host, lesson):
    cells = nbformat.read(lesson, 4).cells
    text = "\n".join(cell.source for cell in cells if cell.cell_type == "markdown")
    host.open.clear()
    page.goto(host.url)
    page.get_by_text("Course", exact=True).click()
    link = page.get_by_role("link", name=cells[0].source.splitlines()[0].lstrip("# "))
    page.set_viewport_size({"width": 360, "height": 700})
    page.goto(link.evaluate("link => link.href"))
    formulas = re.findall(r"\$\$[^$]+\$\$|\$[^$]+\$", text)
    expect(page.locator("mjx-container > svg")).to_have_count(len(formulas))
    expect(page.locator("[data-mjx-error], mjx-container [fill=red]")).to_have_count(0)
    expect(page.locator("main")).to_contain_text(ours("exercises")["4a"]["say"])
    players = page.locator(".slp")
    expect(players).to_have_count(sum("slp.view(" in c.source for c in cells if "outputs" in c))
    press(players.first, "Next")
    expect(players.first).to_have_attribute("data-frame", "1")
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    links = page.locator("a").evaluate_all("links => links.map(a => a.getAttribute('href'))")
    assert {"index.html", "reference.html", "5-integrality-gaps.html"} <= set(links)
    assert [link for link in links if link.endswith(".ipynb")] == [lesson.name]


def test_a_missing_file_is_named_and_the_tour_goes_on(page, host):
    lost = next(name for name in host.names if name.startswith("pyodide-asm-wasm"))
    host.names.remove(lost)
    page.goto(host.url)
    expect(page.get_by_role("alert")).to_contain_text(f"{lost} did not arrive")
    press(page, "Start the tour")
    expect(page.locator(".slp")).to_have_attribute("data-frame", "1")


def test_opened_from_disk_it_says_to_use_a_server(page, folder):
    page.goto((folder / "index.html").as_uri())
    expect(page.get_by_role("alert")).to_contain_text("only from a web server")


def test_a_first_visit_is_small_and_the_site_carries_its_licences(folder):
    fetched = [folder / "index.html", *folder.glob("*.bin")]
    assert sum(path.stat().st_size for path in fetched) < 11e6  # the other lessons add 1 MB
    licences = (folder / "licences.txt").read_text("utf-8")
    for words in ["Mozilla Public License", "HiGHS", "NetworkX Developers", "Mitchell"]:
        assert words in licences
