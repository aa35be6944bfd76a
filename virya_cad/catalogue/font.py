"""DejaVu Sans, which has the Greek letters and signs of the trade: where it is, and what it can print."""

from __future__ import annotations

import struct
import unicodedata
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from virya_cad.plain_text import one_line, stand_in

REGULAR = "DejaVuSans"
BOLD = "DejaVuSans-Bold"
LAST_SEARCHABLE = 0xFFFF  # ReportLab draws later characters, but records them as others
RIGHT_TO_LEFT = ("R", "AL")  # it would set these back to front
FULL_UNICODE = (3, 10)  # the platform and encoding of that character map in a TrueType file


def font_file(face: str) -> Path:
    """The copy that matplotlib carries."""
    spec = find_spec("matplotlib")  # importing it would take longer than drawing a sheet
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError("the sheets' font comes with matplotlib: pip install matplotlib")
    return Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf" / f"{face}.ttf"


def printable(text: str) -> str:
    """`text` on one line, with a stand-in for each character that the font lacks."""
    if text.isascii():
        return one_line(text)
    return "".join([c if _prints(c) else stand_in(c, _prints) for c in _composed(text)])


def lacking(text: str) -> list[str]:
    """The characters that `printable` can give only by their code points."""
    return [] if text.isascii() else [c for c in _composed(text) if printable(c).startswith("[U+")]


def _composed(text: str) -> str:
    """macOS spells й in a file's name as и and a breve."""
    return unicodedata.normalize("NFC", one_line(text))


@cache
def _prints(character: str) -> bool:
    code = ord(character)
    if code > LAST_SEARCHABLE or not character.isprintable() or unicodedata.bidirectional(character) in RIGHT_TO_LEFT:
        return False
    return all(any(code in run for run in _code_points(face)) for face in (REGULAR, BOLD))


@cache
def _code_points(face: str) -> list[range]:
    """From the font's `cmap` table. A font library would take longer to load than all the checks take to run."""
    font = font_file(face).read_bytes()
    (count,) = struct.unpack_from(">H", font, 4)
    cmap = next(at for tag, _, at, _ in struct.iter_unpack(">4sIII", font[12 : 12 + 16 * count]) if tag == b"cmap")
    (count,) = struct.unpack_from(">H", font, cmap + 2)
    maps = struct.iter_unpack(">HHI", font[cmap + 4 : cmap + 4 + 8 * count])
    start = cmap + next(at for platform, encoding, at in maps if (platform, encoding) == FULL_UNICODE)
    (count,) = struct.unpack_from(">I", font, start + 12)
    groups = struct.iter_unpack(">III", font[start + 16 : start + 16 + 12 * count])
    return [range(first, last + 1) for first, last, _ in groups]
