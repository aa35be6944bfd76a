"""Cuts the long triangles of the rotor's meshes, since the viewer bends a blade by moving its vertices."""

from __future__ import annotations

from collections.abc import Mapping
from functools import lru_cache

import numpy as np

from virya_cad.assemblies.assembly import Assembly
from virya_cad.geometry.body import Mesh

PIECES = 12  # along the rotor's radius


def bendable(assembly: Assembly, meshes: Mapping[str, Mesh], radius_mm: float) -> dict[str, Mesh]:
    """All the meshes, with those of the rotor's parts cut across their length."""
    rotor = next(child for child, _ in assembly.children if child.id == "rotor")
    return {**meshes, **{part.id: _sliced(meshes[part.id], radius_mm / PIECES) for part, _ in rotor.quantities()}}


@lru_cache(maxsize=64)
def _sliced(mesh: Mesh, step_mm: float) -> Mesh:
    axis = int(np.ptp(mesh.vertices, axis=0).argmax())
    low, high = mesh.vertices[:, axis].min(), mesh.vertices[:, axis].max()
    for level in np.linspace(low, high, int((high - low) / step_mm) + 1)[1:-1]:
        mesh = _cut(mesh, axis, float(level))
    return mesh


def _cut(mesh: Mesh, axis: int, level: float) -> Mesh:
    """Each triangle that crosses the plane becomes three, and neighbours share their new vertices."""
    height = mesh.vertices[:, axis] - level
    is_above = (height > 0)[mesh.triangles]
    crosses = is_above.any(axis=1) & ~is_above.all(axis=1)
    is_alone = is_above[crosses] == (is_above[crosses].sum(axis=1, keepdims=True) == 1)
    order = (is_alone.argmax(axis=1)[:, None] + np.arange(3)) % 3
    alone, second, third = np.take_along_axis(mesh.triangles[crosses], order, axis=1).T
    pairs = np.sort(np.column_stack([np.tile(alone, 2), np.concatenate([second, third])]), axis=1)
    edges, numbers = np.unique(pairs, axis=0, return_inverse=True)
    start, end = edges.T
    share = (height[start] / (height[start] - height[end]))[:, None]
    added = mesh.vertices[start] + share * (mesh.vertices[end] - mesh.vertices[start])
    near, far = len(mesh.vertices) + numbers.reshape(2, -1)
    pieces = [np.column_stack(each) for each in ((alone, near, far), (near, second, third), (near, third, far))]
    return Mesh(
        np.vstack([mesh.vertices, added]),
        np.vstack([mesh.triangles[~crosses], *pieces]),
        np.concatenate([mesh.face_ids[~crosses], np.tile(mesh.face_ids[crosses], 3)]),
    )
