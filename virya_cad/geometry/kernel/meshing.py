"""From a solid to a watertight mesh."""

from __future__ import annotations

from operator import methodcaller

import cadquery as cq
import numpy as np
from OCP.BRep import BRep_Tool
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.TopAbs import TopAbs_REVERSED
from OCP.TopLoc import TopLoc_Location

from virya_cad.errors import BuildError
from virya_cad.geometry.body import Mesh

TOLERANCE_MM = 0.05
ANGLE_RAD = 0.25  # keeps the volume of a small round part within 1 %
MERGE_DECIMALS = 6


def mesh(solid: cq.Solid) -> Mesh:
    """The solid itself is left without a triangulation, which would swell its bounding box."""
    copy = solid.copy()
    BRepMesh_IncrementalMesh(copy.wrapped, TOLERANCE_MM, False, ANGLE_RAD, False)
    points: list[tuple[float, float, float]] = []
    corners, face_ids = [], []
    for face_id, face in enumerate(copy.Faces()):
        location = TopLoc_Location()
        facets = BRep_Tool.Triangulation_s(face.wrapped, location)
        if facets is None:
            raise BuildError("a face of its solid cannot be meshed")
        local = np.array([facets.Triangle(index + 1).Get() for index in range(facets.NbTriangles())]) - 1
        corners.append(len(points) + (local[:, ::-1] if face.wrapped.Orientation() == TopAbs_REVERSED else local))
        face_ids.append(np.full(len(local), face_id))
        nodes = map(facets.Node, range(1, facets.NbNodes() + 1))
        if not location.IsIdentity():
            nodes = map(methodcaller("Transformed", location.Transformation()), nodes)
        points += [node.Coord() for node in nodes]
    # Faces share the very points of their common edge, so rounding only has noise to remove.
    vertices, merged = np.unique(np.round(points, MERGE_DECIMALS) + 0.0, axis=0, return_inverse=True)
    triangles = merged.reshape(-1)[np.concatenate(corners)].astype(np.int64)
    proper = (triangles != np.roll(triangles, 1, axis=1)).all(axis=1)  # a cone's apex leaves collapsed ones
    triangles = triangles[proper]
    starts, ends = triangles.ravel(), np.roll(triangles, 1, axis=1).ravel()
    if not np.array_equal(np.sort(starts * len(vertices) + ends), np.unique(ends * len(vertices) + starts)):
        raise BuildError("its solid does not mesh watertight")
    return Mesh(vertices, triangles, np.concatenate(face_ids)[proper].astype(np.int64))
