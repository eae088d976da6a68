"""Every format, as programs write it and as people save it, and input that is no graph."""

import csv
import datetime
import gzip
import io
import json
import random
import subprocess
import sys
import zipfile

import networkx as nx
import openpyxl
import pytest
import scipy.io
from hypothesis import given, settings
from oracles import SHARED, graphs, needs_shared
from pasted import parse_graph

from slp_teach import SlpError, read_graph
from slp_teach.graphs.reading import FORMATS
from slp_teach.support import limits
from slp_teach.support.errors import GraphNotice

pytestmark = pytest.mark.filterwarnings("ignore::slp_teach.support.errors.GraphNotice")

# A triangle 1 2 3 with a tail to 4, and 5 on its own.
EDGES = {frozenset(edge) for edge in [(1, 2), (1, 3), (2, 3), (3, 4)]}
SAMPLES = {
    "edgelist": "source,target\n1,2\n1,3\n2,3\n3,4\n5,\n",
    "typed": "1-2, 1-3\n2 -- 3 -- 4\n5\n",
    "matrix": "0 1 1 0 0\n1 0 1 0 0\n1 1 0 1 0\n0 0 1 0 0\n0 0 0 0 0\n",
    "adjlist": "1: 2 3\n2: 1 3\n3: 1 2 4\n4: 3\n5:\n",
    "nnm": "Problem: paw 7\n5 5 4\n1 2\n1 3\n2 3\n3 4\n",
    "mtx": "%%MatrixMarket matrix coordinate real symmetric\n"
    "5 5 5\n2 1 1\n3 1 1\n3 2 1\n5 1 0\n4 3 1\n",
    "hb": "Paw\n 2 1 1 0\nPSA 5 5 4 0\n(6I1) (4I1)\n134555\n2334\n",
    "dimacs": "c paw\np edge 5 4\nn 1 7\ne 1 2\ne 1 3\ne 2 3\ne 3 4\n",
    "metis": "% paw\n5 4\n2 3\n1 3\n1 2 4\n3\n\n",
    "graphml": '<graphml><graph><node id="1"/><node id="2"><graph><node id="5"/></graph></node>\n'
    '<edge source="1" target="2"/><edge source="1" target="3"/><edge source="2" target="3"/>\n'
    '<edge source="3" target="4"/></graph></graphml>',
    "gml": 'Creator "x"\ngraph [\n'
    + "".join(f"node [ id {k} size 1e3 ]\n" for k in range(1, 6))
    + "".join(f"edge [ source {u} target {v} ]\n" for u, v in EDGES)
    + "]",
    "pajek": '% paw\n*Vertices 5\n1 "a b" 0.1 0.2\n*Edgeslist\n1 2 3\n*Edges\n2 3 1\n3 4\n',
    "gexf": "<gexf><graph><nodes>"
    + "".join(f'<node id="n{k}" label="{k}"/>\n' for k in range(1, 6))
    + "</nodes><edges>"
    + "".join(f'<edge source="n{u}" target="n{v}"/>\n' for u, v in EDGES)
    + "</edges></graph></gexf>",
    "tgf": "1 a\n2 a\n3\n4\n5\n#\n1 2 knows\n1 3\n2 3\n3 4\n",
    "multiline": "1 2\n2 {}\n3 {}\n2 1\n3 {}\n3 1\n4 {}\n4 0\n5 0\n",
    "tsplib": "NAME : paw\nDIMENSION : 5\nEDGE_DATA_SECTION\n1 2 3 -1\n2 3 -1\n3 4 -1\n-1\n",
    "tagged": "node(1..4). node(5).\nedge(1,2). edge(1,3).\nedge(2,3).\nedge(3,4).",
    "graph6": "Dx?",
    "dot": '/* paw */ graph "G" { rankdir=LR; node [label=<<b>x</b>>]\n1 -- {2 3}\n'
    'subgraph s { 2:n -- "3" -- 4 [color=red] } 5 // alone\n}',
    "json": json.dumps({"nodes": [1, 2, 3, 4, 5], "links": [sorted(edge) for edge in EDGES]}),
}
AWKWARD = ["a", "<script>x</script>", 'say "hi"', "it's", "$x$", "%d", "a\\b", "=1+1", "Zoë Ng"]


def edges(graph):
    return set(map(frozenset, graph.edges))


def workbook(**sheets):
    book = openpyxl.Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()


def archive(parts):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as file:
        for name, content in parts.items():
            file.writestr(name, content)
    return data.getvalue()


def with_sheet(xml):
    with zipfile.ZipFile(io.BytesIO(workbook())) as file:
        parts = {name: file.read(name) for name in file.namelist()}
    return archive(parts | {"xl/worksheets/sheet1.xml": xml})


@pytest.mark.parametrize("format", SAMPLES)
def test_each_format_however_it_is_saved(format):
    text = SAMPLES[format]
    saved = [text, gzip.compress(text.encode()), "\n" + text + "\n\n"]
    saved += [text.replace("\n", end) for end in ("\r\n", "\r", " \n")]
    saved += [text.encode(e) for e in ("utf-8-sig", "utf-16", "utf-16-be", "utf-16-le", "utf-32")]
    for data in saved:
        for chosen in (None, format):
            graph = parse_graph(data, "wrong.txt", format=chosen)
            graph = nx.relabel_nodes(graph, lambda node: node + (format == "graph6"))
            assert (set(graph), edges(graph)) == ({1, 2, 3, 4, 5}, EDGES)
            assert not any(data for *_, data in [*graph.nodes.data(), *graph.edges.data()])


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("format", SAMPLES)
def test_a_simple_graph_gives_no_notice(format):
    parse_graph(SAMPLES[format])


@settings(max_examples=25)
@given(graphs())
def test_what_networkx_and_scipy_write(graph):
    if not graph.edges:
        return
    for text in [
        "\n".join(nx.generate_gml(graph)),
        "\n".join(nx.generate_graphml(graph)),
        "\n".join(nx.generate_pajek(graph)),
        json.dumps(nx.node_link_data(graph, edges="links")),
        json.dumps(nx.cytoscape_data(graph)),
        json.dumps(nx.to_dict_of_lists(graph)),
        str(nx.to_dict_of_lists(graph)),
    ]:
        found = parse_graph(text)
        assert (set(found), edges(found)) == (set(graph), edges(graph))
    assert edges(parse_graph("\n".join(nx.generate_edgelist(graph)))) == edges(graph)
    matrix = nx.to_scipy_sparse_array(graph, sorted(graph), dtype=float, format="csc")
    market, dense, boeing = io.BytesIO(), io.BytesIO(), io.StringIO()
    scipy.io.mmwrite(market, matrix)
    scipy.io.mmwrite(dense, matrix.toarray())
    scipy.io.hb_write(boeing, matrix)
    from_one = nx.relabel_nodes(graph, lambda node: node + 1)
    for data in [market.getvalue(), dense.getvalue(), boeing.getvalue(), str(matrix.toarray())]:
        found = parse_graph(data)
        assert (set(found), edges(found)) == (set(from_one), edges(from_one))
    for data in [nx.to_graph6_bytes(graph, header=False), nx.to_sparse6_bytes(graph, header=False)]:
        assert nx.is_isomorphic(parse_graph(data), graph)


@pytest.mark.parametrize(
    "text",
    [
        "%MatrixMarket matrix coordinate pattern symmetric\n% 3 3 2\n2 1\n3 2",
        "p tw 3 2\n1 2\n2 3",
        "p edge 3 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2",
        "p edge 3 2\ne 1 2\ne 2 1\ne 2 3\ne 3 2",
        "p sp 3 2\na 1 2 9\na 2 3 9",
        "3 2 011\n7 2 9\n7 1 9 3 9\n7 2 9",
        "*vertices 3\n*matrix\n0 1 0\n1 0 1\n0 1 0",
        "digraph { 1 -> 2 -> 3; 3 -> 2 }",
        "graph [ node [id 1] node [id 2] node [id 3] edge [source 1 target 2]"
        " edge [source 2 target 1] edge [source 2 target 3] ]",
        '{"nodes": [{"name": 1}, {"name": 2}, {"name": 3}], "links": [[0, 1], [1, 2]]}',
        '[{"from": 1, "to": 2}, {"from": 2, "to": 3}]',
        '{"nodes": [{"name": "1"}, {"name": "2"}, {"name": "3"}], "links": [[0, 1], [1, 2]]}',
    ],
)
def test_dialects(text):
    assert edges(parse_graph(text)) == edges(nx.path_graph([1, 2, 3]))


def test_the_apps_own_file():
    nodes = [{"id": "A", "x": 0.0, "y": 1.0, "label": 2}, {"id": "B", "x": 2, "y": 3, "label": 1}]
    saved = {"format": "slp-teach", "version": 1, "nodes": nodes}
    saved["edges"] = [{"source": "A", "target": "B"}]
    graph = parse_graph(json.dumps(saved))
    assert dict(graph.nodes.data()) == {"A": {"pos": (0, 1)}, "B": {"pos": (2, 3)}}
    assert list(graph.edges) == [("A", "B")]
    del nodes[1]["x"]
    assert not nx.get_node_attributes(parse_graph(json.dumps(saved)), "pos")


@pytest.mark.parametrize(
    "text",
    [
        'graph { a [pos="0,0!"] b [pos="1,-2"] }',
        '*Vertices 2\n1 "a" 0 0\n2 "b" 1 2\n*Edges',
        'Creator "yFiles"\ngraph [ node [id 0 label "a" graphics [x 0 y 0]]'
        ' node [id 1 label "b" graphics [x 1 y 2]] ]',
        '<graphml><graph><node id="n0"><data><Geometry x="0" y="0"/><NodeLabel>a</NodeLabel></data>'
        '</node><node id="n1"><data><Geometry x="1" y="2"/><NodeLabel>b</NodeLabel></data></node>'
        "</graph></graphml>",
    ],
)
def test_labels_and_positions_with_y_upwards(text):
    assert nx.get_node_attributes(parse_graph(text), "pos") == {"a": (0, 0), "b": (1, -2)}


def test_awkward_names_stay_text():
    graph = nx.path_graph(AWKWARD)
    table = io.StringIO()
    csv.writer(table).writerows(graph.edges)
    dot = " -- ".join('"' + name.replace('"', '\\"') + '"' for name in AWKWARD)
    for data in [
        table.getvalue(),
        workbook(one=list(graph.edges)),
        f"graph {{ {dot} }}",
        "\n".join(nx.generate_gml(graph)),
        "\n".join(nx.generate_graphml(graph)),
        json.dumps(nx.node_link_data(graph, edges="edges")),
    ]:
        assert edges(parse_graph(data)) == edges(graph)


@pytest.mark.parametrize(
    ("names", "encoding"), [(["Zoë", "José"], "cp1252"), (["Москва", "Новосибирск"], "cp1251")]
)
def test_a_guessed_code_page_is_pointed_out(names, encoding):
    with pytest.warns(GraphNotice, match=encoding):
        assert list(parse_graph(",".join(names).encode(encoding))) == names


@pytest.mark.filterwarnings("error")
def test_a_given_or_declared_encoding():
    assert list(parse_graph("Łódź,Plzeň".encode("cp1250"), encoding="cp1250")) == ["Łódź", "Plzeň"]
    xml = '<?xml version="1.0" encoding="ISO-8859-2"?>'
    xml += '<graphml><graph><node id="Ł"/></graph></graphml>'
    assert list(parse_graph(xml.encode("iso-8859-2"))) == ["Ł"]
    for encoding in ("klingon", "hex", "ascii"):
        with pytest.raises(SlpError, match=encoding):
            parse_graph("é è".encode(), encoding=encoding)


def test_workbooks():
    pairs = [[], [None, "My graph"], [None, "From", "To"], [None, 1, 2.0], [None, "2", 3]]
    square = [[None, 1, 2, 3], [1, None, 1], [2, 1, None, 1], [3, None, 1]]
    for data in [
        workbook(one=pairs),
        workbook(one=square),
        workbook(one=[["1-2"], ["2-3"]]),
        workbook(notes=[["Collected by the class in the first week of term"]], data=pairs),
        workbook(nodes=[[1, "x"], [2, "y"]], Edges=pairs),
    ]:
        assert edges(parse_graph(data)) == edges(nx.path_graph([1, 2, 3]))
    with pytest.warns(GraphNotice, match="Only the sheet 'one'"):
        parse_graph(workbook(one=pairs, two=square))
    with pytest.raises(SlpError, match="date"):
        parse_graph(workbook(one=[[datetime.date(2025, 1, 2)], [datetime.date(2025, 2, 3)]]))


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"%PDF-1.7\n1 0 obj", "PDF"),
        (b"\x89PNG\r\n\x1a\n", "image"),
        (bytes(range(256)), "binary"),
        (archive({"graph.txt": "1 2"}), "zip"),
        (workbook(one=[[1, 2]])[:-50], "cut short"),
        (gzip.compress(b"1 2\n" * 99, mtime=0)[:-9], "cut short"),
        ("<!DOCTYPE html><html></html>", "web page"),
        ("Zoë,José\n".encode() + b"Andr\xe9,Bo", "Line 2.*UTF-8"),
        ('{"nodes": [5, 2, 3], "edges": [[1, 2]]}', "'1'"),
        ("<svg/>", "not GraphML"),
        ('{"cells": [{"a": 1}], "nbformat": 4}', "no graph"),
        ('{"nodes": ["a"], "edges": [["a", "b"]]}', "'b'"),
        ('{"nodes": ["\\ud800"], "edges": []}', "not text"),
        ("p edge 3 1\ne 1 4", "Line 2, .e 1 4.: node 4"),
        ("%%MatrixMarket matrix coordinate pattern general\n2 3 1\n3 2", "Line 3.*no whole entry"),
        ("Dx?\nDx?", "2 graphs"),
        (
            '<!DOCTYPE g [<!ENTITY a "b">]><graphml><graph><node id="&a;"/></graph></graphml>',
            "entit",
        ),
        (with_sheet('<!DOCTYPE w [<!ENTITY a "b">]><worksheet>&a;</worksheet>'), "workbook is dam"),
        (None, "Expected text"),
    ],
    ids=lambda value: ascii(value)[:20],
)
def test_refuses(data, cause):
    with pytest.raises(SlpError, match=cause):
        parse_graph(data)


UNCLOSED = {"edgelist", "typed", "adjlist", "multiline", "pajek", "tgf", "tagged"}


@pytest.mark.parametrize("format", sorted(SAMPLES.keys() - UNCLOSED))
def test_a_file_cut_short_is_refused(format):
    text = SAMPLES[format].rstrip()
    for cut in range(len(text) * 2 // 3, len(text)):
        with pytest.raises(SlpError):
            parse_graph(text[:cut], "paw.graph" if format == "metis" else "")


def test_paths_and_options(tmp_path, monkeypatch):
    path = tmp_path / "my graph.txt"
    for wrong, cause in [(path, "Cannot open"), (tmp_path, "folder"), ("\0", "open"), (3, "path")]:
        with pytest.raises(SlpError, match=cause):
            read_graph(wrong)
    path.write_text("1 2\n2 3\n")
    assert read_graph(str(path)).size() == 2
    with pytest.raises(SlpError, match="Unknown format"):
        read_graph(path, format="png")
    for limit in ("NODES", "EDGES", "FILE_BYTES"):
        with monkeypatch.context() as patch, pytest.raises(SlpError, match="limit is"):
            patch.setattr(limits, limit, 1)
            read_graph(path)


@pytest.mark.skipif(sys.platform != "linux", reason="needs a working RLIMIT_AS")
def test_limits_hold_under_a_memory_cap(tmp_path):
    billion, side = 10**9, " ".join(map(str, range(3000)))
    sheet = '<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">'
    files = [
        f"{billion} {billion} 1\n1 2",
        f"{billion} 1\n1 2",
        "1 2\n" * (limits.FILE_LINES + 1),
        f"p edge {billion} 1\ne 1 2",
        f"%%MatrixMarket matrix coordinate real general\n9 9 {billion}\n1 2 1",
        "%%MatrixMarket matrix array real general\n99999 99999\n1",
        f"*Vertices {billion}\n*Edges",
        f"x\n1 1 1\nPSA {billion} {billion} 1\n(9I5) (9I5)\n1",
        ":~~~~~~~~",
        "[" * 100_000,
        '{"nodes":' + "[" * 100_000,
        "graph " + "{" * 100_000,
        "graph [" + " a [" * 100_000,
        f"graph {{ {{{side}}} -- {{{side}}} }}",
        gzip.compress(b"1 2\n" * 250_000) * 2000,
        with_sheet(" " * (limits.XLSX_BYTES + 1)),
        with_sheet(f'{sheet}<sheetData><row r="{billion}"/></sheetData></worksheet>'),
    ]
    for k, data in enumerate(files):
        (tmp_path / str(k)).write_bytes(data.encode() if isinstance(data, str) else data)
    script = """
import pathlib, resource, sys, openpyxl, psutil
from slp_teach import SlpError, read_graph
cap = psutil.Process().memory_info().vms + 400_000_000
resource.setrlimit(resource.RLIMIT_AS, (cap, cap))
for path in pathlib.Path(sys.argv[1]).iterdir():
    try:
        sys.exit(f"{path} gave {read_graph(path)}")
    except SlpError as error:
        assert not isinstance(error.__context__, MemoryError), path
"""
    subprocess.run([sys.executable, "-c", script, tmp_path], check=True, timeout=120)


def test_the_common_formats_need_no_heavy_package():
    script = """
import sys
for name in ("numpy", "scipy", "pandas", "openpyxl", "charset_normalizer", "defusedxml", "tqdm"):
    sys.modules[name] = None
from slp_teach.graphs.reading import find_readings
print({find_readings(text.encode()).graph().size() for text in sys.argv[1:]})
"""
    texts = [text for format, text in SAMPLES.items() if format not in ("graphml", "gexf")]
    assert subprocess.check_output([sys.executable, "-c", script, *texts]).strip() == b"{4}"


def mutate(data, rng):
    pieces = [bytes([c]) for c in b"\n\t ,;:-\"'#%*()[]{}<>=01.\\\xe9"]
    pieces += [b"", b"9" * 5000, b"-1", b"1e999", b"null", "²".encode(), "٣".encode()]
    for _ in range(rng.randint(1, 4)):
        start, other = rng.randint(0, len(data)), rng.randint(0, len(data))
        piece = rng.choice(pieces) if rng.random() < 0.8 else data[other : other + 12]
        data = data[:start] + piece + data[start + rng.choice([0, 1, 1, 3, 12, 999]) :]
    return data


def test_fuzz_raises_only_one_line_errors():
    rng = random.Random(0)
    texts = [*SAMPLES.items(), ("edgelist", "V = {a}\nE = [(a, b), (b, c)]"), ("graph6", ":Da@_")]
    texts += [("matrix", ",a,b\na,0,1\nb,1,0"), ("adjlist", "{1: [2], 2: []}")]
    seeds = [(format, text.encode()) for format, text in texts] * 10
    seeds.append(("xlsx", workbook(one=[[1, 2]])))
    for _ in range(4000):
        format, data = rng.choice(seeds)
        chosen = rng.choice([None, None, format, rng.choice(list(FORMATS))])
        try:
            graph = parse_graph(mutate(data, rng), format=chosen)
        except SlpError as error:
            assert len(str(error).splitlines()) == 1 and len(str(error)) < 500
        else:
            assert type(graph) is nx.Graph and not nx.number_of_selfloops(graph)


@needs_shared
@pytest.mark.parametrize(
    ("table", "folder"), [("user-files/expected.csv", "user-files"), ("paper/results.csv", "")]
)
def test_real_files_by_name_and_by_content(table, folder):
    for row in csv.DictReader((SHARED / table).read_text().splitlines()):
        path = SHARED / folder / row["file"]
        for graph in (read_graph(path), parse_graph(path.read_bytes())):
            assert (len(graph), graph.size()) == (int(row["nodes"]), int(row["edges"])), path.name
