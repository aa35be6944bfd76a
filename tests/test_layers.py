"""The import order, and what the quick paths may load."""

import ast
import subprocess
import sys
from importlib.util import resolve_name
from pathlib import Path

import pytest

import virya_cad

PACKAGE = Path(virya_cad.__file__).parent
# Each may import from those before it.
LAYERS = (
    *("errors", "cancelling", "plain_text", "design", "catalogue", "geometry", "calc"),
    *("simulation", "parts", "assemblies", "checks", "nesting", "costs", "sizing"),
    *(
        "drafting",
        "drawings",
        "report",
        "handbook",
        "export",
        "comparing",
        "web",
        "pipeline",
        "build",
        "studio",
        "cli",
        "__init__",
        "__main__",
    ),
)
SUBJECTS = (
    *(
        "__init__",
        "ledger",
        "aero",
        "forming",
        "rotor",
        "structure",
        "drive",
        "head",
        "tower",
        "generator",
        "clearance",
    ),
    *("matching", "wiring", "stop", "storm", "settling", "calculation"),
)
KERNEL = ("cadquery", "OCP", "virya_cad.geometry.kernel", "virya_cad.export.step")
KERNEL_USERS = ("virya_cad.geometry.kernel", "virya_cad.export.step", "virya_cad.pipeline.kernel_worker")


def imports():
    """Each module with each name that it imports, in functions and for type checking too."""
    for path in sorted(PACKAGE.rglob("*.py")):
        module = ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts)
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Import):
                yield from ((module, alias.name) for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                origin = resolve_name("." * node.level + (node.module or ""), module.rpartition(".")[0])
                yield from ((module, f"{origin}.{alias.name}") for alias in node.names)


def within(name, packages):
    return any(f"{name}.".startswith(f"{package}.") for package in packages)


def loaded_by(code):
    script = f"import sys\n{code}\nprint(*sys.modules, file=sys.stderr)"
    return set(
        subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stderr.split()
    )


def command(*arguments):
    return f"from virya_cad.cli import virya; virya({list(arguments)!r}, standalone_mode=False)"


def test_no_layer_imports_from_a_later_one():
    def rank(name):
        return LAYERS.index(f"{name}.__init__".split(".")[1])

    inner = [(module, name) for module, name in imports() if within(name, ["virya_cad"])]
    assert inner
    assert [(module, name) for module, name in inner if rank(name) > rank(module)] == []


def test_no_subject_of_calc_imports_from_a_later_one():
    def rank(name):
        return SUBJECTS.index(name.split(".")[2])

    inner = [pair for pair in imports() if all(within(name, ["virya_cad.calc"]) for name in pair)]
    assert inner
    assert [(module, name) for module, name in inner if rank(name) > rank(module)] == []
    assert {path.stem for path in PACKAGE.glob("calc/*.py")} == {"__init__", "ledger", "calculation"}


def test_drafting_knows_no_windmill():
    windmill = [f"virya_cad.{layer}" for layer in LAYERS[LAYERS.index("calc") : LAYERS.index("drafting")]]
    own = [name for module, name in imports() if within(module, ["virya_cad.drafting"])]
    assert own and [name for name in own if within(name, windmill)] == []


def test_each_folder_of_tests_is_named_for_a_package():
    tests = Path(__file__).parent
    folders = {path.parent.relative_to(tests) for path in tests.rglob("test_*.py")}
    assert [folder for folder in folders if not (PACKAGE / folder / "__init__.py").exists()] == []


def test_only_the_bridge_and_the_step_writer_import_the_kernel():
    users = {module for module, name in imports() if within(name, KERNEL)}
    assert "virya_cad.export.step" in users
    assert [module for module in users if not within(module, KERNEL_USERS)] == []


def test_help_loads_no_heavy_library():
    modules = loaded_by(command("--help"))
    assert "click" in modules
    assert not modules & {"numpy", "pydantic", "rich", "OCP"}


def test_calc_loads_neither_the_kernel_nor_a_writer():
    modules = loaded_by(command("calc", "virya-3.4"))
    assert "virya_cad.calc.calculation" in modules
    assert not modules & {"cadquery", "OCP", "ezdxf", "reportlab", "trimesh", "scipy", "matplotlib", "numba"}


@pytest.mark.parametrize(
    "first",
    ["import virya_cad.build", "from virya_cad.build import BuildResult", "import virya_cad.cli", "import virya_cad"],
)
def test_the_build_module_never_hides_the_build_function(first):
    script = f"{first}; import virya_cad.build, virya_cad.cli; from virya_cad import build; print(type(build).__name__)"
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "function\n"


def test_every_public_name_exists():
    assert all(callable(getattr(virya_cad, name)) for name in virya_cad.__all__)
    assert not hasattr(virya_cad, "no_such_name")
