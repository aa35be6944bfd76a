"""Could a fitter make the part from its sheet? Run any new part through `missing_sizes`.

This reads the body's description in its own way, and shares no code with the views.
"""

import math
import re
from itertools import pairwise

from virya_cad.design.sources import is_assumed
from virya_cad.geometry.outline import Hole
from virya_cad.geometry.pipe import Tube
from virya_cad.geometry.prism import Prism
from virya_cad.geometry.sheet import Sheet
from virya_cad.geometry.turned import Turned

PRINTED = 0.051  # sizes are printed to a tenth
NUMBER = r"(\d+(?:\.\d+)?)"


class Reader:
    """The printed figures of a page, and those that were looked for in vain."""

    def __init__(self, page, upright):
        self.page, self.upright, self.missing = page, upright, []
        self.text = " ".join(text.text for text in page.texts)

    def figures(self, *kinds, axis=None):
        """Each is a value, and whether it is marked as assumed."""
        shown = [each for each in self.page.dimensions if each.kind in kinds]
        shown = [each for each in shown if axis is None or each.angle_deg == 90 * (axis != self.upright)]
        texts = (re.sub(r"^\d+× ", "", each.text) for each in shown)
        found = (re.search(NUMBER + r"°?(\*?)", text) for text in texts)
        return [(float(match[1]), bool(match[2])) for match in found]

    def matching(self, pattern):
        """`pattern` has # for the number."""
        found = re.findall(pattern.replace("#", NUMBER + r"°?(\*?)"), self.text)
        return [(float(value), bool(mark)) for value, mark in found]

    def need(self, what, value, figures):
        marks = [mark for printed, mark in figures if abs(printed - abs(value)) < PRINTED]
        if not marks:
            self.missing.append(f"{what} {value:.2f}")
        elif is_assumed(value) and not any(marks):
            self.missing.append(f"the * of {what} {value:.2f}")

    def length(self, what, value):
        self.need(what, value, self.figures("linear", "running"))

    def words(self, what, words):
        if words not in self.text:
            self.missing.append(f"{what} “{words}”")

    def locate(self, what, places, low, high, axis=0):
        """Each place must follow by one size from an edge, the middle, the origin or a place found so."""
        sizes = [value for value, _ in self.figures("linear", "running", axis=axis)]
        middle = (low + high) / 2
        known, unknown = [low, high, middle, 0.0], list(places)

        def follows(place):
            steps = [2 * abs(place - middle), *(abs(place - other) for other in known)]
            return any(abs(step - size) < PRINTED for step in steps for size in (0, *sizes))

        while found := [place for place in unknown if follows(place)]:
            known, unknown = known + found, [place for place in unknown if place not in found]
        self.missing += [f"the place of {what} at {place:.2f}" for place in unknown]


def missing_sizes(part, page):
    """What the body's description holds and its sheet does not say."""
    ways = (False, True) if isinstance(part.body, Sheet) else (False,)  # a blank may lie either way on the paper
    return min((_missing(part, Reader(page, upright)) for upright in ways), key=len)


def _missing(part, reader):
    {Sheet: _sheet, Turned: _turned, Prism: _prism, Tube: _tube}[type(part.body)](reader, part.body)
    for step in part.steps:
        reader.words("the step", " ".join(step.split()))
    if part.pose:
        for words in ("WIND", "ROTATION", "leading edge", "windward face", f"turns {part.pose.rotation}"):
            reader.words("the hand", words)
        for station in part.pose.stations:
            reader.need(f"the radius of station {station.name}", station.radius_mm, reader.matching("#"))
            reader.need(f"the angle of station {station.name}", station.angle_deg, reader.matching("#(?<=[°*])"))
    return reader.missing


def _holes(reader, holes, bounds):
    for hole in holes:
        reader.need("the hole", hole.diameter, reader.matching("Ø#"))
        count = sum((h.diameter, h.thread, h.note) == (hole.diameter, hole.thread, hole.note) for h in holes)
        if count > 1:
            reader.words("the count of holes", f"{count}× {'M' if hole.thread else 'Ø'}")
        reader.words("the remark", hole.note)
        if hole.thread:
            reader.words("the thread", hole.thread.name)
        if hole.thread_depth:
            reader.need("the thread's depth", hole.thread_depth, reader.matching("# deep"))
    loose = list(holes)
    for circle in {hole.pitch_circle for hole in holes if hole.pitch_circle}:
        ring = [hole for hole in holes if hole.pitch_circle == circle]
        if len(ring) > 1:
            loose = [hole for hole in loose if hole not in ring]
            reader.need("the pitch circle", circle, reader.matching("pitch circle Ø#"))
            angles = sorted(math.degrees(math.atan2(hole.y, hole.x)) for hole in ring)
            for step in sorted(b - a for a, b in pairwise([*angles, angles[0] + 360]))[:-1]:
                reader.need("the angle between holes", step, [*reader.figures("angle"), (180, False)])
    reader.locate("a hole", [hole.x for hole in loose], *bounds[0::2])
    reader.locate("a hole", [hole.y for hole in loose], *bounds[1::2], axis=1)


def _sharp_end(edge, arc, beyond):
    """Where an edge would meet the next straight one, if `arc` only rounds their corner; else its own end."""
    turns = (edge.heading(1) - arc.heading(0), arc.heading(1) - beyond.heading(0))
    if not arc.is_arc or beyond.is_arc or abs(arc.sweep) > 2.9 or any(abs(math.sin(turn / 2)) > 1e-3 for turn in turns):
        return edge.end
    reach = float(arc.radius) * math.tan(abs(arc.sweep) / 2)
    return edge.end[0] + reach * math.cos(edge.heading(1)), edge.end[1] + reach * math.sin(edge.heading(1))


def _contour(reader, contour, bounds):
    segments = contour.segments()
    for index, (segment, vertex) in enumerate(zip(segments, contour.vertices, strict=True)):
        if segment.is_arc:
            radii = reader.matching("R#") + [(value / 2, mark) for value, mark in reader.matching("Ø#")]
            reader.need("the radius", vertex.radius or segment.radius, radii)
            continue
        square = [axis for axis in (0, 1) if abs(segment.start[axis] - segment.end[axis]) < 0.01]
        slope = math.degrees(segment.heading(0)) % 180
        by_angle = any(abs(a - 2 * min(slope, 180 - slope)) < PRINTED for a, _ in reader.figures("angle"))
        before, after = ([segments[(index + way * step) % len(segments)] for step in (1, 2)] for way in (-1, 1))
        ends = _sharp_end(segment.reversed(), *(each.reversed() for each in before)), _sharp_end(segment, *after)
        for axis in square or (() if by_angle else (0, 1)):
            reader.locate("an edge", [end[axis] for end in ends], *bounds[axis::2], axis=axis)


def _sheet(reader, sheet):
    left, low, right, high = bounds = sheet.outline.bounds
    forming = sheet.forming
    reader.need("the thickness", sheet.thickness, reader.figures("linear") + reader.matching("# thick"))
    sizes = reader.figures("linear", "running")
    sizes += [(2 * value, mark) for value, mark in reader.figures("running", "radius")] + reader.matching("Ø#")
    reader.need("the width", high - low, sizes)
    reader.need("the length", right - float(left), [*sizes, *((value - left, mark) for value, mark in sizes)])
    by_points = "POINTS ROUND THE OUTLINE" in reader.text
    for vertex in sheet.outline.vertices if by_points else ():
        reader.words("the point", " ".join(f"{round(size, 1) + 0.0:g}" for size in (vertex.x - left, vertex.y - low)))
    for contour in (sheet.outline, *sheet.openings)[by_points:]:
        _contour(reader, contour, bounds)
    _holes(reader, sheet.holes, bounds)
    bends = forming.profile.bends
    if forming.style == "airfoil":
        reader.words("the profile", "ORDINATES")
        bends = [max(bends, key=lambda bend: abs(bend.curvature))]
    for bend in bends:
        reader.need("the bend's inner radius", 1 / abs(bend.curvature) - sheet.thickness / 2, reader.figures("radius"))
        if forming.style != "camber":
            reader.locate("a fold", [(bend.start + bend.end) / 2], low, high, axis=1)
        if forming.style == "folds":
            reader.need("the fold's angle", float(bend.angle_deg), reader.figures("angle"))
    reader.locate("a twist line", [station.x for station in forming.stations], left, right)
    for a, b in pairwise(forming.stations):
        if abs(b.twist_deg - a.twist_deg) > 0.01:
            reader.need("the twist", b.twist_deg - a.twist_deg, reader.matching("twist evenly by #"))
    for mark in sheet.scribed:
        reader.words("the scribed line", "scribe")
        for axis in (axis for axis in (0, 1) if mark.start[axis] == mark.end[axis]):
            # The origin is no help here: it is what the line marks.
            edges = bounds[axis::2]
            reader.locate("a scribed line", [mark.start[axis] - edges[0]], 0, edges[1] - edges[0], axis=axis)
    if forming.bevel:
        reader.length("the bevel's width", forming.bevel.length)
        reader.length("the bevel's depth", forming.bevel.depth)


def _turned(reader, body):
    left, bore, right, outer = body.profile.bounds
    reader.length("the length", right - left)
    diameters, chamfers = reader.matching("[ØM]#"), reader.matching("# × 45°")
    segments = body.profile.segments()
    for index, edge in enumerate(segments):
        along, across = (abs(edge.end[axis] - edge.start[axis]) for axis in (0, 1))
        inner, rim = sorted((edge.start[1], edge.end[1]))
        if edge.is_arc:
            reader.need("the radius", body.profile.vertices[index].radius or edge.radius, reader.figures("radius"))
        elif along < 0.01:
            reader.locate("a face", [edge.start[0]], left, right)
        elif across < 0.01 and rim > 0:
            reader.need("the diameter", 2 * rim, diameters)
        elif abs(along - across) < 0.01 and any(abs(along - size) < PRINTED for size, _ in chamfers):
            reader.need("the chamfer", along, chamfers)
        elif inner > 0:  # a drill's point needs no size
            reader.need("the taper", math.degrees(math.atan2(across, along)), reader.figures("angle"))
            reader.need("the taper's large end", 2 * rim, diameters)
            reader.locate("a taper's end", [edge.start[0], edge.end[0]], left, right)
    for surface in body.surfaces:
        reader.words("the fit or thread", surface.fit or surface.thread)
        reader.locate("the end of a thread", [segments[surface.segment].end[0]] * bool(surface.thread), left, right)
    _holes(reader, body.holes, (-outer, -outer, outer, outer))
    if body.keyway:
        reader.length("the keyway's width", body.keyway.width)
        reader.length("the size over the keyway", 2 * bore + body.keyway.depth)
    if body.slots:
        reader.length("the slot's width", body.slots.width)
        reader.length("the slot's depth", body.slots.depth)
        reader.words("the count of slots", f"{body.slots.count}× ")
    for screw in body.set_screws:
        reader.need("the set screw", screw.thread.diameter, reader.matching("M# into the bore"))
        reader.need("its tap drill", screw.thread.tap_drill, reader.matching("tap drill Ø#"))
        reader.locate("a set screw", [screw.z], left, right)
    angles = {screw.angle_deg % 360 for screw in body.set_screws}
    if len(body.set_screws) > 1:
        reader.words("the count of set screws", "× M")
    if angles and body.keyway:
        angles.add(body.keyway.angle_deg % 360)
    steps = [b - a for a, b in pairwise([*sorted(angles), min(angles, default=0) + 360])]
    printed = [value for value, _ in reader.figures("angle")]
    if sum(all(abs(min(step, 360 - step) - value) > PRINTED for value in printed) for step in steps) > 1:
        reader.missing.append("the angles between the set screws")
    for seat in body.keyseats:
        reader.length("the keyseat's length", seat.end - seat.start)
        reader.length("the keyseat's width", seat.width)
        reader.length("the keyseat's depth", seat.depth)
        reader.locate("a keyseat", [seat.start, seat.end], left, right)
        if turn := (seat.angle_deg - body.keyseats[0].angle_deg) % 360:
            reader.need("the angle between keyseats", turn, reader.matching("# anticlockwise"))


def _tube(reader, tube):
    reader.need("the diameter", tube.diameter, reader.matching("Ø#"))
    reader.need("the wall", tube.wall, reader.matching("wall #"))
    ahead = tube.diameter / 2 * math.tan(math.radians(tube.mitre.angle_deg)) if tube.mitre else 0
    reader.length("the length", tube.length + ahead)
    if tube.mitre:
        reader.need("the bevel", tube.mitre.angle_deg, reader.figures("angle"))
        from_top = math.degrees(math.acos(math.sin(math.radians(tube.mitre.roll_deg))))
        reader.need("the bevel's roll", from_top, [*reader.figures("angle"), (0, False)])
        reader.words("the bevel", "long point")
        reader.words("the bevel", "short point")
    if tube.hole:
        reader.need("the hole", tube.hole.diameter, reader.matching("Ø# through both walls"))
        reader.length("the hole's place", tube.hole.x + ahead)
    if tube.flattening:
        for name in ("length", "transition", "gap"):
            reader.length(f"the flat end's {name}", getattr(tube.flattening, name))


def _prism(reader, prism):
    left, low, right, high = bounds = prism.section.bounds
    reader.length("the length", prism.length)
    reader.length("the width", right - left)
    reader.length("the height", high - low)
    if prism.by_ordinates:
        reader.words("the table of heights", "From the ")
    else:
        for contour in (prism.section, *prism.openings):
            _contour(reader, contour, bounds)
    _holes(reader, prism.holes, bounds)
    _holes(reader, [Hole(hole.z, hole.x, hole.diameter) for hole in prism.cross_holes], (0, left, prism.length, right))
