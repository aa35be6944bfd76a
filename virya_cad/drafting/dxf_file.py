"""DXF files by the dozen: ezdxf writes the header, tables and objects once, and each file adds its entities.

A document of ezdxf's own for each file takes over ten times as long, and a build has some hundred and fifty.
"""

from __future__ import annotations

import io
import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from threading import Lock

import ezdxf
from ezdxf import units
from ezdxf.document import Drawing

from virya_cad.geometry.arcs import Point

DECIMALS = 9  # of a millimetre: FreeCAD joins the ends of loose lines and arcs only within 1e-7
ANGLE_DECIMALS = 12  # of degrees and bulges, which a large radius magnifies
VIEW_MARGIN = 1.1
FIRST_HANDLE = 0x1000  # above all of a blank's own
# What a blank holds in place of each file's left, bottom, right, top, middle and height of view.
STAND_INS = tuple(987001.0 + index for index in range(7))
_switching = Lock()


@dataclass(frozen=True)
class Blank:
    """An empty drawing in millimetres. `model_space` and `block_table` are handles; R12 has no use for them."""

    text: str
    r12: bool
    model_space: str
    block_table: str


@contextmanager
def _repeatable() -> Iterator[None]:
    """ezdxf's only switch against the dates and random identifiers that it puts in every file. All threads share it."""
    with _switching:
        before = ezdxf.options.write_fixed_meta_data_for_testing
        ezdxf.options.write_fixed_meta_data_for_testing = True
        try:
            yield
        finally:
            ezdxf.options.write_fixed_meta_data_for_testing = before


@cache
def blank(version: str, set_up: Callable[[Drawing], None]) -> Blank:
    """`set_up` adds the layers and styles."""
    with _repeatable():
        r12 = version == "R12"
        document = ezdxf.new(version, units=0 if r12 else units.MM)  # R12 cannot name its unit
        set_up(document)
        left, bottom, right, top, x, y, height = STAND_INS
        document.modelspace().reset_extents((left, bottom, 0), (right, top, 0))
        document.modelspace().reset_limits((left, bottom), (right, top))
        document.set_modelspace_vport(height, (x, y))
        # Left to itself, ezdxf lists the classes in the order of a set, which follows the hash seed.
        for kind in sorted(document.entitydb.dxf_types_in_use()):
            document.classes.add_class(kind)
        text = io.StringIO()
        document.write(text)
    return Blank(text.getvalue(), r12, document.modelspace().layout_key, document.block_records.head.dxf.handle)


def number(value: float, decimals: int = DECIMALS) -> str:
    """Never with an exponent, which some machines' readers do not know, and never -0."""
    text = f"{value:.{decimals}f}".rstrip("0")
    return "0.0" if text == "-0." else text + "0" * text.endswith(".")


def point(at: Point, code: int = 10) -> str:
    return f"{code}\n{number(at[0])}\n{code + 10}\n{number(at[1])}\n"


class DxfFile:
    """Tags are given as text: a group code on one line, and its value on the next."""

    def __init__(self, empty: Blank) -> None:
        self.r12 = empty.r12
        self._blank, self._next_handle = empty, FIRST_HANDLE
        self._entities: list[str] = []
        self._blocks: list[str] = []
        self._records: list[str] = []
        self._owner, self._target = empty.model_space, self._entities

    def add(self, kind: str, layer: str, subclass: str, tags: str, common: str = "") -> None:
        """`common` are tags that any entity may have, such as a colour."""
        if self.r12:
            self._target.append(f"0\n{kind}\n5\n{self._handle()}\n8\n{layer}\n{common}{tags}")
        else:
            head = f"0\n{kind}\n5\n{self._handle()}\n330\n{self._owner}\n100\nAcDbEntity\n8\n{layer}\n"
            self._target.append(f"{head}{common}100\n{subclass}\n{tags}")

    def line(self, layer: str, start: Point, end: Point) -> None:
        self.add("LINE", layer, "AcDbLine", point(start) + point(end, 11))

    def circle(self, layer: str, centre: Point, radius: float) -> None:
        self.add("CIRCLE", layer, "AcDbCircle", f"{point(centre)}40\n{number(radius)}\n")

    def arc(self, layer: str, centre: Point, radius: float, start_deg: float, end_deg: float) -> None:
        """Anticlockwise."""
        subclass = "" if self.r12 else "100\nAcDbArc\n"
        angles = f"50\n{number(start_deg % 360, ANGLE_DECIMALS)}\n51\n{number(end_deg % 360, ANGLE_DECIMALS)}\n"
        self.add("ARC", layer, "AcDbCircle", f"{point(centre)}40\n{number(radius)}\n{subclass}{angles}")

    def begin_dimension_block(self) -> str:
        """Returns its name. What is added until `end_block` goes into it."""
        name, record = f"*D{len(self._records) + 1}", self._handle()
        self._records.append(
            f"0\nBLOCK_RECORD\n5\n{record}\n330\n{self._blank.block_table}\n"
            f"100\nAcDbSymbolTableRecord\n100\nAcDbBlockTableRecord\n2\n{name}\n"
        )
        self._owner, self._target = record, self._blocks
        self.add("BLOCK", "0", "AcDbBlockBegin", f"2\n{name}\n70\n1\n10\n0.0\n20\n0.0\n30\n0.0\n3\n{name}\n1\n\n")
        return name

    def end_block(self) -> None:
        self.add("ENDBLK", "0", "AcDbBlockEnd", "")
        self._owner, self._target = self._blank.model_space, self._entities

    def content(self, left: float, bottom: float, right: float, top: float) -> bytes:
        """The whole file, with these extents."""
        view = (left + right) / 2, (bottom + top) / 2, VIEW_MARGIN * max(right - left, top - bottom)
        text = self._blank.text
        for stand_in, value in zip(STAND_INS, (left, bottom, right, top, *view), strict=True):
            text = text.replace(f"\n{stand_in}\n", f"\n{number(value)}\n")
        text = re.sub(r"(\$HANDSEED\n *5\n)\w+", rf"\g<1>{self._next_handle:X}", text, count=1)
        # From the back, so that no search runs through users' text.
        for opening, closing, added in (
            ("ENTITIES", "ENDSEC", self._entities),
            ("BLOCKS", "ENDSEC", self._blocks),
            ("BLOCK_RECORD", "ENDTAB", self._records),
        ):
            if added:
                place = text.index(f"  0\n{closing}\n", text.index(f"  2\n{opening}\n"))
                text = "".join((text[:place], *added, text[place:]))
        return text.encode()

    def _handle(self) -> str:
        self._next_handle += 1
        return f"{self._next_handle - 1:X}"
