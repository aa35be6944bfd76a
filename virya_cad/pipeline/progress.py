"""How far a job has come, for whoever shows it."""

from __future__ import annotations

from collections.abc import Callable

from virya_cad.cancelling import checkpoint


class Progress:
    """Calls `show` with the task in hand, the steps done, and the steps in all once that is known."""

    def __init__(self, show: Callable[[str, int, int | None], None] = lambda *_: None) -> None:
        self._show, self._steps = show, 0
        self.total: int | None = None

    def begin(self, task: str) -> None:
        checkpoint()
        self._show(task, self._steps, self.total)
        self._steps += 1

    def within(self, task: str, share: float) -> None:
        """Shows how much is done of a job that is one long task."""
        checkpoint()
        self._show(task, round(100 * share), 100)
