"""Small arrays and lists take a short way, which must answer as the general one does."""

import ast
import dataclasses
import graphlib
from pathlib import Path

import numpy as np
import pytest
import saddlepoint
from brute_force import both_players

KEYWORDS = [
    {},
    {"seed": np.int64(3), "threads": 1},
    {"algorithm": "scan", "depth": 0},
    {"max_queries": 100, "progress": False, "executor": None, "cache": None, "cache_key": ""},
]
LISTS = [
    [[1, 4, 2], [2, 9, 8], [0, 4, 3]],
    ((1.5, 4, 2), (2, 9, 8), (0, 4, 3)),
    [[2**53 + 1, 2**53], [2**53 + 2, 0.5]],
    [[2**53 + 1, 2**53], [2**53 + 2, 0]],
    [[2**70, 1], [2**70 + 1, 2]],
    [[-0.0, -1], [1, np.inf]],
    [[True, False], [True, True]],
    [[1, 0], [0, 1]],
]


def without_counts(result):
    return repr(dataclasses.replace(result, queries=0, rounds=0))


@both_players
@pytest.mark.parametrize("keywords", KEYWORDS)
@pytest.mark.parametrize("rows", LISTS)
def test_a_list_is_answered_as_an_array_of_objects_is(rows, keywords, row_player):
    for search in saddlepoint.find, saddlepoint.find_strict:
        short, general = (
            search(a, row_player=row_player, **keywords) for a in (rows, np.array(rows, object))
        )
        assert without_counts(short) == without_counts(general)
        assert short._repr_html_() == general._repr_html_()


@pytest.mark.parametrize("keywords", [*KEYWORDS, {"tolerance": 1e-3, "max_memory": 10**6}])
def test_solve_takes_any_keyword(keywords):
    for a in [[-2, 3], [3, -4.0]], np.array([[-2, 3], [3, -4]]):
        assert saddlepoint.solve(a, **keywords).row_strategy == pytest.approx([7 / 12, 5 / 12])


@pytest.mark.parametrize(
    ("keywords", "error"),
    [
        ({"tolerance": 1}, TypeError),
        ({"seed": -1}, ValueError),
        ({"threads": 1.5}, TypeError),
        ({"algorithm": 3}, ValueError),
        ({"row_player": "rows"}, ValueError),
        ({"cache_key": "a"}, ValueError),
        ({"max_queries": 2}, saddlepoint.QueryLimitError),
    ],
)
def test_it_refuses_what_the_general_way_does(keywords, error):
    for a in np.eye(3), np.eye(3).tolist():
        with pytest.raises(error):
            saddlepoint.find(a, **keywords)


def test_the_modules_import_each_other_in_no_cycle():
    """Imports inside functions and for type checkers count too."""
    root = Path(saddlepoint.__file__).parent
    imports = {}
    for path in root.rglob("_[a-z]*.py"), root.glob("_display/[a-z]*.py"):
        for file in path:
            nodes = ast.walk(ast.parse(file.read_text(encoding="utf-8")))
            imports[file.stem] = {
                name.rpartition(".")[2]
                for node in nodes
                if isinstance(node, ast.ImportFrom) and node.level
                for name in ([node.module] if node.module else [each.name for each in node.names])
            }
    assert "_shown" in imports["_results"]
    graphlib.TopologicalSorter(imports).prepare()
