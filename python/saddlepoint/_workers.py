"""Spreads the cells of each round over an executor, in tasks sized to the work."""

import math
import queue
import traceback
import uuid
from collections.abc import Callable
from concurrent.futures import Executor, Future
from contextlib import suppress
from typing import TypeAlias

from ._foreign import is_a
from ._lazy import Indices, LazyMatrix, Reply, evaluate_cells

Receiver: TypeAlias = Callable[[slice, Reply], None]

SHORTEST_TASK = 0.01
"""Seconds of work below which sending a task costs about as much as doing it."""
LONGEST_TASK = 1.0
"""Seconds of work above which a task is split, so that little is lost when a worker dies."""
TASKS_PER_ROUND = 1024
"""Between those limits a round is cut into this many tasks, enough for any likely cluster."""
VECTORIZED_TASKS_PER_ROUND = 64
"""Fewer, and a firm limit: each call of a vectorised function may have a high fixed cost."""
FIRST_TASKS = 64
"""Tasks in flight while the cost of a cell is unknown. It doubles as long as none finishes."""
MOST_TASKS = 8192
POLL_SECONDS = 0.1

_abandoned: set[str] = set()
"""On a worker: the searches whose remaining tasks are to be skipped."""


def abandon(search: str) -> None:
    _abandoned.add(search)


def evaluate_remotely(search: str, matrix: LazyMatrix, rows: Indices, columns: Indices) -> Reply:
    """Evaluate cells on a worker. Pickling drops a traceback, so it travels as a note."""
    if search in _abandoned:
        return Reply([None] * len(rows))
    reply = evaluate_cells(matrix, lambda: (rows.copy(), columns.copy()))
    reply.values = reply.values.copy()  # The function may use its array again for the next task.
    if reply.error is not None:
        frames = "".join(traceback.format_tb(reply.error.__traceback__))
        reply.error.add_note(f"on a worker:\n{frames.rstrip()}")
    return reply


class Workers:
    def __init__(self, matrix: LazyMatrix, executor: Executor) -> None:
        self._matrix = matrix
        self._executor = executor
        # Dask answers a task with the outcome of any earlier one that had the same arguments.
        self._search = uuid.uuid4().hex
        self._seconds = 0.0
        self._cells = 0
        self._window = FIRST_TASKS
        self._pending: dict[Future[Reply], slice] = {}
        self._finished: queue.SimpleQueue[Future[Reply]] = queue.SimpleQueue()

    def evaluate(self, rows: Indices, columns: Indices, receive: Receiver) -> None:
        """Evaluate a round, and call ``receive`` on this thread as each part of it finishes.

        After a failure, tasks that have not started are withdrawn and running ones are awaited,
        so that their work is kept. After Ctrl-C only finished work is kept.
        """
        sent = 0
        try:
            while sent < len(rows) or self._pending:
                if sent < len(rows) and self._has_room():
                    part = slice(sent, sent + self._task_size(len(rows)))
                    self._submit(part, rows[part], columns[part])
                    sent = part.stop
                elif error := self._collect(receive):
                    raise error
        except BaseException as error:
            self._withdraw(receive, wait=isinstance(error, Exception))
            raise

    def _has_room(self) -> bool:
        return len(self._pending) < self._window and self._finished.empty()

    def _task_size(self, round_size: int) -> int:
        size = 1
        if self._seconds > 0:
            rate = self._cells / self._seconds
            even_share = round_size / TASKS_PER_ROUND
            size = int(min(max(even_share, SHORTEST_TASK * rate), LONGEST_TASK * rate))
        if self._matrix.vectorized:
            size = max(size, math.ceil(round_size / VECTORIZED_TASKS_PER_ROUND))
        return max(size, 1)

    def _submit(self, part: slice, rows: Indices, columns: Indices) -> None:
        future = self._executor.submit(evaluate_remotely, self._search, self._matrix, rows, columns)
        self._pending[future] = part
        future.add_done_callback(self._finished.put)

    def _collect(self, receive: Receiver) -> BaseException | None:
        """Wait briefly for one task, hand on its reply, and return its failure if it had one."""
        try:
            future = self._finished.get(timeout=POLL_SECONDS)
        except queue.Empty:
            self._window = min(2 * self._window, MOST_TASKS)
            return None
        return self._deliver(future, receive) if future in self._pending else None

    def _deliver(self, future: Future[Reply], receive: Receiver) -> BaseException | None:
        try:
            reply = future.result()
        except Exception as error:
            del self._pending[future]
            return error
        receive(self._pending[future], reply)
        del self._pending[future]
        self._seconds += reply.seconds
        self._cells += len(reply.values)
        self._window = MOST_TASKS
        return reply.error

    def _withdraw(self, receive: Receiver, *, wait: bool) -> None:
        try:
            if wait and is_a(self._executor, "distributed.cfexecutor.ClientExecutor"):
                self._abandon_on_dask()
            else:
                self._cancel()
            for future in [task for task in self._pending if task.done()]:
                self._deliver(future, receive)
            while wait and self._pending:
                self._collect(receive)
        finally:
            self._cancel()  # Ctrl-C may end the wait.

    def _cancel(self) -> None:
        self._pending = {task: part for task, part in self._pending.items() if not task.cancel()}

    def _abandon_on_dask(self) -> None:
        """Dask would cancel running tasks too, so its workers are told to skip the others."""
        with suppress(Exception):  # A worker that is not told only makes the wait longer.
            vars(self._executor)["_client"].run(abandon, self._search, on_error="ignore")
