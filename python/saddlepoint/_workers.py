"""Spreads the cells of each round over an executor, in tasks sized to the work."""

import math
import os
import queue
import tempfile
import traceback
from collections.abc import Callable, Sequence
from concurrent.futures import Executor, Future, ProcessPoolExecutor
from contextlib import suppress
from typing import TypeAlias

from ._calls import Caller, Indices, Reply
from ._foreign import is_a
from ._interrupts import Search, current_search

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

_abandoned: set[Search] = set()
"""On a worker: the searches whose remaining tasks are to be skipped."""


def abandon(search: Search) -> None:
    _abandoned.add(search)


def evaluate_remotely(search: Search, caller: Caller, *cells: Indices) -> Reply:
    """Evaluate cells on a worker. Pickling drops a traceback, so it travels as a note."""
    if search in _abandoned or search.is_over():
        return Reply([None] * len(cells[0]))
    before = current_search.set(search)
    try:
        reply = caller.evaluate_cells(lambda: [each.copy() for each in cells])
    finally:
        current_search.reset(before)
    reply.values = reply.values.copy()  # The function may use its array again for the next task.
    if reply.error is not None:
        frames = "".join(traceback.format_tb(reply.error.__traceback__))
        reply.error.add_note(f"on a worker:\n{frames.rstrip()}")
    return reply


class Workers:
    def __init__(self, caller: Caller, executor: Executor) -> None:
        self._caller = caller
        self._executor = executor
        self._is_dask = is_a(executor, "distributed.cfexecutor.ClientExecutor")
        lifeline = None
        if isinstance(executor, ProcessPoolExecutor):
            handle, lifeline = tempfile.mkstemp(prefix="saddlepoint-")
            os.close(handle)
        self._search = Search(lifeline=lifeline)
        self._seconds = 0.0
        self._cells = 0
        self._window = FIRST_TASKS
        self._pending: dict[Future[Reply], slice] = {}
        self._finished: queue.SimpleQueue[Future[Reply]] = queue.SimpleQueue()

    def evaluate(self, cells: Sequence[Indices], receive: Receiver) -> None:
        """Evaluate a round, and call ``receive`` on this thread as each part of it finishes.

        After a failure, tasks that have not started are withdrawn and running ones are awaited,
        so that their work is kept. After Ctrl-C only finished work is kept.
        """
        sent, count = 0, len(cells[0])
        try:
            while sent < count or self._pending:
                if sent < count and self._has_room():
                    part = slice(sent, sent + self._task_size(count))
                    self._submit(part, [each[part] for each in cells])
                    sent = part.stop
                elif error := self._collect(receive):
                    raise error
        except BaseException as error:
            self._withdraw(receive, wait=isinstance(error, Exception))
            raise

    def close(self) -> None:
        if self._search.lifeline is not None:
            with suppress(FileNotFoundError):
                os.remove(self._search.lifeline)

    def _has_room(self) -> bool:
        return len(self._pending) < self._window and self._finished.empty()

    def _task_size(self, round_size: int) -> int:
        size = 1
        if self._seconds > 0:
            rate = self._cells / self._seconds
            even_share = round_size / TASKS_PER_ROUND
            size = int(min(max(even_share, SHORTEST_TASK * rate), LONGEST_TASK * rate))
        if self._caller.vectorized:
            size = max(size, math.ceil(round_size / VECTORIZED_TASKS_PER_ROUND))
        return max(size, 1)

    def _submit(self, part: slice, cells: list[Indices]) -> None:
        future = self._executor.submit(evaluate_remotely, self._search, self._caller, *cells)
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
            if wait and self._is_dask:
                # Dask would cancel running tasks too, so its workers are told to skip the others.
                self._tell_dask(abandon)
            else:
                self._cancel()
            for future in [task for task in self._pending if task.done()]:
                self._deliver(future, receive)
            while wait and self._pending:
                self._collect(receive)
        finally:
            if self._pending or not wait:  # Ctrl-C may also end the wait.
                self._cancel()
                self._search.interrupt()
                self._tell_dask(Search.interrupt)

    def _cancel(self) -> None:
        self._pending = {task: part for task, part in self._pending.items() if not task.cancel()}

    def _tell_dask(self, news: Callable[[Search], None]) -> None:
        with suppress(Exception):  # A worker that is not told only works for longer.
            if self._is_dask:
                vars(self._executor)["_client"].run(news, self._search, on_error="ignore")
