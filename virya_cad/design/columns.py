"""The tables that may be CSV files, and which column of such a file is which."""

from __future__ import annotations

import re
from dataclasses import dataclass


@dataclass(frozen=True)
class Column:
    """`words` finds it in a header, which is in lower case with single spaces between its words."""

    name: str
    words: str


SPEED = Column("rpm", r"\b(rpm|speed|n|rev\w*|[ur] min|toerental|drehzahl)\b")
SHAFT = Column("shaft W", r"shaft|mech|welle|\b(p ?)?(input|in(?! (k?w|rpm|watts?)\b))$|\bp ?(m|in)\b|\binput\b")
ELECTRICAL = Column("electrical W", r"\b(p ?)?(el|ele[ck]\w*|out|output)\b|\bp ?e\b")
RATIO = Column("λ", r"λ|lambda|labda|\btsr\b|speed ratio")
CP = Column("Cp", r"\bc ?p\b|power coef")
CQ = Column("Cq", r"\bc ?q\b|torque coef")
WIND = Column("V m/s", r"\b(v|wind\w*|speed|m s)\b")
YAW = Column("δ°", r"δ|\b(delta|yaw|angle|deg\w*)\b")
ALPHA = Column("α°", r"α|\b(alpha|alfa|aoa|angle|deg\w*)\b")
LIFT = Column("Cl", r"\b(c ?l|lift)\b")
DRAG = Column("Cd", r"\b(c ?d|drag)\b")

TABLES = {
    "rotor.cp_curve": (RATIO, CP),
    "rotor.cq_curve": (RATIO, CQ),
    "rotor.polar": (ALPHA, LIFT, DRAG),
    "head.yaw_curve": (WIND, YAW),
    "matching.table": (SPEED, SHAFT, ELECTRICAL),
    "matching.short_circuit": (SPEED, SHAFT),
}
# What a measurement may hold in place of the column that is wanted.
QUOTIENT = Column("a ratio of lift and drag", r"\b(c ?[ld] c ?[ld]|l d|d l|lift (to )?drag|drag (to )?lift|glide)\b")
OTHERS = (
    *(CP, CQ, ELECTRICAL, RATIO),
    Column("a torque", r"\b(torque|q|n ?m)\b"),
    Column("a voltage or a current", r"\b(volt\w*|current|amp\w*)\b"),
    Column("an efficiency", r"η|\b(efficiency|eta)\b"),
    Column("a thrust or a moment", r"\b(c ?[tm]|thrust)\b"),
)
OTHER_UNITS = r"%|\b(kw|mw|hp|rad|radians?|km ?h|kph|mph|knots?|kts?|hz|rps|rev s|per ?cent)\b"
TITLE_WORDS = r"\b(curves?|tables?|polars?|tests?|data|report|export\w*)\b|\d{4}"


def column_named(header: str, wanted: tuple[Column, ...]) -> Column | None:
    """The quantity that a header names, wanted or not."""
    words = _words(header)
    if re.search(TITLE_WORDS, words):
        return None
    # The most telling first: "shaft speed" is a speed, "shaft torque" is no power, and "Cd/Cl" is not Cd.
    first = (QUOTIENT, *OTHERS, *((SPEED,) if SPEED in wanted else ()))
    return next((column for column in (*first, *reversed(wanted)) if re.search(column.words, words)), None)


def has_other_unit(header: str) -> bool:
    return re.search(OTHER_UNITS, _words(header)) is not None


def _words(header: str) -> str:
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", header[:100])
    return " ".join(re.findall(r"[^\W_]+|%", spaced.lower()))
