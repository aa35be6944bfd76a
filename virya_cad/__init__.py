"""From one design file to the calculations, solids, cutting files and drawings of a small windmill."""

from importlib import import_module
from typing import TYPE_CHECKING

# Python binds a submodule to its package's attribute once, when it first loads it. Loading `build` here
# therefore leaves the function under that name for good, whatever is imported later.
from virya_cad.build import build
from virya_cad.errors import BuildError, DesignError

if TYPE_CHECKING:
    from virya_cad.calc.calculation import calculate
    from virya_cad.design.loading import load_design

__all__ = ["BuildError", "DesignError", "build", "calculate", "load_design"]

# Loaded on first use, so that `virya --help` waits for neither numpy nor pydantic.
_HOMES = {"calculate": "virya_cad.calc.calculation", "load_design": "virya_cad.design.loading"}


def __getattr__(name: str) -> object:
    if name in _HOMES:
        return getattr(import_module(_HOMES[name]), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
