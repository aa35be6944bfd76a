"""Rotors as solids, and ways to measure them."""

from functools import cache

import numpy as np
import shapely
import trimesh
from manifold3d import Manifold, Mesh64

from virya_cad.assemblies.windmill import assemble
from virya_cad.checks.verdicts import run_checks
from virya_cad.geometry.kernel.meshing import mesh
from virya_cad.geometry.kernel.solids import solid

SPAN_UP = np.array([[0, 1, 0, 0], [0, 0, 1, 0], [1, 0, 0, 0]], float)

solid_of = cache(solid)


@cache
def mesh_of(body):
    return mesh(solid_of(body))


def rotor_of(calculation):
    """In its own frame: Z upwind, the first blade along +X."""
    return next(assembly for assembly, _ in assemble(calculation).walk() if assembly.id == "rotor")


def items(assembly, id):
    return [item for item in assembly.all_items() if item.part.id == id]


def in_place(item):
    own = mesh_of(item.part.body)
    return trimesh.Trimesh(item.at.apply(own.vertices), own.triangles, process=False)


def manifold(item):
    shape = in_place(item)
    return Manifold(Mesh64(np.array(shape.vertices, order="C"), np.array(shape.faces, np.uint64, order="C")))


def cut(shape, x):
    """A manifold's section at this X, as (Y, Z)."""
    section = shapely.Polygon()
    for ring in shape.transform(SPAN_UP).slice(x).to_polygons():
        section = section.symmetric_difference(shapely.Polygon(ring).buffer(0))
    return section


def failures(calculation, assembly, family):
    meshes = {part.id: mesh_of(part.body) for part, _ in assembly.quantities()}
    checks = [check for check in run_checks(calculation, assembly, meshes) if check.id.startswith(family)]
    assert checks and all(check.status != "skipped" for check in checks)
    return {check.id: check.message for check in checks if check.status == "fail"}
