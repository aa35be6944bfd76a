import io
import json
import struct

import numpy as np
import pytest
import trimesh

from virya_cad.export.meshes import assembly_glb, part_stl
from virya_cad.geometry.body import Mesh


def box(low, high):
    shape = trimesh.creation.box(bounds=[low, high])
    return Mesh(
        shape.vertices, shape.faces, np.unique(shape.face_normals.round(), axis=0, return_inverse=True)[1].ravel()
    )


MESHES = {"plate": box((0, -10, -2), (100, 10, 2)), "post": box((-5, -5, 0), (5, 5, 500))}


def test_stl_is_watertight_and_in_millimetres():
    shape = trimesh.load_mesh(io.BytesIO(part_stl(MESHES["plate"])), "stl")
    assert shape.is_watertight
    assert shape.volume == pytest.approx(8000)


def test_glb_is_in_metres_with_y_up(frame):
    scene = trimesh.load_scene(io.BytesIO(assembly_glb(frame, MESHES)), "glb")
    # Z goes to Y, and so Y to −Z.
    assert scene.bounds == pytest.approx(np.array([[-0.01, 0, -0.2], [0.2, 0.502, 0.01]]), abs=1e-6)


def test_glb_repeats_one_mesh_under_unique_names(frame):
    content = assembly_glb(frame, MESHES)
    tree = json.loads(content[20 : 20 + struct.unpack_from("<I", content, 12)[0]])
    used = {node["name"]: tree["meshes"][node["mesh"]]["name"] for node in tree["nodes"] if "mesh" in node}
    assert used == {"frame/post-1": "post", "frame/arm-1/plate-1": "plate", "frame/arm-2/plate-1": "plate"}
    assert len(tree["meshes"]) == 2
    assert {material["name"] for material in tree["materials"]} == {"hardwood", "hot-rolled steel"}


def test_glb_keeps_edges_sharp(frame):
    scene = trimesh.load_scene(io.BytesIO(assembly_glb(frame, MESHES)), "glb")
    assert np.abs(scene.geometry["plate"].vertex_normals).max(axis=1) == pytest.approx(np.ones(24))
