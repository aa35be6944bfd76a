"""Which way round a rotor part stands. Every word and arrow about it on a sheet comes from here."""

from __future__ import annotations

import math
from dataclasses import dataclass

from virya_cad.calc.arcs import Point
from virya_cad.drawings.layer.blocks import Block, table
from virya_cad.drawings.layer.figure import Figure, degrees_text
from virya_cad.parts.part import RotorPose, mm

CLEAR_OF_PART = 7.0  # on paper


@dataclass(frozen=True)
class Hand:
    """Seen from the outer end, the rotor frame's Y runs to the right, and the wind comes from above."""

    pose: RotorPose

    @property
    def travel(self) -> int:
        """The sign of the first blade's motion along Y."""
        return -1 if self.pose.rotation == "right" else 1

    @property
    def sense(self) -> str:
        turn = "clockwise" if self.pose.rotation == "right" else "anticlockwise"
        return f"The rotor turns {self.pose.rotation}: {turn} seen from upwind."

    def radius(self, point: tuple[float, float, float]) -> float:
        """Negative on the far side of the rotor's axis."""
        return float(self.pose.placement.apply(point)[0])

    def leads(self, direction: tuple[float, float, float]) -> bool:
        """Whether this direction in the body points the way that the first blade travels."""
        return bool(self.pose.placement.matrix[1, :3] @ direction * self.travel > 0)

    def faces_wind(self, direction: tuple[float, float, float]) -> bool:
        return bool(self.pose.placement.matrix[2, :3] @ direction > 0)

    def annotate_section(self, figure: Figure, leading: Point, trailing: Point, top: float, angle_deg: float) -> None:
        """On a section seen from the outer end, whose angle is that of the line between the two points."""
        clear, middle = CLEAR_OF_PART / figure.scale, (leading[0] + trailing[0]) / 2
        level = (trailing[0], leading[1])
        figure.line([leading, level], "chain")
        figure.label(((middle + trailing[0]) / 2, leading[1]), "rotor plane")
        if abs(angle_deg) > 0.05:
            figure.line([leading, trailing], "thin")
            figure.angle(leading, level, trailing, value=abs(angle_deg))
        figure.arrow((middle, top + clear + 14 / figure.scale), -90, "WIND", 14)
        tail = leading[0] - self.travel * 12 / figure.scale
        figure.arrow((tail, top + clear), 90 - 90 * self.travel, "ROTATION", 18)
        figure.leader([leading], "leading edge")

    def station_table(self, datum_radius: float) -> Block:
        """`datum_radius` is the radius of the end from which the part is measured."""
        stations = self.pose.stations
        rows = [
            ["Radius", *(mm(station.radius_mm) for station in stations)],
            ["From the inner end", *(mm(station.radius_mm - datum_radius) for station in stations)],
            ["Angle to the rotor plane", *(degrees_text(station.angle_deg) for station in stations)],
        ]
        rows = [["Station", *(station.name for station in stations)], *rows[:1], *rows[1 + (datum_radius <= 0) :]]
        header, *body = [list(column) for column in zip(*rows, strict=True)]
        return table("STATIONS", header, body, widest_column=26)


def slope_deg(direction: Point) -> float:
    """Of a line in a section, against the rotor plane: between −90 and 90."""
    return math.degrees(math.remainder(math.atan2(direction[1], direction[0]), math.pi))
