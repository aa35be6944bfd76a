"""Whose size it is: a size that Kragten prints has no star, and one that we chose has."""

import re

import pytest
from drawings.test_book import BUILT_IN, INFO, part_sheets
from published import calculated

from virya_cad import calculate, load_design
from virya_cad.assemblies.windmill import assemble
from virya_cad.design.sources import is_assumed
from virya_cad.drawings.transmission import layout_page
from virya_cad.errors import DesignError


def sizes(calculation):
    return {size.key: size for size in calculation.sizes}


def numbers(page):
    """Each with its star, and with the Ø, R or M before it."""
    return {found for text in page.texts for found in re.findall(r"[ØRM]?\d+(?:\.\d+)?°?\*?", text.text)}


@pytest.mark.parametrize(
    ("name", "key", "value", "report"),
    [
        ("virya-0.98", "blade.flange_mm", 39, "KD 615"),
        ("virya-0.98", "blade.hole_mm", 4, "KD 615"),
        ("virya-1.5", "hub.bolts", 7, "KD 465"),
        ("virya-1.5", "loads.allowable_fatigue_mpa", 160, "KD 465"),
        ("virya-3.4", "hub.bolts_per_blade", 1, "KD 634"),  # three bolts
        ("virya-3.4", "blade.hole_pitch_mm", 79, "KD 634"),
        ("virya-3.4", "spoke.end_radius_mm", 500, "KD 634"),
        ("virya-3.4", "hub.taper_length_mm", 48, "KD 634"),
        ("virya-5", "hub.bolts_per_blade", 2, "KD 614"),  # four bolts
        ("virya-5", "vane.strip_length_mm", 1200, "KD 614"),
        ("virya-5", "blade.end_distance_mm", 230 - 200, "KD 614"),
        ("virya-5", "generator.groove_depth_mm", 8.3, "KD 614"),
        ("virya-5-steel", "tower.height_mm", 8600, "KD 614"),
        ("virya-7", "hub.bolts_per_blade", 1, "KD 763"),  # three bolts
        ("virya-7", "hub.key_width_mm", 22, "KD 763"),
    ],
)
def test_a_printed_size_names_its_report(name, key, value, report):
    size = sizes(calculated(name))[key]
    assert (size.value, size.source, size.note[:6]) == (pytest.approx(value), "published", report)


@pytest.mark.parametrize(
    ("name", "key"),
    [
        ("virya-0.98", "loads.gyroscopic_factor"),
        ("virya-1.5", "hub.bolt_pitch_mm"),
        ("virya-3.4", "vane.stop_angle_deg"),
        ("virya-3.4", "blade.cross_strip_weld_mm"),
        ("virya-5", "hub.shaft_diameter_mm"),
        ("virya-5", "hub.shaft_length_mm"),
        ("virya-5", "arm.front_wall_mm"),
        ("virya-5-steel", "blade.overlap_mm"),
        ("virya-5-steel", "blade.end_distance_mm"),  # 30 mm too, but KD 614 prints it for the wooden blade
        ("virya-5-steel", "blade.blank_width_mm"),
        ("virya-5-steel", "tower.pipes_mm"),
        ("virya-7", "blade.blank_width_mm"),
        ("virya-7", "arm.front_length_mm"),
        ("virya-7", "arm.bevel_deg"),
    ],
)
def test_a_size_that_its_report_does_not_print_is_assumed(name, key):
    assert sizes(calculated(name))[key].source == "assumed"


@pytest.mark.parametrize(
    ("name", "id", "shown"),
    [
        ("virya-0.98", "blade", "312 156 Ø4 R5 15° 58* R3*"),
        ("virya-0.98", "twisting-bar", "500 12 Ø6.5 M6"),
        ("virya-1.5", "twisting-bar", "500* 12* Ø6.5* M6*"),
        ("virya-1.5", "clamping-strip", "166.6 25 23.5* Ø5.5*"),
        ("virya-3.4", "cross-strip", "210 50 80 Ø10"),
        ("virya-3.4", "spoke", "60 120° 475 500 5* 3*"),
        ("virya-3.4", "hub", "Ø70 Ø50 Ø30 120°"),
        ("virya-5", "vane-strip", "1200 60 15"),
        ("virya-5", "spoke", "1000 230 350* 470* 45°*"),
        ("virya-5", "hub", "Ø100 Ø38* 81* 10*"),
        ("virya-5", "bracket", "216* 24* 202* Ø12*"),
        ("virya-5-steel", "spoke", "120 500 750* 1500*"),
        ("virya-5-steel", "blade", "2000 240 494.6*"),
        ("virya-7", "blade", "3000 240 493.7*"),
        ("virya-7", "spoke", "750 120 R36 7.5*"),
    ],
)
def test_a_sheet_stars_our_sizes_only(name, id, shown):
    assert set(shown.split()) <= numbers(part_sheets(name)[id][1])


def test_of_the_cords_path_only_the_printed_sizes_have_no_star():
    shown = numbers(layout_page(calculated("virya-3.4"), INFO))
    assert {"368.6", "Ø375", "Ø150", "225°", "270°*", "90°*", "1744*"} <= shown


def test_the_pipe_tower_is_cut_to_the_pipes_that_kd_614_prints():
    parts = {part.id: str(part.stock) for part, _ in assemble(calculated("virya-5-steel")).quantities()}
    assert re.fullmatch(r"pipe Ø88\.9 × [\d.]+\* × 3000", parts["tower-pipe-1"])
    assert re.fullmatch(r"pipe Ø139\.7 × [\d.]+\* × 6000", parts["tower-pipe-2"])


@pytest.mark.parametrize("name", BUILT_IN)
def test_no_report_gives_the_size_of_a_weld(name):
    welds = [weld for assembly, _ in assemble(calculated(name)).walk() for weld in assembly.welds]
    assert welds and all(is_assumed(weld.size) for weld in welds)


@pytest.mark.parametrize("name", BUILT_IN)
def test_every_figure_that_a_built_in_lists_as_printed_is_met(name):
    found = sizes(calculated(name))
    assert {found[key].source for key in load_design(name).printed} == {"published"}


def test_a_printed_figure_sets_nothing_and_lapses_when_the_rule_gives_another():
    pitch = sizes(calculated("virya-3.4", blade__width_mm=180))["blade.hole_pitch_mm"]
    assert (pitch.value, pitch.source) == (180 / 2 - 25, "assumed")


@pytest.mark.parametrize("entry", ["hbu.bolts = 7", "hub = 7", "hub.bolts ="])
def test_a_malformed_printed_figure_is_refused(tmp_path, entry):
    path = tmp_path / "mill.toml"
    path.write_text(f'extends = "virya-1.5"\n[published]\n"my report" = ["{entry}"]\n', "utf-8")
    with pytest.raises(DesignError, match="not a size with its printed value"):
        calculate(load_design(path))
