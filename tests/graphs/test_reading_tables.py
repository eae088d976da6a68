"""Text without a keyword: edge lists, typed edges, matrices, and what tells them apart."""

import csv
import warnings
from pathlib import Path

import pytest
from pasted import parse_graph

from slp_teach import SlpError
from slp_teach.support.errors import GraphNotice


def read(text, **options):
    """The edges and lone nodes as "a~b|b~c|d", and the notices."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        graph = parse_graph(text, **options)
    assert all(notice.category is GraphNotice for notice in caught)
    parts = ["~".join(sorted(map(str, edge))) for edge in graph.edges]
    parts += [str(node) for node in graph if not graph[node]]
    return "|".join(sorted(parts)), " ".join(str(notice.message) for notice in caught)


READINGS = {
    "1~2|1~3|2~3": [
        "1 2\n2 3\n3 1",
        "  1\t2\n\n2   3  \n\t3 1\n",
        "1,2\n2,3\n,\n3,1,\n",
        "sep=;\n1;2;0,5\n2;3;1,5\n3;1;2",
        "1 2 0,5\n2 3 1,5\n3 1 2",
        "```csv\n１，２\n2,3\n3,1\n```",
        "1|2\n2|3\n3|1",
        "1,2\n2 3\n3,1",
        "1e+00,2\n2,3\n3E+00,1",
        "1 -> 2, 3\n2 -> 3",
        "1 -> 2 -> 3\n2 -> 1 -> 3\n3 -> 1 -> 2",
        "1: 2 3 0\n2: 1 3 0\n3: 1 2 0",
        "node,neighbours\n1,2,3\n2,3\n3",
        "{1: [(2, 7), (3, 7)], 2: [(3, 7)]}",
        "defaultdict(<class 'list'>, {1: [2, 3], 2: [3]})",
        "Out[3]: [(np.int64(1), np.int64(2)), (2, 3), (3, 1)]",
        "G = nx.Graph([(1, 2), (2, 3), (3, 1)])",
        "tensor([[1, 2, 3, 2],\n        [2, 3, 1, 1]])",
        "0 1 1 2\n1 0 1 2\n1 1 0 2\n2 2 2 6",
        ",1,2,3,Total\n1,0,1,1,2\n2,1,0,1,2\n3,1,1,0,2",
        "3 3\n0 1 1\n1 0 1\n1 1 0",
        "1:2\n1:3\n2:3",
        "1 2: 9\n1 3: 4\n2 3: 0.5",
        "1 → 2, 2 → 3, 3 → 1",
        "1-2, 2-3, 3-1",
        "1-2,2-3\n3-1",
        "1 - 2  2 - 3  3 - 1",
        "1–2; 2–3; 3–1.",
        "1-2-3-1",
        "1->2\n2->3\n1<-3",
        "(1,2),(2,3),(3,1)",
        "(1, 2)\n(2, 3)\n(3, 1)",
        "(1 2) (2 3) (3 1)",
        "(1-2), (2-3), (3-1)",
        "{1-2, 2-3, 3-1}",
        "edges = [(1, 2), (2, 3),\n  (3, 1)]",
        "[(1, 2, {'weight': 3}), (2, 3, {}), (3, 1, {})]",
        "[[1, 2], [2, 3], [3, 1]]",
        "[\n [\n  1,\n  2\n ],\n [\n  2,\n  3\n ],\n [\n  3,\n  1\n ]\n]",
        "E = {{1,2},{2,3},{3,1}}",
        "Edges: 1-2, 2-3, 3-1",
        "1 2, 2 3, 3 1",
        "1,2 2,3 3,1",
        "1,2; 2,3; 3,1",
        "1 2;\n2 3;\n3 1",
        "| from | to |\n|---|---|\n| 1 | 2 |\n| 2 | 3 |\n| 3 | 1 |",
        "1 2 -1\n2 3 -1\n3 1 -1",
        "1 2 {}\n2 3 {'weight': 2, 'color': 'red'}\n3 1 {}",
        "1 2 5\n2 3 1\n1 3 2",
        "1 2 1e-3\n2 3 -4\n3 1 0",
        "1.0e+00 2.0e+00\n2.0 3\n3 1.0",
        "# comment\n% comment\n1 2 # first\n// comment\n2 3\n#3 4\n3 1",
        "My graph\n1 2\n2 3\n3 1",
        "Homework 3, question 2\nu v\n1 2\n2 3\n3 1",
        "u,v,w\n1,2,9\n2,3,8\n3,1,7",
        "id,u,v\n1,1,2\n2,2,3\n3,3,1",
        ",source,target\n0,1,2\n1,2,3\n2,3,1",
        '"from" "to"\n"1" 1 2\n"2" 2 3\n"3" 3 1',
        "From Node\tTo Node\n1\t2\n2\t3\n3\t1",
        "3 3\n1 2\n2 3\n3 1",
        "3\n1 2\n2 3\n3 1",
        "1: 2 3\n2: 1, 3\n3:",
        "{1: [2, 3], 2: [3], 3: []}",
        "0 1 1\n1 0 1\n1 1 0",
        "3\n0 1 1\n1 0 1\n1 1 0",
        "011\n101\n110",
        "0 2.5 1\n2.5 0 7\n1 7 0",
        "[[0 1 1]\n [1 0 1]\n [1 1 0]]",
        "A = [0 1 1; 1 0 1; 1 1 0]",
        "1,2,3\n0,1,1\n1,0,1\n1,1,0",
        ",1,2,3\n1,0,1,1\n2,1,0,1\n3,1,1,0",
        "  1 2 3\n1 0 1 1\n2 1 0 1\n3 1 1 0",
        '"","V1","V2","V3"\n"1",0,1,1\n"2",1,0,1\n"3",1,1,0',
    ],
    "a~b|b~c": [
        "a b\nb c",
        "a-b b-c",
        "a-b,b-c",
        "a -- b;\nb -- c;",
        "a → b → c",
        ",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\nTotal,1,2,1",
        "a1,b1,w\na,b,3\nb,c,4",
        "a-b - c",
        "[('a', 'b'), ('b', 'c')]",
        "graph = {'a': ['b'], 'b': ['a', 'c']}",
        "a b 3\nb c",
        'from,to,note\na,b,"two\nlines, even"\nb,c,',
        ",A,B,C\na,0,1,0\nb,1,0,1\nc,0,1,0",
        "a,b,friend\nb,c,foe",
        "Survey of 2024,\n\nSOURCE,Target\na,b\nb,c\nSOURCE,Target",
        "Weight;Target;Source\n1;a;b\n2;b;c",
        "Person 1,Person 2\na,b\nb,c",
        "who,whom,calls\na,b,3\nb,c,4",
        "\t\t\n\tNode A\tNode B\n\ta\tb\n\tb\tc\n",
        "a,b,c\n0,1,0\n1,0,1\n0,1,0",
        "a 0 1 0\nb 1 0 1\nc 0 1 0",
        "\ta\tb\tc\na\t\tx\nb\tx\t\tx\nc\t\tx",
        "Friends\nname;a;b;c\nc;0;1;0\na;0;1;0\nb;1;0;1",
    ],
    "a~b|b~c|d": [
        "a b\nb c\nd",
        "d\na b\nb c",
        "a,b\nd,\nb,c",
        "a-b, b-c, d",
        "a-b b-c d",
        "a-b\nb-c\nd",
        "(a,b), (b,c), d",
        "V = {a, b, c, d}\nE = {(a,b), (b,c)}",
        "b: a, c\nd:",
    ],
    "1~2|3": ["1 2\n3", "0 1 0\n1 0 0\n0 0 0", "1 1 0\n1 1 0\n0 0 1", "3 3 1\n1 2"],
    "17~21|17~40|21~35|35~40": ["4 4\n17 21\n21 35\n35 40\n40 17"],
    "17~21|21~35|35~40|40~52": ["5 4\n17 21\n21 35\n35 40\n40 52"],
    "10~11|11~12|3~5": ["3 5\n10 11\n11 12"],
    "0~1": ["0 1\n0\n1"],
    "e~n|n~v": ["e=>n\nv=>n", "n=>e\nn=>v"],
    "1~2|2~3": ["3\n1 2\n2 3\n2"],
    "1~2": ["1 2", "1-2", "0 1\n1 0", "1,2,7"],
    "0~1|1~2": ["0 1\n1 2", "3 3 2\n0 1\n1 2"],
    "%a~b|b~c": ["%a,b\nb,c", "b,c\n%a,b"],
    "id:1~x|id:2~x": ["id:1,x\nid:2,x"],
    "(0, 0)~(0, 1)|(0, 1)~(1, 1)": [
        "(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}",
        "(0, 0),(0, 1),\n(0, 1),(1, 1),",
    ],
    "A - N~B - S|B - S~C - E": ["A - N\tB - S\nB - S\tC - E"],
    "01~1|1~2": ["01 1\n1 2"],
    "end~mid|end~start": ["start end\nmid end"],
    "node1~node2|node2~node3": ["node1 node2\nnode2 node3"],
    "Ann~Bo|Bo~Cy": ["Ann-Bo Bo-Cy", "Ann-Bo, Bo-Cy", "Ann - Bo - Cy"],
    "Ann~Jean-Luc|Bo~Jean-Luc": [
        "Jean-Luc,Ann\nJean-Luc,Bo",
        "(Jean-Luc, Ann), (Bo, Jean-Luc)",
        "Jean-Luc Ann\nBo Jean-Luc",
        "Jean-Luc -- Ann, Jean-Luc - Bo",
        'Ann-"Jean-Luc"-Bo',
    ],
    "A-1~B-1|B-1~C-1": ["A-1,B-1\nB-1,C-1"],
    "Elm Town~Oak|Fir~Oak": [
        "Oak -> Elm Town\nFir -> Oak",
        "Oak: Elm Town, Fir\nFir: Oak",
        "Oak: Elm Town\nElm Town: Oak\nFir: Oak",
    ],
    "Köln~New York|New York~São Paulo": [
        "New York,São Paulo\nKöln, New York",
        "New York\tSão Paulo\nKöln\tNew\xa0York",
        '"New York" "São Paulo"\nKo\u0308ln "New York"',
        "New York - São Paulo\nKöln - New York",
        "Köln->New York\nNew York->São Paulo",
    ],
    "Doe, J~Roe, K": ['"Doe, J","Roe, K"', "Doe, J;Roe, K", "Doe, J\tRoe, K"],
}


@pytest.mark.parametrize(
    ("text", "expected"), [(text, key) for key, texts in READINGS.items() for text in texts]
)
def test_reads(text, expected):
    found, notices = read(text)
    assert found == expected
    assert "for a node" not in notices


@pytest.mark.parametrize(
    ("text", "format", "expected"),
    [
        ("4 3\n1 2\n2 3\n3 1", "nnm", "1~2|1~3|2~3|4"),
        ("4 3\n1 2\n2 3\n3 1", "edgelist", "1~2|1~3|2~3|3~4"),
        ("5 5\n2 5\n1 3\n2 4\n3 5\n1 4", "metis", "1~2|1~5|2~3|3~4|4~5"),
        ("0 1 2\n1 0 3\n0 2 0", "matrix", "1~2|1~3|2~3"),
        ("0 1 2\n1 0 3\n0 2 0", "edgelist", "0~1|0~2"),
        ("Al-Bo,Cyd-Dee\nEd-Flo,Gus-Hal", "typed", "Al~Bo|Cyd~Dee|Ed~Flo|Gus~Hal"),
        ("Al-Bo,Cyd-Dee\nEd-Flo,Gus-Hal", "edgelist", "Al-Bo~Cyd-Dee|Ed-Flo~Gus-Hal"),
    ],
)
def test_an_ambiguous_text_names_a_way_out_that_works(text, format, expected):
    assert f"({format}) with" in read(text)[1]
    assert read(text, format=format)[0] == expected


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("0 1 1 0\n1 0 1 0\n1 1 0 1", "cut short"),
        ("0 1 1\n1 0 1\n1 1", "cut short"),
        (",a,b,c\na,0,1,0\nb,1,0,1", "cut short"),
        (",a,b,c\na,0,1,0\nb,1,0,?\nc,0,1,0", "no square of numbers"),
        ("New York Boston\nSan Jose Reno", "Line 1.*quotes"),
        ("1-2 5\n2-3 4", "Line 1"),
        ("1-2: 5\n2-3: 4", "Line 1"),
        ("1 2\n2-3\n3 4", "Line 2.*same separator"),
        ("1 2 2 3 3 1", "Line 1"),
        ("(1,2),(2,3),(3,", "brackets"),
        ('a,b\n"c,d\ne,f', "Line 2.*quote"),
        ("a,b,1\n,c,2", "Line 2.*missing"),
        ("a,b\n#c,d", "Line 2.*comment"),
        ("b #a\n#a c", "Line 2.*comment"),
        ("5 7\n1 2\n2 3\n3 4", "cut short"),
        ("1,2\n#N/A,3", "Line 2.*missing"),
        ("1,2\n3,NaN", "Line 2.*missing"),
        ("AB\nBC\nCA", "no edges"),
        ("source,target\nDoe, J,Roe", "Line 2.*not a pair"),
        ("2-Jan\n3-Feb", "date"),
        ("Dear all,\nplease hand in your graphs by Monday.\nThanks", "prose|not a pair"),
        ("It was the best of times\nit was the worst of times", "not a pair"),
        ("hello", "no edges"),
        ("a-b, c\nb-c", "Line 1.*neighbour"),
        ("1;2,3\n2;3,4\n3;5", "same separator"),
        ("Oak\tElm Ash\nElm\tOak Ash\nAsh\tOak Elm", "same separator"),
        ("1) \n2) 1-2", "bracket"),
        (",a,b,Total\na\nb,1,0,1\nc,1,0,1", "matrix|missing"),
        ("Ann Bob: 3\nBob Cy: 4", "weights"),
        ("Ann Bob: 3\nAnn Cyd: 4", "weights"),
        ("(1, 2): 3\n(2, 3): 4\n(3, 1): 4", "weights"),
        ("1: [(2, 7), (3, 7)]\n2: [(3, 7)]", "weights"),
        ("1 2\n2 {}\n3 {}\n2 2\n3 {}", "count"),
        ('{"source": [1, NaN], "target": [2, 3]}', "no graph"),
        ("{1: [2], 1: [3]}", "repeats a key"),
        ("1,Oak\n2,Elm\n3,Ash", "table of nodes"),
        ("name,age\nAnn,12\nBo,13\nCy,12", "table of nodes"),
        ("id,x,y\n1,0,0\n2,1,0\n3,1,1", "table of nodes"),
        ("node,degree\n1,2\n2,3\n3,3\n4,2", "table of nodes"),
        ("1 0.5 0.2\n2 0.1 0.9\n3 0.4 0.4", "table of nodes"),
        ("1 2\n2 3\n\n1 2\n2 4", "Line 4.*second graph"),
        ("a-b\nb-c\n\na-b\na-c", "Line 4.*second graph"),
        ("0 1 1\n1 0 1\n1 1 0\n\n0 1 0\n1 0 1\n0 1 0", "two graphs"),
        ("Graph 1\n1 2\n2 3\nGraph 2\n1 4", "several graphs"),
        ("# only a comment", "no edges"),
    ],
)
def test_refuses(text, cause):
    with pytest.raises(SlpError, match=cause):
        read(text)


@pytest.mark.parametrize(
    ("text", "taken", "format", "other"),
    [
        ("Who,Whom\na,b\nb,c", "Who~Whom|a~b|b~c", "headed", "a~b|b~c"),
        ("0,1\n1,2\n1,3", "0~1|1~2|1~3", "headed", "1~2|1~3"),
        ("a b\n1 2", "1~2", "edgelist", "1~2|a~b"),
        ("5 4\n1 2\n2 3\n3 4\n1 5", "1~2|1~5|2~3|3~4", "edgelist", "1~2|1~5|2~3|3~4|4~5"),
        (
            "Oak,Elm,Ash\nElm,Fir,Yew",
            "Elm~Fir|Elm~Oak",
            "adjlist",
            "Ash~Oak|Elm~Fir|Elm~Oak|Elm~Yew",
        ),
        ("1,1,2\n2,1,3\n3,2,3", "1~2|1~3|2~3", "edgelist", "1~2|2~3"),
    ],
)
def test_where_two_readings_stand_the_notice_names_both(text, taken, format, other):
    found, notices = read(text)
    assert found == taken
    assert f"({format}) with" in notices
    assert read(text, format=format)[0] == other


@pytest.mark.parametrize(
    ("text", "notice"),
    [
        ("My graph\na-b\nb-c", "on lines"),
        ("Adjacency list:\na: b c\nb: c", "on lines 2 to 3 with 3 nodes"),
        ("1 2\n2 3\n3 4\n3 edges", "Took 'edges' on line 4 for a node"),
        ("Ann,12\nBo,13\nCy,15", "table of nodes"),
        ("1 2\n2 3\n\n1 4\n4 5", "Line 4: a second graph seems"),
        ("Ann -> Eve Farid\nBob -> Eve Dmitri", "Took 'Eve Farid' for one name"),
        ("(0,0) (0,1) {}\n(0, 1) (1,1) {}", "differ only in case or spacing"),
        ("Ann Bo\nBo ann", "'Ann' and 'ann' differ only in case"),
    ],
)
def test_what_may_be_wrong_is_pointed_out(text, notice):
    assert notice in read(text)[1]


def test_a_chosen_format_turns_a_refusal_into_a_notice():
    found, notices = read("1,2\n3,NaN", format="edgelist")
    assert found == "1~2|3~NaN" and "Line 2: 'NaN' marks something missing" in notices
    assert read("a\nb", format="edgelist")[0] == "a|b"


MISREAD = Path(__file__).with_name("misread")


@pytest.mark.parametrize(
    "row",
    list(csv.DictReader((MISREAD / "expected.csv").read_text().splitlines())),
    ids=lambda r: r["file"],
)
@pytest.mark.filterwarnings("ignore")
def test_files_as_peoples_tools_write_them(row):
    for name in (row["file"], ""):
        data = (MISREAD / row["file"]).read_bytes()
        if row["must"] == "refuse":
            with pytest.raises(SlpError, match=r"table of nodes|two graphs|not GraphML"):
                parse_graph(data, name)
        else:
            graph = parse_graph(data, name)
            assert (len(graph), graph.size()) == (int(row["nodes"]), int(row["edges"]))


HOUSE = [(1, 2), (1, 3), (2, 3), (2, 4), (3, 5), (4, 5)]
NAMINGS = ["012345", "-01234", " ABCDE", ["", "Oak", "Elm", "Ash", "Fir", "Yew"]]


def house(names):
    return "|".join(sorted("~".join(sorted([names[u], names[v]])) for u, v in HOUSE))


@pytest.mark.parametrize(
    "layout",
    [
        *("{k} {u} {v}", "{k}. {u} {v}", "e{k}: {u} {v}", "- {u}-{v}", "{k},{u},{v},0.{k}"),
        *("{year},{u},{v}", "0.{k} {u} {v}", "{u} knows {v}", "{u}\tpp\t{v}", "{u} <-> {v}"),
        *("{u} {v} 2020-01-0{k} 12:30", '{u} {v} {{"weight": {k}}}', "{u},{v},friend"),
        *("5\n|{u} {v}", "6\n|{u} {v}", "5 6\n|{u} {v}", "5,6\n|{u},{v}", "5\n6\n|{u} {v}"),
        "u,v\n|{u},{v}",
        *("n = 5, m = 6\n|{u} {v}", "V1 V2\n|{u} {v}", "city_a,city_b\n|{u},{v}"),
        *('"","V1","V2"\n|"{k}",{u},{v}', "Season,Winner,Loser\n|{year},{u},{v}"),
        *("|{u} {v}|\n-1 -1", "5\n|{u} {v}|\nEND", "from,to,weight\n|{u},{v},1|\nTotal,,6"),
    ],
)
def test_row_numbers_counts_headings_and_totals_are_no_nodes(layout):
    """A layout is "head|row|foot", or only the row."""
    head, row, foot = [*layout.split("|"), ""][:3] if "|" in layout else ("", layout, "")
    for names in NAMINGS:
        rows = [
            row.format(k=k, year=2019 + k // 2, u=names[u], v=names[v])
            for k, (u, v) in enumerate(HOUSE, 1)
        ]
        assert read(head + "\n".join(rows) + foot)[0] == house(names)


@pytest.mark.parametrize("both_ends", [True, False])
@pytest.mark.parametrize(
    ("row", "between"),
    [
        ("{} {}", " "),
        ("{},{}", ","),
        ("{} -> {}", ", "),
        ("Node {}: [{}]", ", "),
        ("{} : {};", " "),
    ],
)
def test_neighbours_are_no_weights(row, between, both_ends):
    arcs = HOUSE + [(v, u) for u, v in HOUSE if both_ends]
    for names in NAMINGS:
        around = {k: between.join(names[v] for u, v in arcs if u == k) for k in range(1, 6)}
        text = "\n".join(row.format(names[k], around[k]) for k in around)
        assert read(text)[0] == house(names)


SPACED = ["", "New York", "Rome", "Los Angeles", "Oslo", "San Jose"]
HYPHENATED = ["", "Jean-Luc", "Al-Bo", "Cy", "A-1", "Ann"]


@pytest.mark.parametrize("names", [SPACED, HYPHENATED])
@pytest.mark.parametrize("between", ["\n", ", "])
@pytest.mark.parametrize(
    "edge", ["{} - {}", "{} -- {}", "{}->{}", "{} → {}", "{}=>{}", "[{}, {}]", "{{{}, {}}}"]
)
def test_names_keep_their_spaces_and_hyphens(edge, between, names):
    text = between.join(edge.format(names[u], names[v]) for u, v in HOUSE)
    assert read(text)[0] == house(names)


@pytest.mark.parametrize("mark", [":", " : ", " -> "])
def test_a_single_neighbour_keeps_its_spaces(mark):
    lines = [
        SPACED[k] + mark + ", ".join(SPACED[v] for u, v in HOUSE if u == k) for k in range(1, 5)
    ]
    assert read("\n".join(lines))[0] == house(SPACED)
    star = "\n".join(f"New York{mark}{name}" for name in SPACED[2:4])
    assert read(star)[0] == "Los Angeles~New York|New York~Rome"


def test_hyphenated_names_may_also_stand_alone():
    lines = [*HYPHENATED[1:], *(f"{HYPHENATED[u]} {HYPHENATED[v]}" for u, v in HOUSE)]
    assert read("\n".join(lines))[0] == house(HYPHENATED)


@pytest.mark.parametrize("gap", [-1, 999, 1e9, "inf", "-", "None"])
@pytest.mark.parametrize("hollow", [True, False])
def test_another_mark_for_no_edge(gap, hollow):
    entries = {(k, k): 0 for k in range(6) if hollow}
    entries |= {edge: 4 for u, v in HOUSE for edge in [(u, v), (v, u)]}
    rows = [" ".join(str(entries.get((u, v), gap)) for v in range(1, 6)) for u in range(1, 6)]
    assert read("\n".join(rows))[0] == house("012345")


@pytest.mark.parametrize(
    ("text", "dropped"),
    [
        ("a b\nb c", ""),
        ("a b\nb a\nc c\na b", "Dropped 1 loop, 2 duplicate edges"),
        ("a->b, b->c, c<->d", "Dropped 2 directions"),
        ("a b 2\nb c 3", "Dropped 2 weights"),
        ("0 1 1\n1 0 0\n1 0 0", ""),
        ("0 1 1\n0 0 0\n0 0 0", ""),
        ("0 5 2\n5 0 0\n2 0 0", "Dropped 2 weights"),
        ("0 1 0\n1 0 0\n1 0 0", "Dropped 1 duplicate edge, 3 directions"),
        ("a: b\nb: a", ""),
    ],
)
def test_counts_what_is_dropped(text, dropped):
    assert read(text)[1].partition(":")[0] == dropped


@pytest.mark.filterwarnings("ignore")
def test_names_are_ints_only_if_all_are():
    assert list(parse_graph("2 1\n1 -3")) == [2, 1, -3]
    assert list(parse_graph("2 1\n1 x")) == ["2", "1", "x"]
