"""Bad input names its file, its key and the cure."""

import pytest

from virya_cad import DesignError, calculate, load_design
from virya_cad.design.loading import parse_setting

PARENT = 'extends = "virya-3.4"\n'


def refusal(design, settings=None):
    with pytest.raises(DesignError) as caught:
        calculate(load_design(design, settings))
    error = caught.value
    assert error.problem and error.cure
    assert all(piece in str(error) for piece in (error.file, error.key, error.problem, error.cure))
    return error


@pytest.mark.parametrize(
    ("text", "key", "cure"),
    [
        (PARENT + "[rotor]\ndiamter_mm = 3000", "rotor.diamter_mm", "Did you mean diameter_mm"),
        (PARENT + "[rotr]\nblades = 3", "rotr", "Did you mean rotor"),
        (PARENT + "blades = 3", "blades", "under [rotor]"),
        (PARENT + "rotor = 3", "rotor", "Write [rotor]"),
        (PARENT + "[rotor]\ndiameter_mm = 3.4", "rotor.diameter_mm", "did you mean 3400"),
        (PARENT + "[rotor]\ndiameter_mm = nan", "rotor.diameter_mm", "300 to 20000"),
        (PARENT + '[rotor]\ndiameter_mm = "auto"', "rotor.diameter_mm", "300 to 20000"),
        (PARENT + "[rotor]\nblades = 2.5", "rotor.blades", "whole number"),
        (PARENT + "[rotor]\ntip_speed_ratio = true", "rotor.tip_speed_ratio", "a number"),
        (PARENT + '[rotor]\nrotation = "cw"', "rotor.rotation", '"right", "left"'),
        (PARENT + "[rotor]\nstations_mm = [1700]", "rotor.stations_mm", "at least 2"),
        (PARENT + "[rotor]\nstations_mm = [500, 1700]", "rotor.stations_mm", "auto"),
        (PARENT + "[rotor]\ncp_curve = [[1, 2, 3], [4, 5]]", "rotor.cp_curve", "pairs"),
        (PARENT + "[rotor]\ncp_curve = [[4, 38], [7, 0]]", "rotor.cp_curve", "per cent"),
        (PARENT + "[rotor]\ncp_curve = [[7, 0], [4, 0.38]]", "rotor.cp_curve", "Sort"),
        (PARENT + "[rotor]\ndiameter_mm = 1000", "blade.root_radius_mm", "rotor.diameter_mm"),
        (PARENT + '[blade]\nkind = "sail"', "blade.kind", '"cambered", "folded", "wood", "hollow"'),
        (PARENT + "[blade]\nchord_mm = 200", "blade.chord_mm", '"wood" or "hollow"'),
        (PARENT + '[blade]\nbolt = "M11"', "blade.bolt", '"M10", "M12"'),
        (PARENT + "[blade]\nroot_radius_mm = 40", "blade.root_radius_mm", "at least"),
        (PARENT + "[hub]\npitch_circle_mm = 66", "hub.diameter_mm", "at least 80"),
        (PARENT + "[spoke]\nwidth_mm = 10\nthickness_mm = 60", "spoke.thickness_mm", "Swap"),
        (PARENT + "format = 2", "format", "Upgrade"),
        (PARENT + 'name = " "', "name", "characters"),
        (PARENT + '[published]\n"KD 1" = ["rotor.blades"]', "published", "Remove"),
        (PARENT + '[published]\n"KD 1" = "rotor.blades"', "published.KD 1", "Write it like"),
        (PARENT + '[assumed]\n"rotor.blades" = 3', "assumed.rotor.blades", "Write it like"),
        ('extends = "virya-3.5"', "extends", "virya-3.4"),
        ('extends = "mill.toml"', "extends", "built-in"),
        ("extends = 3.4", "extends", '"virya-3.4"'),
        ("[rotor]\nblades = 3", "rotor.diameter_mm", "extend a built-in"),
        ("[rotor]\ndiameter_mm = 3,4", "", "point in decimals"),
        ("", "", "Start with extends"),
    ],
)
def test_a_bad_file(tmp_path, text, key, cure):
    path = tmp_path / "mill.toml"
    path.write_text(text, "utf-8")
    error = refusal(path)
    assert (error.file, error.key) == (str(path), key)
    assert cure in error.cure


def test_a_fault_in_a_parent_names_the_parent(tmp_path):
    (tmp_path / "base.toml").write_text(PARENT + "[rotor]\nblades = 0")
    (tmp_path / "mill.toml").write_text('extends = "base.toml"')
    assert refusal(tmp_path / "mill.toml").file == str(tmp_path / "base.toml")


def test_a_file_that_is_missing_or_no_text(tmp_path):
    assert "virya-3.4" in refusal(tmp_path / "absent.toml").cure
    assert "virya-3.4" in refusal(tmp_path).cure
    (tmp_path / "mill.toml").write_bytes(bytes(range(256)))
    assert "UTF-8" in refusal(tmp_path / "mill.toml").cure


@pytest.mark.parametrize("key", ["rotor.blade", "rotor.blades.x", "rotor", "extends", "diameter_mm"])
def test_a_bad_override_names_set(key):
    error = refusal("virya-3.4", {key: 3})
    assert (error.file, error.key) == ("virya-3.4 (--set)", key)


@pytest.mark.parametrize("text", ["rotor.blades", "rotor.blades=", "=3"])
def test_a_setting_needs_a_key_and_a_value(text):
    with pytest.raises(DesignError, match="KEY=VALUE"):
        parse_setting(text)
