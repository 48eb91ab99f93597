"""Steady Darcy flow on a rectangular grid in any number of dimensions, by node-centred finite volumes."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.csgraph import connected_components
from scipy.sparse.linalg import splu

Array: TypeAlias = NDArray[np.float64]

_DIRECT = 4000
"""Up to this many unknowns, a factorisation beats multigrid in three dimensions too."""

_RESCUE = 60_000
"""Up to this many, a factorisation steps in where multigrid stalls. Beyond, it would take gigabytes."""


class TooLargeError(RuntimeError):
    """The grid has too many cells, or too slender ones, to be solved in reasonable time and memory."""


class Flow(NamedTuple):
    """At each node, the head (NaN away from the soil) and the water that leaves the model there."""

    head: Array
    outflow: Array
    unknowns: int


def graded(breaks: Sequence[float], foci: Sequence[tuple[float, float]], growth: float) -> Array:
    """Grid lines through all `breaks`. Each focus is (place, cell size); cells grow by `growth` of the distance."""
    lines = [np.array(breaks[:1], dtype=float)]
    finest = min(size for _, size in foci)
    for start, end in pairwise(breaks):
        if end == start:
            lines.append(np.array([end]))
            continue
        length = end - start
        near = np.geomspace(min(finest, length) / 8, length / 2, 60)
        xs = np.concatenate([[start], start + near, end - near[-2::-1], [end]])
        density = 1 / np.min([size + growth * abs(xs - place) for place, size in foci], axis=0)
        cells = np.concatenate([[0], np.cumsum(np.diff(xs) * (density[1:] + density[:-1]) / 2)])
        count = max(math.ceil(cells[-1] - 1e-6), 1)
        lines.append(np.interp(np.linspace(0, cells[-1], count + 1)[1:], cells, xs))
    return np.concatenate(lines)


def solve(axes: Sequence[Array], permeability: Sequence[Array], fixed: Array) -> Flow:
    """Solve div(K grad h) = 0.

    `permeability` holds each cell's value along each axis, and 0 where there is no soil. `fixed` is the given head of
    each node, or NaN. Every other boundary is tight. A cell may have no width: it then joins the nodes on its two
    sides if it is soil, and parts them if not, which makes a wall of no thickness.
    """
    first, second, conductance = _links(axes, permeability, fixed.shape)
    joined = np.isinf(conductance)
    node = np.arange(fixed.size)
    if joined.any():
        pairs = sparse.coo_matrix((np.ones(joined.sum()), (first[joined], second[joined])), shape=(fixed.size,) * 2)
        node[:] = connected_components(pairs, directed=False)[1]
        first, second, conductance = node[first[~joined]], node[second[~joined]], conductance[~joined]
    count = int(node.max()) + 1

    head = np.full(count, np.nan)
    given = ~np.isnan(fixed.ravel())
    head[node[given]] = fixed.ravel()[given]
    diagonal = np.bincount(first, conductance, count) + np.bincount(second, conductance, count)
    free = np.isnan(head) & (diagonal > 0)
    known = np.nan_to_num(head)
    load = np.bincount(first, conductance * known[second], count)
    load += np.bincount(second, conductance * known[first], count)

    number, size = (np.cumsum(free) - 1).astype(np.int32), int(free.sum())
    inner = free[first] & free[second]
    rows, columns, own = number[first[inner]], number[second[inner]], np.arange(size, dtype=np.int32)
    values = np.concatenate([-conductance[inner], -conductance[inner], diagonal[free]])
    places = np.concatenate([rows, columns, own]), np.concatenate([columns, rows, own])
    head[free] = _linear(sparse.csr_matrix((values, places), shape=(size, size)), load[free], len(axes))

    along = conductance * (head[first] - head[second])
    outflow = (np.bincount(second, along, count) - np.bincount(first, along, count)) / np.bincount(node)
    return Flow(head[node].reshape(fixed.shape), outflow[node].reshape(fixed.shape), size)


def _links(
    axes: Sequence[Array], permeability: Sequence[Array], shape: tuple[int, ...]
) -> tuple[NDArray[np.intp], NDArray[np.intp], Array]:
    """Each pair of neighbouring nodes with soil between them, and its conductance: infinite at no distance."""
    widths = np.meshgrid(*(np.diff(axis) for axis in axes), indexing="ij", sparse=True)
    index = np.arange(math.prod(shape)).reshape(shape)
    firsts, seconds, conductances = [], [], []
    for along, section in enumerate(permeability):
        for across in set(range(len(axes))) - {along}:
            padded = np.pad(section * widths[across] / 2, [(int(n == across),) * 2 for n in range(len(axes))])
            section = np.delete(padded, 0, across) + np.delete(padded, -1, across)
        soil = section > 0
        with np.errstate(divide="ignore", invalid="ignore"):
            conductances.append((section / widths[along])[soil])
        firsts.append(np.delete(index, -1, along)[soil])
        seconds.append(np.delete(index, 0, along)[soil])
    return np.concatenate(firsts), np.concatenate(seconds), np.concatenate(conductances)


def _linear(matrix: sparse.csr_matrix, load: Array, dimensions: int) -> Array:
    if dimensions > 2 and load.size > _DIRECT:
        import pyamg

        smooth = {"presmoother": ("gauss_seidel", {"sweep": "forward"})}
        smooth["postsmoother"] = ("gauss_seidel", {"sweep": "backward"})
        levels = pyamg.ruge_stuben_solver(matrix, max_coarse=300, coarse_solver="splu", **smooth)
        if (head := _conjugate_gradients(matrix, load, levels.aspreconditioner())) is not None:
            return head
        if load.size > _RESCUE:
            raise TooLargeError("Multigrid does not converge")
    options = {"SymmetricMode": True}
    return splu(matrix.tocsc(), permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0, options=options).solve(load)


def _conjugate_gradients(matrix: sparse.csr_matrix, load: Array, cycle: sparse.linalg.LinearOperator) -> Array | None:
    """Stops on the error in the head that a multigrid cycle finds. A small residual says little in a tight layer."""
    head, residual = np.zeros_like(load), load.copy()
    direction = error = cycle @ residual
    energy, tolerance = residual @ error, 1e-6 * abs(error).max()
    for _ in range(200):
        if abs(error).max() <= tolerance:
            return head
        image = matrix @ direction
        step = energy / (direction @ image)
        head += step * direction
        residual -= step * image
        error = cycle @ residual
        earlier, energy = energy, residual @ error
        direction = error + energy / earlier * direction
    return None
