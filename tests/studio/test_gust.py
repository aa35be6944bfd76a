"""The clip of a gust, and the geometry by which the page plays it."""

import numpy as np
import pytest
import trimesh
from simulations import calculated

from virya_cad.assemblies.windmill import assemble
from virya_cad.geometry.body import Mesh
from virya_cad.studio.bendable import bendable
from virya_cad.studio.gust import gust_clip
from virya_cad.studio.scene import Z_UP_TO_Y_UP, scene


def test_a_mild_gust_plays_round_its_highest_moment_and_the_rotor_holds():
    clip = gust_clip(calculated("virya-3.4"), 10, "running")
    assert clip["mean"] == pytest.approx((10 - 0.18 * 15) / (1 + 2 * 0.18), abs=0.05)
    assert not clip["isVoid"] and "held" in clip["ending"] and clip["seconds"] == pytest.approx(15, abs=0.03)
    assert np.argmax(clip["moment"]) / len(clip["moment"]) == pytest.approx(0.8, abs=0.01)
    assert max(clip["moment"]) < min(clip["limit"])
    assert len({tuple(tips) for tips in clip["tips"]}) == 3
    assert np.ptp(clip["azimuth"]) / 360 == pytest.approx(np.mean(clip["rpm"]) * clip["seconds"] / 60, rel=0.002)


@pytest.mark.parametrize("state", ["running", "stopped"])
def test_a_storm_builds_up_and_its_clip_ends_as_the_blade_folds(state):
    clip = gust_clip(calculated("virya-5"), 70, state)
    is_over = np.array(clip["moment"]) >= clip["limit"]
    assert clip["isVoid"] and "gives way" in clip["ending"] and clip["seconds"] > 5
    assert is_over[-1] and not is_over[:-1].any()


@pytest.mark.parametrize(("rotation", "hand"), [("right", 1), ("left", -1)])
def test_the_scene_s_first_blade_points_up_along_a_blade_of_the_model(rotation, hand):
    calculation = calculated("virya-3.4", ("rotor.rotation", rotation))
    assembly = assemble(calculation)
    found = scene(calculation, assembly)
    blades = [Z_UP_TO_Y_UP @ item.at for item in assembly.all_items() if item.part.id == "blade"]
    spans = [blade.matrix[:3, 0] for blade in blades]
    assert found["first"][1] > 0.99 and max(span @ found["first"] for span in spans) > 0.99
    assert found["hand"] == hand  # clockwise from upwind is right-handed about the downwind axis


def test_a_blade_is_cut_into_short_pieces_and_keeps_its_shape():
    assembly = assemble(calculated("virya-5"))
    box = trimesh.creation.box((2400, 240, 36))
    plank = Mesh(box.vertices, box.faces, np.arange(12))
    cut = bendable(assembly, {part.id: plank for part, _ in assembly.quantities()}, 2400)["blade"]
    solid = trimesh.Trimesh(cut.vertices, cut.triangles, process=False)
    assert solid.is_watertight and solid.volume == pytest.approx(2400 * 240 * 36)
    assert np.ptp(solid.triangles[:, :, 0], axis=1).max() == pytest.approx(200)
