"""What the simulation's tests share."""

from functools import cache
from pathlib import Path

from virya_cad import calculate, load_design

OPENFAST = Path(__file__).parent / "simulation/openfast"


@cache
def calculated(design, *settings):
    """Each setting is a key and its value."""
    return calculate(load_design(str(design), dict(settings)))
