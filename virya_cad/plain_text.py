"""Users' text as it can be shown: on one line, and with a stand-in for what a font or a terminal lacks."""

from __future__ import annotations

import unicodedata
from collections.abc import Callable
from typing import TextIO

# Joiners shape Persian, Indic scripts and emoji. The other format characters can reverse or hide what follows.
JOINERS = "\u200c\u200d"
# This program's own signs, for a terminal that lacks them. A Greek letter stays one wide, to keep tables in shape.
ASCII_SIGNS = {
    **dict(zip("−–×·Øöαβδηλφ’“”", '--x*Doabdelp\'""', strict=True)),
    **{"°": "deg", "Ω": "ohm", "±": "+-", "→": "->"},
}


def one_line(text: str) -> str:
    """Without control characters. A byte of a file's name that is no character becomes "?"."""
    return text if text.isprintable() else "".join(map(_harmless, text))


def for_stream(text: str, stream: TextIO) -> str:
    """On one line, and in characters that the stream's encoding has."""

    def is_known(part: str) -> bool:
        return part.encode(encoding, "ignore").decode(encoding) == part

    text, encoding = one_line(text), getattr(stream, "encoding", None) or "utf-8"
    if is_known(text):
        return text
    return "".join(c if is_known(c) else ASCII_SIGNS.get(c) or stand_in(c, is_known) for c in text)


def stand_in(character: str, is_known: Callable[[str], bool]) -> str:
    """Its plain form, such as ^2 for ², or else its code point. Nothing for one that has no shape of its own."""
    if character in JOINERS or unicodedata.name(character, "").startswith("VARIATION SELECTOR"):
        return ""
    plain = "^" * unicodedata.decomposition(character).startswith("<super>") + unicodedata.normalize("NFKC", character)
    return plain if all(map(is_known, plain)) else f"[U+{ord(character):04X}]"


def _harmless(character: str) -> str:
    category = unicodedata.category(character)
    if character.isspace() or category == "Cc":
        return " "
    if category == "Cf" and character not in JOINERS:
        return ""
    return "?" if category == "Cs" else character
