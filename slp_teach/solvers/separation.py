"""Rows that hold at every level, and how to find violated ones.

They are in y_v (node v is placed) and u_e (edge e is uncovered):

    edge ij       u_ij + y_i + y_j ≥ 1
    clique Q      Σ u + t·Σ y ≥ t·|Q| − t(t + 1)/2      for t = 1..|Q| − 2
    odd cycle C   Σ u + Σ y ≥ (|C| + 1)/2

There are far too many to list, so they are added where a solution violates them.

Both finders run on lists, with no NumPy, or on arrays when numba has compiled them. They write a
row as: its number of nodes, its number of edges, its t, the nodes, the edges. They return how much
of `out` they filled.
"""

from collections.abc import Iterator
from typing import Any, NamedTuple

MARGIN = 0.02  # a smaller violation is not worth a row
LARGEST_CLIQUE = 64
FARTHEST = 400  # nodes reached from one source


class Row(NamedTuple):
    nodes: tuple[int, ...]
    edges: tuple[int, ...]
    t: int

    @property
    def right(self) -> int:
        size, t = len(self.nodes), self.t
        is_cycle = len(self.edges) == size
        return (size + 1) // 2 if is_cycle else t * size - t * (t + 1) // 2


def violated_cliques(start: Any, to: Any, edge: Any, y: Any, u: Any, sources: Any, out: Any) -> int:
    """From each source, grow a clique by the node that adds most to the violation."""
    joined = [0] * len(y)  # to how many members
    paid = [0.0] * len(y)  # the u of its edges to them
    members = [0] * LARGEST_CLIQUE
    filled = 0
    for source in sources:
        size = best_size = best_t = 0
        unplaced = inside = 0.0
        best = MARGIN
        v = source
        while v >= 0 and size < LARGEST_CLIQUE:
            members[size] = v
            size += 1
            unplaced += 1 - y[v]
            inside += paid[v]
            t = min(int(unplaced), size - 2)
            violation = t * unplaced - t * (t + 1) / 2 - inside
            if t > 0 and violation > best:
                best, best_size, best_t = violation, size, t
            last, v, most = v, -1, -1e9
            for slot in range(start[last], start[last + 1]):
                w = to[slot]
                joined[w] += 1
                paid[w] += u[edge[slot]]
                adds = max(1, int(unplaced + 1 - y[w])) * (1 - y[w]) - paid[w]
                if joined[w] == size and y[w] < 0.99 and adds > most:
                    v, most = w, adds
        for i in range(size):
            for slot in range(start[members[i]], start[members[i] + 1]):
                joined[to[slot]] = 0
                paid[to[slot]] = 0
        pairs = best_size * (best_size - 1) // 2
        if best_size and filled + 3 + best_size + pairs <= len(out):
            out[filled], out[filled + 1], out[filled + 2] = best_size, pairs, best_t
            filled += 3
            for i in range(best_size):
                out[filled] = members[i]
                filled += 1
            for i in range(best_size):
                for slot in range(start[members[i]], start[members[i] + 1]):
                    if joined[to[slot]]:
                        out[filled] = edge[slot]
                        filled += 1
                joined[members[i]] = 1
            for i in range(best_size):
                joined[members[i]] = 0
    return filled


def violated_cycles(start: Any, to: Any, edge: Any, y: Any, u: Any, sources: Any, out: Any) -> int:
    """An odd cycle is violated if its edges' slacks 2u + y + y − 1 add up to less than 1.

    Grow a shortest-path tree from each source. An edge between two of its nodes at depths of
    equal parity closes an odd cycle; the shortest is kept.
    """
    distance = [0.0] * len(y)
    depth = [0] * len(y)  # 0 until the node is reached
    parent = [0] * len(y)
    by_edge = [0] * len(y)
    reached = [0] * FARTHEST  # the settled nodes, then the open ones
    filled = 0
    for source in sources:
        reached[0], depth[source], distance[source] = source, 1, 0
        settled, size = 0, 1
        best, a, b, closing = 1 - 2 * MARGIN, -1, -1, -1
        while settled < size:
            nearest = settled
            for i in range(settled + 1, size):
                if distance[reached[i]] < distance[reached[nearest]]:
                    nearest = i
            v = reached[nearest]
            if 2 * distance[v] >= best:
                break
            reached[nearest], reached[settled] = reached[settled], v
            settled += 1
            for slot in range(start[v], start[v + 1]):
                w = to[slot]
                # A little for each edge, since short cycles make cheaper and stronger rows.
                far = distance[v] + max(0.0, 2 * u[edge[slot]] + y[v] + y[w] - 1) + 0.01
                if depth[w] and distance[w] <= distance[v]:
                    if (depth[v] - depth[w]) % 2 == 0 and far + distance[w] < best:
                        best, a, b, closing = far + distance[w], v, w, edge[slot]
                elif far < distance[w] if depth[w] else 2 * far < best and size < FARTHEST:
                    if not depth[w]:
                        reached[size] = w
                        size += 1
                    distance[w], depth[w] = far, depth[v] + 1
                    parent[w], by_edge[w] = v, edge[slot]
        if closing >= 0:
            length, v, w = 1, a, b
            while v != w:
                v, w = (parent[v], w) if depth[v] >= depth[w] else (v, parent[w])
                length += 1
            if length % 2 and filled + 3 + 2 * length <= len(out):
                out[filled], out[filled + 1], out[filled + 2] = length, length, 1
                filled += 3
                out[filled], out[filled + length] = v, closing
                for i in range(1, length):
                    if depth[a] < depth[b]:
                        a, b = b, a
                    out[filled + i], out[filled + length + i] = a, by_edge[a]
                    a = parent[a]
                filled += 2 * length
        for i in range(size):
            depth[reached[i]] = 0
    return filled


def written_rows(out: list[int]) -> Iterator[tuple[tuple[int, ...], tuple[int, ...], int]]:
    """Read the nodes, the edges and the t of each row that a finder wrote."""
    at = 0
    while at < len(out):
        nodes, edges, t = out[at : at + 3]
        middle, at = at + 3 + nodes, at + 3 + nodes + edges
        yield tuple(sorted(out[middle - nodes : middle])), tuple(sorted(out[middle:at])), t
