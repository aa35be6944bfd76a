"""The welded vane arm, in the head frame."""

from __future__ import annotations

from virya_cad.assemblies.assembly import Angle, Arrow, Assembly, AssemblyView, Distance, Placed, Weld, direction, point
from virya_cad.calc.head.arm import STRIP_DEG
from virya_cad.calc.head.bracket import FrontSizes
from virya_cad.calc.head.sizes import HeadSizes
from virya_cad.calc.ledger import up
from virya_cad.calc.placement import shift, turn_y, turn_z
from virya_cad.design.sources import Assumed, is_assumed
from virya_cad.parts import vane_arm as parts
from virya_cad.parts.part import mm

UP = (0.0, 0.0, 1.0)


def vane_arm(head: HeadSizes) -> Assembly:
    mount, pivot, arm = head.mounting, head.pivot, head.arm
    joint, plate = mount.arm @ shift(arm.front_length), mount.rotor @ head.bracket.at
    placed = (
        Placed(parts.front_pipe(head), mount.arm),
        Placed(parts.tapered_ring(head), joint @ turn_y(90)),
        Placed(parts.rear_pipe(head), joint @ shift(-arm.spigot)),
        Placed(parts.vane_strip(head), head.strip),
        Placed(parts.generator_bracket(head), plate),
        Placed(parts.head_pin(pivot)),
        Placed(parts.pin_collar(pivot), shift(z=pivot.collar_top - pivot.collar_height)),
    )
    front, rear = (Assumed(up(0.9 * pipe.wall)) for pipe in (pivot.front, pivot.rear))
    top = pivot.front.diameter / 2
    welds = (
        Weld(point(mount.arm, 0, 0, top), "fillet", front, False, 1, "bracket to pipe, all round"),
        Weld(
            point(mount.arm, mount.pin_distance + pivot.pin / 2, 0, top),
            "fillet",
            front,
            False,
            2,
            "pin to both walls, and on to the collar",
        ),
        Weld(point(joint, 0, 0, top), "butt", pivot.front.wall, False, 1, "ring to front pipe, all round"),
        Weld(
            point(joint, arm.cone, 0, pivot.rear.diameter / 2), "fillet", rear, False, 1, "ring to rear pipe, all round"
        ),
        Weld(
            point(head.strip, 0, 0, arm.strip_thickness / 2), "fillet", rear, True, 1, "strip to pipe; close the gaps"
        ),
    )
    tilt = f"with its upwind end {mm(mount.tilt_deg)}° high" if mount.tilt_deg else "level"
    bracket = (
        "flat on the bevel, with its centre line level"
        if isinstance(head.bracket, FrontSizes)
        else f"on the bevel, {tilt}"
    )
    steps = (
        f"Push the pin through the front pipe until it stands {mm(pivot.top - top)} above it. Weld it square, "
        "with filler for stainless to mild steel.",
        f"Weld the collar on, with its top {mm(-pivot.collar_top - top)} below the pipe. Keep spatter off the pin.",
        "Weld the rear pipe into the ring, flush with the spigot, and the ring into the front pipe. "
        "The flat end is square to the pin.",
        f"Push the strip {mm(arm.inserted)} into the flat end, turn it {STRIP_DEG:g}° downwind, and weld it.",
        f"Weld the bracket {bracket}. The scribed cross meets the pipe's axis.",
        "Galvanise or paint it, but not the pin.",
    )
    return Assembly("vane-arm", "Vane arm", placed, welds=welds, steps=steps, views=_views(head))


def _views(head: HeadSizes) -> tuple[AssemblyView, ...]:
    mount, arm, pivot, bracket = head.mounting, head.arm, head.pivot, head.bracket
    bevel, pin, mouth = point(mount.arm), (0.0, 0.0, 0.0), point(mount.arm, mount.pin_distance + arm.reach)
    across, plate = direction(mount.arm, 0, 1, 0), mount.rotor @ bracket.at
    end = head.vane.strip_length - arm.inserted
    plan = (
        Distance(bevel, pin, assumed=is_assumed(mount.pin_distance)),
        Distance(pin, mouth, assumed=True),
        Distance(point(head.strip), point(head.strip, end), assumed=True),
        Arrow("WIND", (1, 0, 0)),
    )
    straight_on = head.strip @ turn_z(-mount.side * STRIP_DEG)
    bend = Angle(point(head.strip), point(head.strip, arm.flat_length), point(straight_on, arm.flat_length))
    size = 1.1 * float(max(map(abs, bracket.bounds)))
    square = Angle(bevel, pin, (bevel[0] + size, bevel[1], 0))
    views = [
        AssemblyView("From above", UP, across, notes=plan),
        AssemblyView("Front end, from above", UP, (0, 1, 0), (bevel, size), notes=(square,)),
        AssemblyView("Strip in the pipe, from above", UP, across, (mouth, 1.5 * float(arm.flat_length)), True, (bend,)),
        AssemblyView(
            "Pin",
            (-across[0], -across[1], 0),
            UP,
            ((0, 0, float(pivot.top + pivot.bottom) / 2), 0.6 * float(pivot.top - pivot.bottom)),
            True,
            (Distance((0, 0, float(pivot.top)), pin, assumed=True),),
        ),
    ]
    if mount.tilt_deg and not isinstance(bracket, FrontSizes):
        middle = point(plate)
        tilt = Angle(middle, point(plate, size), (middle[0] - size, middle[1], middle[2]), is_assumed(mount.tilt_deg))
        views.append(AssemblyView("Bracket", (0, mount.side, 0), UP, (middle, 1.3 * size), notes=(tilt,)))
    return tuple(views)
