"""The ways in which the command ends."""

import signal
from enum import IntEnum

INTERRUPTED_MESSAGE = "Interrupted."


class Exit(IntEnum):
    GOOD = 0
    CHECK_FAILED = 1
    BAD_INPUT = 2
    BUILD_FAILED = 3
    # What shells and make expect after Ctrl-C, and of a command whose reader has gone.
    INTERRUPTED = 130
    OUTPUT_CLOSED = 141


class Interruption:
    """Remembers Ctrl-C, since a library that is interrupted as it loads may raise some other error in its place."""

    came = False

    @classmethod
    def listen(cls) -> None:
        """A request to end, or a closed terminal, cleans up in the same way. What `nohup` ignores stays ignored."""
        for number in signal.Signals:
            if number.name in ("SIGINT", "SIGTERM", "SIGHUP") and signal.getsignal(number) != signal.SIG_IGN:
                signal.signal(number, cls._raise)

    @classmethod
    def _raise(cls, *_: object) -> None:
        cls.came = True
        raise KeyboardInterrupt
