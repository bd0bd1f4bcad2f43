"""Installs the package in fresh virtual environments outside the checkout, and runs it there."""

import email
import os
import re
import shutil
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

import pytest

pytestmark = pytest.mark.packaging

ROOT = Path(__file__).parents[2]
MAIN_JOB = """
import importlib.metadata, importlib.resources, sys
import numpy as np
import saddlepoint

assert saddlepoint.__file__.startswith(sys.prefix)
assert saddlepoint.__version__ == importlib.metadata.version("saddlepoint") == sys.argv[1]
for name in ("py.typed", "_core.pyi", "include/saddlepoint.h"):
    assert importlib.resources.files("saddlepoint").joinpath(name).is_file()
installed = {package.name for package in importlib.metadata.distributions()}
assert installed - {"pip", "setuptools"} == {"numpy", "saddlepoint"}, installed

assert saddlepoint.find(np.array([[3, 9], [1, 5]])).value == 5
lazy = saddlepoint.LazyMatrix((10**4, 10**4), lambda i, j: abs(i - 7) - abs(j - 9), vectorized=True)
result = saddlepoint.find_strict(lazy, cache="cache.sqlite")
print(result.row, result.column)
"""


@pytest.fixture(scope="module")
def environment():
    """With ccache, the three builds cost one compilation."""
    variables = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    if shutil.which("ccache"):
        variables["CMAKE_CXX_COMPILER_LAUNCHER"] = str(ROOT / "python/tests/ccache_launcher.py")
    return variables


@pytest.fixture(scope="module")
def sdist(tmp_path_factory, environment):
    folder = tmp_path_factory.mktemp("sdist")
    command = [sys.executable, "-m", "build", "--sdist", "--outdir", folder, ROOT]
    subprocess.run(command, check=True, env=environment)
    return next(folder.glob("saddlepoint-*.tar.gz"))


@pytest.fixture(scope="module")
def wheel(tmp_path_factory, environment):
    folder = tmp_path_factory.mktemp("wheel")
    command = [sys.executable, "-m", "build", "--wheel", "--outdir", folder, ROOT]
    subprocess.run(command, check=True, env=environment)
    return next(folder.glob("saddlepoint-*.whl"))


@pytest.fixture
def git_url():
    if not (ROOT / ".git").exists():
        pytest.skip("this is not a git checkout")
    return f"git+{ROOT.as_uri()}"


@pytest.mark.parametrize("form", ["wheel", "sdist", "git_url"])
def test_main_job_runs_after_install(form, request, environment):
    package = request.getfixturevalue(form)
    version = re.search(r'VERSION "(.+)"', (ROOT / "include/saddlepoint/version.hpp").read_text())
    with tempfile.TemporaryDirectory() as folder:
        options = {"check": True, "cwd": folder, "env": environment}
        python = Path(folder, "venv", "bin", "python")
        subprocess.run([sys.executable, "-m", "venv", "venv"], **options)
        install = ["install", "--quiet", "--no-cache-dir", "--no-compile", package]
        subprocess.run([python, "-m", "pip", *install], **options)
        job = [python, "-c", MAIN_JOB, version[1]]
        assert subprocess.run(job, stdout=subprocess.PIPE, text=True, **options).stdout == "7 9\n"


def test_the_wheel_says_what_an_index_shows(wheel):
    with zipfile.ZipFile(wheel) as archive:
        files = {Path(name).name: name for name in archive.namelist()}
        metadata = email.message_from_string(archive.read(files["METADATA"]).decode())
    assert metadata["License-Expression"] == "MIT"
    assert metadata["License-File"] in files
    assert metadata["Description-Content-Type"] == "text/markdown"
    readme = metadata.get_payload()
    assert readme.startswith("# saddlepoint")
    assert "Performance (`docs/performance.md`)" in readme
    # An index could not follow a link into the sources.
    assert not re.search(r"\]\((?!https://)[\w./#-]+\)", readme)
    assert ("-cp312-abi3-" in wheel.name) == (sys.version_info >= (3, 12))
