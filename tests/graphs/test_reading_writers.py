"""Round trips through the writers of networkx, pandas and NumPy, and what a notebook prints."""

import io
import json
import pprint
import random
import warnings

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from pasted import parse_graph

from slp_teach import GraphNotice, SlpError

WORDS = [start + end for start in ("Oak", "Elm", "Ash") for end in ("", "ley", "ton", "by", "er")]
SURNAMES = [start + end for start in ("L", "Gr", "B", "St", "M") for end in ("ee", "ay", "ond")]
NAMES = {
    "numbers": list(range(15)),
    "from one": list(range(1, 16)),
    "letters": list("ABCDEFGHIJKLMNO"),
    "words": WORDS,
    "spaced": [f"{word} {surname}" for word, surname in zip(WORDS, SURNAMES, strict=True)],
    "tuples": [divmod(k, 4) for k in range(15)],
}


def written(write, **options):
    def text(graph):
        file = io.BytesIO()
        write(graph, file, **options)
        return file.getvalue()

    return text


def saved(array, **options):
    file = io.BytesIO()
    np.savetxt(file, array, **options)
    return file.getvalue()


def frame(graph):
    return pd.DataFrame(list(graph.edges))


def matrix(graph):
    return nx.to_numpy_array(graph)


def array(graph):
    return np.array([[str(u), str(v)] for u, v in graph.edges])


# These list only edges, so they lose isolated nodes.
EDGE_WRITERS = {
    "write_edgelist": written(nx.write_edgelist),
    "write_edgelist, commas": written(nx.write_edgelist, delimiter=","),
    "write_edgelist, tabs": written(nx.write_edgelist, delimiter="\t", data=False),
    "write_weighted_edgelist": written(nx.write_weighted_edgelist),
    "print(edges)": lambda g: str(g.edges),
    "repr(edges)": lambda g: repr(g.edges),
    "repr(edges.data())": lambda g: repr(g.edges.data()),
    "edges.data('weight')": lambda g: repr(g.edges.data("weight", default=1)),
    "pprint(edges)": lambda g: pprint.pformat(list(g.edges(data=True)), width=40),
    "set(edges)": lambda g: str(set(g.edges)),
    "for edge in edges": lambda g: "\n".join(map(str, g.edges)),
    "json.dumps(edges)": lambda g: json.dumps(list(g.edges)),
    "to_pandas_edgelist": lambda g: nx.to_pandas_edgelist(g).to_csv(),
    "to_pandas_edgelist, no index": lambda g: nx.to_pandas_edgelist(g).to_csv(index=False),
    "to_pandas_edgelist, tabs": lambda g: nx.to_pandas_edgelist(g).to_csv(sep="\t"),
    "to_json": lambda g: nx.to_pandas_edgelist(g).to_json(),
    "to_dict('records')": lambda g: str(nx.to_pandas_edgelist(g).to_dict("records")),
    "print(to_pandas_edgelist)": lambda g: str(nx.to_pandas_edgelist(g).iloc[:, :2]),
    "DataFrame(edges)": lambda g: frame(g).to_csv(),
    "print(DataFrame(edges))": lambda g: str(frame(g)),
    "savetxt(edges)": lambda g: saved(array(g), fmt="%s", delimiter="\t"),
    "print(array(edges))": lambda g: str(np.array(g.edges)),
    "repr(array(edges))": lambda g: repr(np.array(g.edges)),
}
GRAPH_WRITERS = {
    "write_adjlist": written(nx.write_adjlist),
    "write_multiline_adjlist": written(nx.write_multiline_adjlist),
    "write_gexf": written(nx.write_gexf),
    "write_gml": written(nx.write_gml),
    "write_graphml": written(nx.write_graphml),
    "write_pajek": written(nx.write_pajek),
    "node_link_data": lambda g: json.dumps(nx.node_link_data(g, edges="edges")),
    "print(node_link_data)": lambda g: str(nx.node_link_data(g, edges="edges")),
    "adjacency_data": lambda g: json.dumps(nx.adjacency_data(g)),
    "cytoscape_data": lambda g: json.dumps(nx.cytoscape_data(g)),
    "to_dict_of_lists": lambda g: str(nx.to_dict_of_lists(g)),
    "to_dict_of_dicts": lambda g: pprint.pformat(nx.to_dict_of_dicts(g)),
    "dict of sets": lambda g: str({node: set(g[node]) for node in g}),
    "list(adjacency())": lambda g: str(list(g.adjacency())),
    "repr(adj)": lambda g: repr(g.adj),
    "node: neighbours": lambda g: "\n".join(f"{node}: {list(g[node])}" for node in g),
    "to_pandas_adjacency": lambda g: nx.to_pandas_adjacency(g).to_csv(),
    "print(to_pandas_adjacency)": lambda g: nx.to_pandas_adjacency(g).to_string(),
}
# These lose the names.
MATRIX_WRITERS = {
    "savetxt": lambda g: saved(matrix(g)),
    "savetxt, commas": lambda g: saved(matrix(g), fmt="%g", delimiter=","),
    "print(matrix)": lambda g: str(matrix(g)),
    "repr(matrix)": lambda g: repr(matrix(g).astype(np.float32)),
    "repr(bool matrix)": lambda g: repr(matrix(g) > 0),
    "tolist": lambda g: str(matrix(g).tolist()),
    "DataFrame(matrix)": lambda g: pd.DataFrame(matrix(g)).to_csv(),
    "DataFrame(matrix), no index": lambda g: pd.DataFrame(matrix(g)).to_csv(index=False),
    "DataFrame(matrix), no header": lambda g: pd.DataFrame(matrix(g)).to_csv(header=False),
    "write_graph6": written(nx.write_graph6),
    "write_sparse6": written(nx.write_sparse6),
}
SEEDS = range(6)


def graphs(names, isolated=False):
    """Trees, paths, stars and denser graphs; plain, with weights, and with several attributes."""
    for seed in SEEDS:
        rng = random.Random(seed)
        n = rng.randint(5, 12)
        graph = [
            nx.gnm_random_graph(n, 2 * n - 2, seed),
            nx.random_labeled_tree(n, seed=seed),
            nx.path_graph(n),
            nx.star_graph(n),
            nx.cycle_graph(n),
        ][seed % 5]
        graph.remove_nodes_from(list(nx.isolates(graph)))
        graph.add_nodes_from([14] if isolated and seed % 2 else [])
        for *_, data in graph.edges.data():
            weights = [{}, {"weight": rng.randint(1, 5)}, {"weight": rng.random(), "kind": "a, b"}]
            data.update(weights[seed % 3])
        yield nx.relabel_nodes(graph, dict(enumerate(NAMES[names])))


def spelled(graph):
    """The nodes and edges by name. GML writes a tuple without spaces."""
    name = {node: str(node).replace(", ", ",") for node in graph}
    return set(name.values()), {frozenset((name[u], name[v])) for u, v in graph.edges}


def is_star(graph):
    return graph.size() == max(degree for _, degree in graph.degree)


@pytest.fixture(autouse=True)
def quiet():
    warnings.simplefilter("ignore")


@pytest.mark.parametrize("names", NAMES)
@pytest.mark.parametrize("writer", [*EDGE_WRITERS, *GRAPH_WRITERS])
def test_names_and_edges_come_back(writer, names):
    for graph in graphs(names, isolated=writer in GRAPH_WRITERS):
        text = (EDGE_WRITERS | GRAPH_WRITERS)[writer](graph)
        if (writer, names) == ("write_weighted_edgelist", "spaced") and is_star(graph):
            with pytest.raises(SlpError, match="quotes"):  # nothing shows where a star's names end
                parse_graph(text)
        else:
            assert spelled(parse_graph(text)) == spelled(graph), text


@pytest.mark.parametrize("writer", MATRIX_WRITERS)
def test_a_matrix_comes_back(writer):
    for graph in graphs("numbers", isolated=True):
        found = parse_graph(MATRIX_WRITERS[writer](graph))
        assert spelled(nx.convert_node_labels_to_integers(found)) == spelled(
            nx.convert_node_labels_to_integers(graph)
        )


@pytest.mark.parametrize("delimiter", [" ", ","])
def test_savetxt_of_edges(delimiter):
    for graph in graphs("from one"):
        for edges in (list(graph.edges), list(graph.edges.data("weight", default=1))):
            assert spelled(parse_graph(saved(edges, delimiter=delimiter))) == spelled(graph)


@pytest.mark.parametrize("write", [nx.write_edgelist, nx.write_adjlist, nx.write_multiline_adjlist])
@pytest.mark.parametrize(
    "graph",
    [
        nx.karate_club_graph(),
        nx.les_miserables_graph(),
        nx.davis_southern_women_graph(),
        nx.florentine_families_graph(),
        nx.hypercube_graph(3),
        nx.line_graph(nx.grid_2d_graph(2, 3)),
        nx.gnm_random_graph(9, 30, seed=1, directed=True),
        nx.MultiGraph([(0, 1), (0, 1), (1, 2), (2, 0), (2, 3)]),
        nx.relabel_nodes(nx.petersen_graph(), "node {}".format),
    ],
    ids=str,
)
def test_the_graphs_that_come_with_networkx(graph, write):
    assert spelled(parse_graph(written(write)(graph))) == spelled(nx.Graph(graph))


def test_tree_data():
    tree = nx.balanced_tree(2, 2, nx.DiGraph)
    assert spelled(parse_graph(json.dumps(nx.tree_data(tree, 0)))) == spelled(tree)


@pytest.mark.parametrize(
    "write",
    [
        lambda g: "\n".join(nx.generate_network_text(g)),
        lambda g: "\n".join(nx.generate_network_text(g, ascii_only=True)),
        nx.to_latex,
        str,
        lambda g: repr(g.nodes),
        lambda g: repr(g.degree),
        lambda g: str(g.nodes.data()),
        lambda g: str(dict(g.nodes.data())),
        lambda g: repr(nx.circular_layout(g)),
        lambda g: str(nx.to_pandas_edgelist(g)),  # pandas leaves out rows
        lambda g: repr(matrix(g)),  # and so does NumPy
        lambda g: str(nx.adjacency_matrix(g)),
        lambda g: pd.DataFrame(dict(g.nodes.data())).T.to_csv(),
        lambda g: pd.DataFrame(g.degree, columns=["node", "degree"]).to_csv(index=False),
        lambda g: pd.Series(dict(g.degree)).to_csv(),
        lambda g: saved(list(nx.circular_layout(g).values())),
        lambda g: written(nx.write_adjlist)(g) * 2,
        lambda g: f"{g.edges}\n{nx.path_graph(3).edges}",
    ],
)
def test_what_does_not_hold_the_graph_is_refused(write):
    with pytest.raises(SlpError):
        parse_graph(write(nx.karate_club_graph()))


def test_a_matrix_with_a_row_for_each_entry_gets_a_notice():
    with pytest.warns(GraphNotice, match="also where its value is 0"):
        parse_graph(nx.to_pandas_adjacency(nx.cycle_graph("abcde")).stack().to_csv())


def test_plain_edges_give_no_notice():
    warnings.simplefilter("error", GraphNotice)
    for names in ("numbers", "from one", "letters", "tuples"):
        for graph in graphs(names):
            text = written(nx.write_edgelist, data=False)(graph)
            assert spelled(parse_graph(text)) == spelled(graph)
