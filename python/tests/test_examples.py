"""The examples, the benchmark, and the Python in README.md and docs/."""

import doctest
import functools
import json
import re
import runpy
import subprocess
import sys
from pathlib import Path

import brute_force
import numpy as np
import pytest
from brute_force import by_highs
from scipy.optimize import linprog

ROOT = Path(__file__).parents[2]
PYTHON_BLOCK = re.compile(r"^```(?:python|pycon)\n(.*?)^```", re.MULTILINE | re.DOTALL)
PAGES = [
    page
    for page in [*ROOT.glob("README.md"), *sorted(ROOT.glob("docs/*.md"))]
    if PYTHON_BLOCK.search(page.read_text(encoding="utf-8"))
]


def output_of(script, *arguments):
    command = [sys.executable, ROOT / script, *arguments]
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def numbers(pattern, text):
    return [int(digits.replace(",", "")) for digits in re.search(pattern, text).groups()]


def test_worst_case_design():
    script = "examples/worst_case_design.py"
    pattern = r"(?s)design (\d+).*scenario (\d+).*evaluated ([\d,]+)"
    design, scenario, queries = numbers(pattern, output_of(script))
    rate = runpy.run_path(ROOT / script)["data_rate"]
    everything = np.arange(10**5)
    assert rate(design, everything).argmin() == scenario
    assert rate(everything, scenario).argmax() == design
    assert queries <= 5 * 10**5


def test_simulated_game(tmp_path):
    script = "examples/simulated_game.py"
    arguments = ["--plans", "10", "--cache", tmp_path / "cache.sqlite"]
    pattern = r"(?s)plans (\d+) and (\d+).*ran (\d+)"
    first, second = (numbers(pattern, output_of(script, *arguments)) for _ in range(2))
    share = runpy.run_path(ROOT / script)["mean_share"]
    table = np.array([[share(10, i, j) for j in range(10)] for i in range(10)])
    [row], [column], _, _ = brute_force.solve(table, "max")
    assert first[:2] == [row, column]
    assert 0 < first[2] < 60
    assert second == [row, column, 0]


def test_rank_by_matchups():
    script = "examples/rank_by_matchups.py"
    names = runpy.run_path(ROOT / script)
    once = [0, 1, 2, 4]
    ratings, shares = names["nash_average"](names["WIN_RATES"])
    single_ratings, single_shares = names["nash_average"](names["WIN_RATES"][np.ix_(once, once)])
    assert single_shares == pytest.approx([1 / 6, 1 / 2, 1 / 3, 0])
    assert shares == pytest.approx([1 / 12, 1 / 2, 1 / 3, 1 / 12, 0])
    assert ratings[once] == pytest.approx(single_ratings)
    assert output_of(script).splitlines()[1].startswith("turtle")


def test_goofspiel():
    @functools.cache
    def games(mine, yours, prizes):
        """The definition, a state at a time."""
        return [
            [
                [
                    p * np.sign(i - j) + value(mine - {i}, yours - {j}, prizes - {p})
                    for j in sorted(yours)
                ]
                for i in sorted(mine)
            ]
            for p in sorted(prizes)
        ]

    @functools.cache
    def value(*state):
        return np.mean([-by_highs(-np.array(game)) for game in games(*state)]) if state[0] else 0

    cards = frozenset(range(1, 5))
    bids = runpy.run_path(ROOT / "examples/goofspiel.py")["first_bids"](4)
    for strategy, game in zip(bids, games(cards, cards, cards), strict=True):
        assert (strategy @ game).min() == pytest.approx(0, abs=1e-7)
    assert output_of("examples/goofspiel.py", "--cards", "5").count("first prize") == 5


def test_routes_against_guards():
    """The guards' side is one linear program, in each cell's chance of a guard and its risk."""
    script = "examples/routes_against_guards.py"
    exposure = runpy.run_path(ROOT / script)["Terrain"](20).exposure
    place = {cell: k for k, cell in enumerate(exposure)}
    n = len(place)
    unit = np.eye(2 * n + 1)
    guard, risk, value = unit[:n], unit[n:-1], unit[-1]
    limits = [value - risk[place[y, 19]] for y in range(20)]
    for (y, x), k in place.items():
        step = risk[k] - exposure[y, x] * guard[k]
        near = [(y, x + 1), (y, x - 1), (y + 1, x), (y - 1, x)]
        limits += [step - risk[place[cell]] for cell in near if cell in place] + [step] * (x == 0)
    best = linprog(-value, limits, np.zeros(len(limits)), [guard.sum(0)], [5], bounds=(0, 1))
    text = output_of(script)
    assert float(re.search(r"seen ([\d.]+)", text)[1]) == pytest.approx(-best.fun, abs=2e-6)
    assert numbers(r"took (\d+) calls", text)[0] <= 1000


def test_hardest_bot():
    script = "examples/hardest_bot.py"
    line, games = numbers(r"(?s)safest is row (\d+).*took ([\d,]+) games", output_of(script))
    bots = runpy.run_path(ROOT / script)["BOTS"]
    dice = np.random.default_rng(0)

    def armies():
        plans = [np.isin(range(5), b.favourites) + b.whim * dice.random((4000, 5)) for b in bots]
        return plans / np.sum(plans, 2, keepdims=True)

    theirs = armies()
    worst = [((ours > theirs).sum(2) >= 3).mean(1).min() for ours in armies()]
    assert worst[line] >= max(worst) - 0.04  # The tolerance, and as much for this tournament.
    assert games < 200 * len(bots) ** 2


def test_design_by_program(tmp_path):
    program = tmp_path / "a simulator"
    subprocess.run(
        ["c++", "-std=c++20", "-o", program, ROOT / "examples/stock_simulator.cpp"], check=True
    )
    arguments = ["examples/design_by_program.py", program, "--cache", tmp_path / "cache.sqlite"]
    pattern = r"(?s)stock = (\d+).*ran (\d+) of its (\d+)"
    first, second = (numbers(pattern, output_of(*arguments)) for _ in range(2))
    buyers = np.random.default_rng(0).binomial(100, [0.2, 0.3, 0.4, 0.5], (2000, 13, 4))

    def worst(stock):
        lost = np.maximum(buyers - stock, (stock - buyers) / 2).sum(1)
        return np.minimum(lost / buyers.sum(1), 1).mean(0).max()

    assert worst(first[0]) <= min(map(worst, range(8, 65, 8))) + 0.03
    assert second == [first[0], 0, first[1]]


def test_benchmark_runs():
    lines = [
        json.loads(line) for line in output_of("bench/python_peers.py", "--quick").splitlines()
    ]
    assert {line["contender"] for line in lines} >= {"find", "find_each", "numpy", "quantecon"}
    assert all(min(line["seconds"]) > 0 for line in lines)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_page(page, tmp_path, monkeypatch):
    """The blocks of a page run in order and share their names. Those with prompts are doctests."""
    monkeypatch.chdir(tmp_path)
    text = page.read_text(encoding="utf-8")
    names = {"__name__": "__main__"}
    for block in PYTHON_BLOCK.finditer(text):
        line = text.count("\n", 0, block.start(1))
        if block[1].startswith(">>>"):
            test = doctest.DocTestParser().get_doctest(block[1], names, page.name, str(page), line)
            runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
            assert runner.run(test, clear_globs=False).failed == 0
            names = test.globs
        else:
            exec(compile("\n" * line + block[1], page, "exec"), names)


def test_the_manual_is_among_the_pages():
    assert ROOT / "docs" / "python.md" in PAGES
