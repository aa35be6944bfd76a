"""The bevel of the vane arm, on which every kind of bracket sits, and the room that it leaves."""

from __future__ import annotations

import math
from dataclasses import dataclass

from virya_cad.calc.drive.polycord import Drive
from virya_cad.calc.head.mounting import SIN_ARM, Mounting
from virya_cad.calc.head.pin import Pivot
from virya_cad.calc.ledger import Ledger
from virya_cad.calc.rotor.hubs.hub import HubSizes
from virya_cad.catalogue.rounding import down, near, up
from virya_cad.catalogue.stock import nearest
from virya_cad.design.sources import Assumed, marked_like
from virya_cad.geometry.arcs import Point

THINNEST_PLATE_MM = 3.0  # ours: to be welded to a pipe
PRINTED_MM = 0.05  # what rounding to one decimal can add


@dataclass(frozen=True)
class Seat:
    """What every bracket starts from."""

    ledger: Ledger
    hub: HubSizes
    pivot: Pivot
    drive: Drive | None
    tower_radius: float
    tilt: float
    side: int
    rescales_plate: bool = False  # in place of an inherited thickness that does not fit

    @property
    def half_bevel(self) -> float:
        """Half the long axis of the pipe's cut end, with room for the weld."""
        return self.pivot.front.diameter / 2 / SIN_ARM + 2 * self.pivot.front.wall

    @property
    def half_pipe(self) -> float:
        return self.pivot.front.diameter / 2 + 2 * self.pivot.front.wall

    def plate(self, share: float, most: float = math.inf) -> float:
        auto = nearest(
            [size for size in self.ledger.stock.thicknesses_from(THINNEST_PLATE_MM) if size <= most],
            share * self.pivot.front.diameter,
        )
        if self.rescales_plate:
            return self.ledger.assume("bracket.thickness_mm", auto, "the inherited thickness does not fit")
        return self.ledger.choose("bracket.thickness_mm", auto, "scaled with the front pipe")

    def mounting(self, reach: float, least_offset: float) -> Mounting:
        """With the rotor's overhang still to be found. `reach` is from the bevel's middle sideways to the shaft."""
        ledger, key, pivot = self.ledger, "head.eccentricity_mm", self.pivot
        least = up(reach + max(least_offset, SIN_ARM * (self.half_pipe + pivot.pin / 2 + 5)), 5)
        if self.drive:
            eccentricity = ledger.derive(key, self.drive.eccentricity, "follows from the Polycord's wheels")
            problem = f"the Polycord's wheels set it to {self.drive.eccentricity:.1f} mm"
            ledger.require(abs(eccentricity - self.drive.eccentricity) < 0.1, key, problem, 'Give "auto"')
            eccentricity, key = self.drive.eccentricity, "transmission.ratio"
            cure = f"Raise it or transmission.cord_diameter_mm until the wheels give {least:g} mm"
        else:
            auto = max(near(0.085 * ledger.design.rotor.diameter_mm, 5), least)
            eccentricity, cure = (
                ledger.choose(key, auto, "8.5 % of the diameter"),
                f'Give at least {least:g}, or "auto"',
            )
        problem = f"at an eccentricity of {eccentricity:.0f} mm the bracket has no room beside the tower"
        ledger.require(eccentricity >= least, key, problem, cure)
        distance = ledger.derive("arm.pin_distance_mm", (eccentricity - reach) / SIN_ARM, "gives the eccentricity")
        return Mounting(self.tilt, self.side, eccentricity, 0.0, distance)

    def overhang(self, mount: Mounting, usual: float, least: float) -> Mounting:
        key = "head.overhang_mm"
        overhang = self.ledger.choose(key, usual, "follows from the bracket, the generator and the hub")
        if 0 < abs(overhang - usual) <= PRINTED_MM:  # the automatic one, as it was printed
            overhang = marked_like(float(usual), overhang)
        problem = f"this bracket, generator and hub need {up(least):g} mm"
        self.ledger.require(overhang >= least - 0.5, key, problem, f'Give at least {up(least):g}, or "auto"')
        return Mounting(mount.tilt_deg, mount.side, mount.eccentricity, max(overhang, least), mount.pin_distance)


def plate_around(seat: Seat, holes: tuple[Point, ...], margin: float) -> tuple[float, float, float, float]:
    """The plate that covers the pipe's end and these holes."""
    left = min(-seat.half_bevel, min(x for x, _ in holes) - margin)
    right = max(seat.half_bevel, max(x for x, _ in holes) + margin)
    half = max(seat.half_pipe, max(y for _, y in holes) + margin)
    return Assumed(down(left)), Assumed(-up(half)), Assumed(up(right)), Assumed(up(half))
