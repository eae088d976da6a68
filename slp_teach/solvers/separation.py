"""Rows that hold at every level, and how to find violated ones.

They are in y_v (node v is placed) and u_e (edge e is uncovered):

    edge ij       u_ij + y_i + y_j ≥ 1
    clique Q      Σ u + t·Σ y ≥ t·|Q| − t(t + 1)/2      for t = 1..|Q| − 2
    odd cycle C   Σ u + Σ y ≥ (|C| + 1)/2

There are far too many to list, so they are added where a solution violates them.

Both finders run on lists, with no NumPy, or on arrays when numba has compiled them. They are given
one level's y and u, and the `room` for rows: each takes 3, and 1 for each of its nodes and edges.
"""

from typing import Any

Found = list[tuple[list[int], list[int], int]]  # the nodes, the edges and the t of each row
MARGIN = 0.02  # a smaller violation is not worth a row
LARGEST_CLIQUE = 64
FARTHEST = 400  # nodes reached from one source


def violated_cliques(graph: Any, y: Any, u: Any, sources: Any, room: int) -> Found:
    """From each source, grow a clique by the node that adds most to the violation."""
    joined = [0] * len(y)  # to how many members
    paid = [0.0] * len(y)  # the u of its edges to them
    members = [0] * LARGEST_CLIQUE
    (start, to, edge), rows = graph, []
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
        needed = 3 + best_size * (best_size + 1) // 2
        if best_size and needed <= room:
            room, edges = room - needed, []
            for v in members[:best_size]:
                edges.extend([edge[s] for s in range(start[v], start[v + 1]) if joined[to[s]] < 0])
                joined[v] = -1  # so that the later members find their edges to it
            rows.append((members[:best_size], edges, best_t))
        for v in members[:size]:
            for slot in range(start[v], start[v + 1]):
                joined[to[slot]] = paid[to[slot]] = 0
    return rows


def violated_cycles(graph: Any, y: Any, u: Any, sources: Any, room: int) -> Found:
    """An odd cycle is violated if its edges' slacks 2u + y + y − 1 add up to less than 1.

    Grow a shortest-path tree from each source. An edge between two of its nodes at depths of
    equal parity closes an odd cycle; the shortest is kept.
    """
    distance = [0.0] * len(y)
    depth = [0] * len(y)  # 0 until the node is reached
    parent = [0] * len(y)
    by_edge = [0] * len(y)
    reached = [0] * FARTHEST  # the settled nodes, then the open ones
    (start, to, edge), rows = graph, []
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
            nodes, edges = [], [closing]
            while a != b:  # climb from both ends until they meet
                if depth[a] < depth[b]:
                    a, b = b, a
                nodes.append(a)
                edges.append(by_edge[a])
                a = parent[a]
            if len(edges) % 2 and 3 + 2 * len(edges) <= room:
                room -= 3 + 2 * len(edges)
                nodes.append(a)
                rows.append((nodes, edges, 1))
        for i in range(size):
            depth[reached[i]] = 0
    return rows
