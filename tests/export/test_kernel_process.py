from dataclasses import replace

import pytest

from virya_cad.errors import BuildError
from virya_cad.export.kernel_process import Job, KernelProcess


def test_meshes_come_as_they_are_made_and_a_failure_names_its_part(frame):
    post = frame.parts[0].part
    with KernelProcess() as kernel:
        kernel.submit(Job((post, replace(post, id="shapeless", body=None))))
        meshes = kernel.meshes()
        part_id, mesh = next(meshes)
        assert (part_id, mesh.vertices.max(axis=0).tolist()) == ("post", [5, 5, 500])
        with pytest.raises(BuildError, match="Could not make shapeless"):
            next(meshes)


@pytest.mark.parametrize(
    ("kernel_code", "message"),
    [
        ("raise ImportError('libGL.so.1: cannot open shared object file')", "apt-get install libgl1"),
        ("raise ImportError('No module named OCP')", "pip install"),
        ("import os, signal; os.kill(os.getpid(), signal.SIGKILL)", r"stopped \(Killed.*making post"),
        ("import os; print('noise', flush=True); os._exit(7)", r"stopped \(exit status 7\)"),
    ],
)
def test_broken_kernel_becomes_a_message(frame, tmp_path, monkeypatch, kernel_code, message):
    (tmp_path / "cadquery.py").write_text(kernel_code)
    monkeypatch.syspath_prepend(tmp_path)
    larger_than_a_pipe_holds = replace(frame.parts[0].part, steps=("x" * 2_000_000,))
    with pytest.raises(BuildError, match=message), KernelProcess() as kernel:
        kernel.submit(Job((larger_than_a_pipe_holds,)))
        list(kernel.meshes())
