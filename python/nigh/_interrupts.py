"""Lets Ctrl-C stop a call into Java, while Python keeps its own handler.

Python runs a handler only when the main thread is back from Java, but it writes the signal's number to its wake-up
socket at once. A thread waits there, and interrupts the main thread in Java's way, which cancels Nigh's work.
"""

import os
import signal
import socket
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from typing import Any


class _Watcher:
    def __init__(self) -> None:
        self.reader, self.writer = socket.socketpair()
        self.writer.setblocking(False)
        self.caller: Any = None
        self.displaced = -1
        threading.Thread(target=self._watch, name="nigh-ctrl-c", daemon=True).start()

    def _watch(self) -> None:
        while numbers := self.reader.recv(64):
            # An event loop that had the wake-up socket still needs to hear of its signals.
            with suppress(OSError):
                os.write(self.displaced, numbers)
            if signal.SIGINT in numbers and (caller := self.caller) is not None:
                caller.interrupt()


_watcher = cache(_Watcher)


@contextmanager
def interruptible(java_thread: Any) -> Iterator[None]:
    """Watches for Ctrl-C, if it would raise KeyboardInterrupt on this thread."""
    if (
        threading.current_thread() is not threading.main_thread()
        or signal.getsignal(signal.SIGINT) is not signal.default_int_handler
    ):
        yield
        return
    watcher = _watcher()
    displaced = signal.set_wakeup_fd(watcher.writer.fileno())
    if displaced != watcher.writer.fileno():
        watcher.displaced = displaced
    outer, watcher.caller = watcher.caller, java_thread
    try:
        yield
    finally:
        watcher.caller = outer
        signal.set_wakeup_fd(displaced)
