"""A numpy.memmap of a file that is not in the page cache."""

import os
import resource

import brute_force
import numpy as np
import pytest
import saddlepoint
from brute_force import both_players, summary
from families import Family

pytestmark = pytest.mark.skipif(not hasattr(os, "posix_fadvise"), reason="needs to evict a file")


def cold(a, path):
    np.save(path, a)
    with open(path, "rb") as file:
        os.fsync(file.fileno())
        os.posix_fadvise(file.fileno(), 0, 0, os.POSIX_FADV_DONTNEED)
    return np.load(path, mmap_mode="r")


def bytes_from_disk():
    return 512 * resource.getrusage(resource.RUSAGE_SELF).ru_inblock


@both_players
@pytest.mark.parametrize("view", [np.s_[:, :], np.s_[::-1, 9:], np.s_[1:, ::-2]])
@pytest.mark.parametrize("name", ["planted", "near_tie", "uniform"])
def test_agrees_with_brute_force(tmp_path, name, view, row_player):
    a = Family(name, (270, 4300)).materialise() * (1 if row_player == "min" else -1)
    mapped = cold(a, tmp_path / "a.npy")[view]
    result, certificate = saddlepoint.certify(mapped, row_player=row_player)
    assert summary(result) == brute_force.solve(a[view], row_player)
    assert saddlepoint.check(mapped, certificate)


@pytest.mark.parametrize("transposed", [False, True])
def test_the_row_probe_fetches_few_pages(tmp_path, transposed):
    family = Family("planted", (1500, 8192))
    mapped = cold(family.materialise(), tmp_path / "a.npy")
    before = bytes_from_disk()
    result = (
        saddlepoint.find(mapped.T, row_player="max") if transposed else saddlepoint.find(mapped)
    )
    fetched = bytes_from_disk() - before
    (tmp_path / "a.npy").unlink()
    assert (result.row, result.column)[:: -1 if transposed else 1] == family.planted_cell
    if fetched == 0:
        pytest.skip("the temporary folder is not on a disk")
    assert fetched <= 1.6 * 4096 * 1500
