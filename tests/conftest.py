import os

import pytest
from filelock import FileLock

import virya_cad


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """`built(name)` is the full build folder of a built-in design, made once a run. Read it; never change it."""
    base = tmp_path_factory.getbasetemp()
    # Each xdist worker has a folder of its own within the run's.
    out = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / "built"
    out.mkdir(exist_ok=True)

    def folder_of(name):
        with FileLock(out / f"{name}.lock"):
            if not (out / name / "manifest.json").exists():
                virya_cad.build(virya_cad.load_design(name), out)
        return out / name

    return folder_of
