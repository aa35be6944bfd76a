"""handbook.pdf, which goes with the windmill. It owns no size: each comes from where its sheet takes it."""

from __future__ import annotations

from pathlib import Path

from virya_cad.checks.check import any_failed
from virya_cad.handbook.buying import buying, tools
from virya_cad.handbook.erecting import raising, wiring
from virya_cad.handbook.keeping import faults, maintenance
from virya_cad.handbook.making import balancing, order_of_work
from virya_cad.handbook.opening import opening, safety, siting
from virya_cad.handbook.pack import Pack
from virya_cad.handbook.running import first_start, stopping
from virya_cad.handbook.storms import storms
from virya_cad.report.kit import Block
from virya_cad.report.pdf import write_pdf

__all__ = ["Pack", "handbook_blocks", "write_handbook"]

CHAPTERS = (
    opening,
    safety,
    storms,
    siting,
    buying,
    tools,
    order_of_work,
    balancing,
    raising,
    wiring,
    first_start,
    stopping,
    maintenance,
    faults,
)


def handbook_blocks(pack: Pack) -> list[Block]:
    return [block for chapter in CHAPTERS for block in chapter(pack)]


def write_handbook(path: Path, pack: Pack) -> None:
    write_pdf(path, handbook_blocks(pack), pack.calculation.design, any_failed(pack.checks), "handbook")
