"""Where to put the vertices of a graph that has no picture of its own."""

from weakref import WeakKeyDictionary

import numpy as np

from gcplab.graphs.graph import Graph
from gcplab.kernels.arrays import Array

_MAX_STRESS_VERTICES = 100
_MAX_SPRING_VERTICES = 300
_PIVOTS = 30
_layouts: WeakKeyDictionary[Graph, Array] = WeakKeyDictionary()


def network_layout(graph: Graph) -> Array:
    """Return an (x, y) for each vertex, the same every time."""
    if graph not in _layouts:
        _layouts[graph] = _lay_out(graph).astype(np.float32)
    return _layouts[graph]


def _lay_out(graph: Graph) -> Array:
    if graph.n > _MAX_SPRING_VERTICES:
        return _by_distances(graph)
    import networkx as nx

    network = nx.empty_graph(graph.n)
    network.add_edges_from(graph.edges.tolist())
    if 2 < graph.n <= _MAX_STRESS_VERTICES:
        # Left to itself, networkx sends other components so far off that each becomes a dot.
        hops = dict(nx.shortest_path_length(network))
        apart = 1 + max(max(row.values()) for row in hops.values()) / 2
        distances = {u: {v: row.get(v, apart) for v in network} for u, row in hops.items()}
        places = nx.kamada_kawai_layout(network, distances)
    elif graph.n <= 2 or nx.is_connected(network):
        places = nx.spring_layout(network, k=2 / np.sqrt(graph.n + 1), seed=1)
    else:
        return _by_distances(graph)
    return np.array([places[vertex] for vertex in range(graph.n)]).reshape(-1, 2)


def _by_distances(graph: Graph) -> Array:
    """Pivot MDS (Brandes and Pich): a force layout would take seconds at this size."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import shortest_path

    random = np.random.default_rng(1)
    arcs = (np.ones(len(graph.indices)), graph.indices.astype(int), graph.indptr.astype(int))
    pivots = random.choice(graph.n, _PIVOTS, replace=False)
    hops = shortest_path(csr_array(arcs, shape=(graph.n, graph.n)), unweighted=True, indices=pivots)
    hops[np.isinf(hops)] = hops[np.isfinite(hops)].max() + 1
    # The jitter parts vertices that are equally far from every pivot.
    squares = (hops + random.uniform(-0.3, 0.3, hops.shape)) ** 2
    squares -= squares.mean(axis=0)
    squares -= squares.mean(axis=1, keepdims=True)
    x, y = np.linalg.svd(squares, full_matrices=False)[2][:2]
    # Even out the density, or a few outliers would squeeze the rest into a dot.
    radius = np.sqrt((np.hypot(x, y).argsort().argsort() + 1) / graph.n)
    angle = np.arctan2(y, x)
    return np.column_stack([radius * np.cos(angle), radius * np.sin(angle)])
