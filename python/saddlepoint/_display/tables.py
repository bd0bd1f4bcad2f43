"""Each result as its sentence over a small HTML table."""

from collections.abc import Iterable, Sequence
from html import escape
from itertools import islice
from typing import Any

import numpy as np

from .._entries import exact_entry
from .._numbers import Number
from .._results import Bounds, PseudoSaddlepoint, Result, SafestLine, StackResult
from .._shown import TABLE_SIDE, Shown
from .._solutions import Reduction, Solution, StackSolution
from .marks import Marks, marks_of, side_of
from .sentences import securing_lines, sentence_of
from .wording import brief, named, printable

# Translucent, to suit light and dark themes.
LINE_STYLE = "background: rgba(0, 160, 70, 0.15)"
ANSWER_STYLE = "background: rgba(0, 160, 70, 0.45)"


def html_of(result: Shown) -> str:
    marks = marks_of(result)
    if marks is not None and hasattr(result, "_entries"):
        rows = _matrix(result, marks)
    else:
        rows = _saddlepoints(result) if isinstance(result, Result) else _listing(result)
    table = "".join(f"<tr>{''.join(cells)}</tr>" for cells in rows)
    return f"<p>{_text(sentence_of(result))}</p>" + (f"<table>{table}</table>" if table else "")


def _matrix(result: Shown, marks: Marks) -> list[list[str]]:
    """All the entries, with the marked lines tinted."""
    entries = result._entries
    if isinstance(entries, tuple) and isinstance(result, Result | Solution):
        entries = np.frombuffer(entries[1], entries[0]).reshape(result.shape)
    rows, columns = range(len(entries)), range(len(entries[0]))
    row_labels, column_labels = getattr(result, "_labels", (rows, columns))
    # Where a safest row meets a safest column there need be nothing of note.
    marks_crossings = not isinstance(result, Bounds) or result.maximin == result.minimax

    def cell(i: int, j: int) -> str:
        lines = (i in marks.rows) + (j in marks.columns)
        is_worst = (
            isinstance(result, SafestLine) and lines and _number_in(entries[i][j]) == marks.value
        )
        if (lines == 2 and marks_crossings) or is_worst:
            return _answer(_entry(entries[i][j]))
        return _cell(_entry(entries[i][j]), LINE_STYLE if lines else "")

    table = [_heads(["", *column_labels])]
    table += [[*_heads([row_labels[i]]), *(cell(i, j) for j in columns)] for i in rows]
    if marks.probabilities is not None:
        down = dict(zip(marks.rows, marks.probabilities[0], strict=True))
        across = dict(zip(marks.columns, marks.probabilities[1], strict=True))
        table[0] += _heads(["probability"])
        for i in rows:
            table[i + 1].append(_cell(brief(down.get(i, 0))))
        shares = (_cell(brief(across.get(j, 0))) for j in columns)
        table.append([*_heads(["probability"]), *shares, _cell("")])
    return table


def _saddlepoints(result: Result) -> list[list[str]]:
    """Without the entries: the saddlepoints, and what they imply of their rows and columns."""
    if not result:
        return []
    value = brief(result.value)
    signs = ("<", ">") if result.strict else ("≤", "≥")
    in_row, in_column = signs if result.row_player == "min" else signs[::-1]
    rows = (result.row_labels or result.rows)[:TABLE_SIDE]
    columns = (result.column_labels or result.columns)[:TABLE_SIDE]
    rest = [_cell(f"{in_row} {value}", LINE_STYLE)] * (len(columns) < result.shape[1])
    table = [_heads(["", *columns, *["other columns"] * len(rest)])]
    table += [[*_heads([row]), *[_answer(value)] * len(columns), *rest] for row in rows]
    if len(rows) < result.shape[0]:
        below = [_cell(f"{in_column} {value}", LINE_STYLE)] * len(columns)
        table.append([*_heads(["other rows"]), *below, *[_cell("")] * len(rest)])
    return table


def _listing(result: Shown) -> list[list[str]]:
    match result:
        case PseudoSaddlepoint():
            row, column = (
                named(result.row, result.row_label),
                named(result.column, result.column_label),
            )
            return _records(["row", "column", "value"], [(row, column, brief(result.value))])
        case Bounds():
            low, high = securing_lines(result)
            bounds = (
                ("maximin", low, brief(result.maximin)),
                ("minimax", high, brief(result.minimax)),
            )
            return _records(["bound", "secured by", "value"], bounds)
        case SafestLine():
            line = named(result.line, result.label), brief(result.value)
            return _records([side_of(result), "worst entry"], [line])
        case Solution():
            return _strategy(
                "row", result.rows, result.row_labels, result.row_probabilities
            ) + _strategy(
                "column", result.columns, result.column_labels, result.column_probabilities
            )
        case Reduction():
            steps = (
                (f"{step.side} {named(step.by, step.by_label)}", named(step.line, step.label))
                for step in result.steps
            )
            return _records(["line", "dominates"], steps)
        case StackResult():
            games = (
                (k, result.row[k], result.column[k], brief(result.minimax[k]))
                if found
                else (k, "", "", "")
                for k, found in enumerate(result.found)
            )
            return _records(["game", "row", "column", "value"], games)
        case StackSolution():
            return _records(["game", "value"], enumerate(map(brief, result.value)))
    return []


def _strategy(
    noun: str, lines: list[int], labels: list[Any] | None, shares: list[Any]
) -> list[list[str]]:
    likeliest = sorted(range(len(lines)), key=lambda k: -shares[k])
    played = ((named(lines[k], labels[k] if labels else None), brief(shares[k])) for k in likeliest)
    return _records([noun, "probability"], played)


def _records(heads: list[str], records: Iterable[Sequence[Any]]) -> list[list[str]]:
    """The first few records. The last member of each is the answer, unless it is empty."""
    table = [_heads(heads)]
    for *members, answer in islice(records, TABLE_SIDE + 1):
        table.append([*map(_cell, members), _answer(answer) if answer else _cell("")])
    table[TABLE_SIDE + 1 :] = [[_cell("…")] * len(heads)] * (len(table) > TABLE_SIDE + 1)
    return table if len(table) > 1 else []


def _entry(entry: object) -> str:
    """A cell that the search did not read may hold anything."""
    value = _number_in(entry)
    return printable(entry) if value is None else brief(value)


def _number_in(entry: object) -> Number | None:
    try:
        return exact_entry(entry, 0, 0)
    except (TypeError, ValueError):
        return None


def _heads(labels: Iterable[object]) -> list[str]:
    return [f"<th>{_text(printable(label))}</th>" for label in labels]


def _cell(content: object, style: str = "") -> str:
    opening = f'<td style="{style}">' if style else "<td>"
    return f"{opening}{_text(str(content))}</td>"


def _answer(content: str) -> str:
    return f'<td style="{ANSWER_STYLE}"><strong>{_text(content)}</strong></td>'


def _text(text: str) -> str:
    """A notebook would typeset what lies between two dollar signs in one element."""
    return escape(text).replace("$", "<span>$</span>")
