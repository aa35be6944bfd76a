"""The brake's shoes and spring, its lever, and the shelf that carries them."""

from __future__ import annotations

import math
from dataclasses import replace

from virya_cad.calc.drive.brake import PRELOAD_MM, WEAR_GAP_MM, Brake
from virya_cad.calc.tower.brake_mount import GRIP_MM, LATCH_PLAY_MM, BrakeMount
from virya_cad.calc.tower.feet import BOLT_PLAY_MM
from virya_cad.catalogue.materials import MATERIALS
from virya_cad.catalogue.rounding import down, up
from virya_cad.design.size_text import mm
from virya_cad.design.sources import Assumed
from virya_cad.geometry.arcs import Point
from virya_cad.geometry.outline import DRILLED, Contour, Hole, Vertex, circle, polygon, rectangle
from virya_cad.geometry.prism import CrossHole, Prism
from virya_cad.geometry.sheet import Sheet
from virya_cad.geometry.turned import Turned
from virya_cad.parts.housings import envelope
from virya_cad.parts.orders import planing_step, sawn, timber
from virya_cad.parts.part import EdgeNote, Part
from virya_cad.parts.tower.plates import bolt_hole, plate

SPRING_OVER_PAD = 0.9  # ours: the widest spring that a pad seats


def _pin_hole(brake: Brake, x: float, y: float) -> Hole:
    return Hole(x, y, brake.thread.diameter + Assumed(BOLT_PLAY_MM), note=DRILLED)


def _rounded(place: complex) -> Point:
    return Assumed(round(place.real, 1)), Assumed(round(place.imag, 1))


def shoe(mount: BrakeMount) -> Part:
    """The shaft is the shoe's z axis. Its tail lies along +x, and its back on +y."""
    brake = mount.brake
    face, radius, nose, tail = brake.face, brake.drum / 2, brake.rod_offset + brake.shoe_end, brake.arm + brake.shoe_end
    mouth = Assumed(math.sqrt(radius**2 - face**2))
    hollow = Vertex(-mouth, face, -math.tan(math.acos(face / radius) / 2), radius)
    corners = polygon([(mouth, face), (tail, face), (tail, brake.back), (-nose, brake.back), (-nose, face)])
    pin = Hole(brake.arm, brake.pin_offset, brake.thread.diameter + Assumed(BOLT_PLAY_MM))
    rod = CrossHole(-brake.rod_offset, brake.height / 2, mount.rod_hole)
    body = Prism(Contour((*corners.vertices, hollow)), brake.height, (pin,), (rod,))
    sizes = brake.height, brake.back - face, tail + nose
    steps = (
        planing_step(*sizes),
        "The grain runs along it. Bed the hollow in with abrasive paper wrapped round the drum, and keep oil off it.",
    )
    return Part("tower-brake-shoe", "Brake shoe", body, timber(MATERIALS["hardwood"], None), sawn(*sizes), steps=steps)


def spring(brake: Brake) -> Part:
    """The spring is as long as it is with the brake on."""
    length, outside = brake.spring - WEAR_GAP_MM, Assumed(down(SPRING_OVER_PAD * brake.pad))
    body = Turned(rectangle(0, brake.thread.medium_hole / 2, length, outside / 2), has_pattern=False)
    standard = (
        f"stainless or coated, bore over Ø{mm(brake.thread.medium_hole)}, outside up to Ø{mm(outside)}; "
        f"{mm(brake.spring + PRELOAD_MM)} long when free, {brake.preload_n / PRELOAD_MM:.0f}* N/mm; it must not shut "
        f"above {mm(length - WEAR_GAP_MM)}"
    )
    return envelope("tower-brake-spring", "Compression spring", body, standard)


def pad(mount: BrakeMount) -> Part:
    hole = bolt_hole(0, 0, mount.brake.thread.medium_hole, mount.plate)
    return plate("tower-brake-washer", "Brake washer", Sheet(circle(mount.brake.pad), mount.plate, (hole,)))


def lever(mount: BrakeMount) -> Part:
    """The lever's pivot is its origin, and its handle lies along +x."""
    brake, half = mount.brake, mount.brake.lever_width / 2
    outline = rectangle(-brake.crank - half, -half, mount.handle + GRIP_MM / 2, half).rounded(half / 2)
    holes = tuple(_pin_hole(brake, x, 0) for x in (-brake.crank, 0.0, mount.latch))
    steps = f"Round the edges of the last {mm(Assumed(GRIP_MM))} of its long end, which is the handle. Paint that red."
    return plate("tower-brake-lever", "Brake lever", Sheet(outline, mount.plate, holes), steps)


def shelf(mount: BrakeMount) -> Part:
    """The shelf is seen from above, in the lever's frame. A finger beside the drum carries the fixed pin."""
    brake, half, edge, (low, high) = mount.brake, mount.brake.lever_width / 2, mount.shelf_edge, mount.shelf_sides
    (x, y), on, off = map(_rounded, (brake.pin(-1), mount.latch_hole(True), mount.latch_hole(False)))
    tip, under, over = Assumed(down(x - half)), Assumed(down(y - half)), Assumed(up(y + half))
    end, guard = Assumed(up(on[0] + half)), Assumed(up(mount.guard, 0.5))
    corners = [(edge, high), (edge, over), (tip, over), (tip, min(under, low))]
    if under < low:
        corners += [(edge + half, under), (min(edge + half + low - under, guard - half), low)]
    notes = []
    if mount.span:
        reach, outer = mount.span / 2, guard + mount.beam
        corners += [(guard, low), (guard, -reach), (outer, -reach), (outer, low), (end, low), (end, high)]
        corners += [(outer, high), (outer, reach), (guard, reach), (guard, high)]
        edges = tuple(((guard, way * reach), (guard, way * (reach - mount.leg))) for way in (-1, 1))
        notes.append(EdgeNote("against the legs", edges))
    else:
        corners += [(end, low), (end, high)]
    latch = brake.thread.diameter + Assumed(LATCH_PLAY_MM)
    holes = (
        _pin_hole(brake, x, y),
        _pin_hole(brake, *_rounded(brake.pivot)),
        Hole(*on, latch, note="ON"),
        Hole(*off, latch, note="OFF"),
    )
    step = "This view is of its upper face. Punch ON and OFF into that face, beside those two holes."
    part = plate("tower-brake-shelf", "Brake shelf", Sheet(polygon(corners), mount.plate, holes), step)
    return replace(part, callouts=tuple(notes))


def hanger(mount: BrakeMount) -> Part:
    """The hanger's y runs up from the shelf to the foot plate."""
    outline = rectangle(0.0, 0.0, mount.hanger_length, Assumed(-mount.shelf_top))
    return plate("tower-brake-hanger", "Brake hanger", Sheet(outline, mount.plate))
