"""A thicker plate behind a feet bracket, which carries the generator in the bracket's place.

It has the bracket's outline and holes, and the pipe passes through it. So the bracket still lies on the bevel, and
neither the eccentricity nor the pin's place changes.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

from virya_cad.calc.head.mounting import SIN_ARM
from virya_cad.catalogue.ranges import StockRange
from virya_cad.catalogue.rounding import up
from virya_cad.catalogue.stock import next_up
from virya_cad.design.sources import Assumed
from virya_cad.geometry.arcs import Point
from virya_cad.geometry.outline import Contour, Vertex

BACKING = "bracket.backing_thickness_mm"
# All ours.
OVER_BRACKET = 1.8  # in thickness; the next stock sheet is about twice as thick
CHAMFER_SHARE = 1 / 3  # of its thickness, from each face
PLAY_SHARE = 0.02  # of the pipe's radius: half for its tolerance, and half as arcs are not quite an ellipse
PLAY_OVER_SLIDE = 0.04  # more width, as arcs cannot follow the straight sides between the two faces' ellipses
END_SHORTFALL = 0.2  # the radius that best follows the ellipse's ends is this much less than half its width


@dataclass(frozen=True)
class Backing:
    """In the bracket's frame. `heading` is the way that the pipe runs from the bevel, in radians from x."""

    thickness: float
    pipe_radius: float
    heading: float

    @property
    def slide(self) -> float:
        """How far the pipe's section moves from the front face to the rear one."""
        return float(self.thickness) / math.tan(math.asin(SIN_ARM))

    @property
    def chamfer(self) -> float:
        """On the opening's long sides, where the slanting pipe leaves no groove for the weld."""
        return Assumed(up(CHAMFER_SHARE * self.thickness))

    @property
    def centre(self) -> Point:
        """Of the pipe, on the rear face."""
        return self.place(self.slide, 0)

    @property
    def opening(self) -> Contour:
        """Four arcs round the pipe's section on both faces, so that it can be cut square to the plate."""
        half = float(up((1 + PLAY_SHARE) * self.pipe_radius + PLAY_OVER_SLIDE * self.slide, 0.5))
        end = half * (1 - END_SHORTFALL * half / (half + self.slide))  # blunter as the oval grows longer
        focus = (1 + PLAY_SHARE) * self.pipe_radius / SIN_ARM + self.slide / 2 - end
        side = (focus**2 + half**2 - end**2) / (2 * (half - end))
        turn = math.atan2(side - half, focus)  # where the arcs meet
        x, y = focus + end * math.cos(turn), end * math.sin(turn)
        arcs = ((-y, 2 * turn, end), (y, math.pi - 2 * turn, side))
        vertices = []
        for way in (1, -1):
            for across, sweep, radius in arcs:
                u, v = self.place(self.slide / 2 + way * x, way * across)
                vertices.append(Vertex(Assumed(u), Assumed(v), math.tan(sweep / 4), Assumed(radius)))
        return Contour(tuple(vertices))

    def place(self, along: float, across: float) -> Point:
        """Of a point given along the opening and across it."""
        cos, sin = math.cos(self.heading), math.sin(self.heading)
        return along * cos - across * sin, along * sin + across * cos


def backing_thickness(stock: StockRange, bracket: float) -> float:
    return float(next_up(stock.thicknesses, min(OVER_BRACKET * bracket, stock.thicknesses[-1])))
