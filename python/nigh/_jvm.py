"""Starts the JVM, and turns its exceptions into Python's."""

import os
import shlex
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import jpype

from nigh._errors import NighError
from nigh._interrupts import interruptible
from nigh._jdk import OLDEST, find_jvm

_starting = threading.Lock()
_process: int | None = None


def java(name: str) -> Any:
    """Returns a class. Call it within calling_java."""
    return jpype.JClass(name)


def is_running() -> bool:
    """Returns true if the JVM was started by this very process, and has not stopped."""
    return _process == os.getpid() and bool(jpype.isJVMStarted())


@contextmanager
def calling_java() -> Iterator[None]:
    """Makes sure of a JVM, and lets no exception of Java's own out for what a caller should expect."""
    _start()
    _take_interrupt()
    try:
        with interruptible(java("java.lang.Thread").currentThread()):
            yield
    except jpype.JException as error:
        if _take_interrupt():
            raise KeyboardInterrupt from None
        message = str(error.getMessage())
        if isinstance(error, java("io.nigh.error.NighException")):
            raise NighError(message, str(error.reason())) from None
        if isinstance(error, java("java.lang.OutOfMemoryError")):
            raise MemoryError(f"{message}; give the JVM more, as with NIGH_JAVA_OPTS=-Xmx8g") from None
        if isinstance(error, java("java.lang.IllegalArgumentException")):
            raise ValueError(message) from None
        if isinstance(error, java("java.lang.IllegalStateException")):
            raise ValueError(message) from error
        raise


def jpype_class_path() -> list[str]:
    """Returns what the user gave JPype, and JPype's own jar where Debian has moved it out of JPype's sight."""
    entries = [entry for entry in str(jpype.getClassPath()).split(os.pathsep) if entry]
    moved = Path("/usr/share/java/org.jpype.jar")
    if moved.is_file() and Path(jpype.__file__).resolve().is_relative_to("/usr/lib/python3"):
        entries.append(str(moved))
    return entries


def _take_interrupt() -> bool:
    """Ctrl-C leaves the Java thread's flag set, which would cancel the next call too."""
    return bool(java("java.lang.Thread").interrupted())


def _start() -> None:
    global _process
    if _process is None:
        with _starting:
            if _process is None:
                _load()
                _process = os.getpid()
    if _process != os.getpid():
        raise NighError("a JVM does not survive a fork; use multiprocessing's 'spawn' start method", "NO_JAVA")


def _load() -> None:
    jars = sorted((Path(__file__).parent / "jars").glob("*.jar"))
    if not jars:
        raise NighError("this copy of the package has no jars; build them with mvn package", "NO_JAVA")
    if jpype.isJVMStarted():
        version = java("java.lang.System").getProperty("java.specification.version")
        if float(str(version)) < OLDEST:
            raise NighError(f"this process runs Java {version} already, and Nigh needs {OLDEST} or newer", "NO_JAVA")
        for jar in jars:
            jpype.addClassPath(jar)
    else:
        # With -Xrs and interrupt=True, neither the JVM nor JPype takes Python's signals away.
        jpype.startJVM(
            str(find_jvm()),
            "--enable-native-access=ALL-UNNAMED",
            "-Xrs",
            "-XX:-UsePerfData",
            *shlex.split(os.environ.get("NIGH_JAVA_OPTS", "")),
            classpath=[*map(str, jars), *jpype_class_path()],
            interrupt=True,
        )
    # JPype cannot wrap a class for the first time while the thread is interrupted.
    for name in ("java.lang.Thread", "java.util.concurrent.CancellationException", "io.nigh.error.NighException"):
        java(name)
    # --add-modules would print a warning, and is too late for a JVM that runs. Without the module Nigh is only slower.
    with suppress(jpype.JException, TypeError, AttributeError):
        java("jdk.internal.module.Modules").loadModule("jdk.incubator.vector")
