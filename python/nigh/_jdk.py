"""Finds a JDK, in the same order as the command's launcher, but with no need of a shell."""

import os
import re
import shutil
from collections.abc import Iterator
from pathlib import Path

from nigh._errors import NighError

OLDEST = 25

_USUAL_FOLDERS = (
    "/usr/lib/jvm", "/usr/lib64/jvm", "/usr/java", "/opt/java", "/opt", "/usr/local",
    "/Library/Java/JavaVirtualMachines", "/opt/homebrew/opt", "/usr/local/opt", "~/Library/Java/JavaVirtualMachines",
    "~/.jdks", "~/.sdkman/candidates/java", "~/.asdf/installs/java", "~/.local/share/mise/installs/java",
    "C:/Program Files/Java", "C:/Program Files/Eclipse Adoptium",
)
_LIBRARIES = ("lib/server/libjvm.so", "lib/server/libjvm.dylib", "bin/server/jvm.dll")


def find_jvm() -> Path:
    """Returns the JVM's shared library, or says what to install."""
    for home in _homes():
        if _version(home) >= OLDEST:
            for library in _LIBRARIES:
                if (home / library).is_file():
                    return home / library
    raise NighError(
        f"found no JDK {OLDEST} or newer in JAVA_HOME, on the PATH or in the usual folders. Install one"
        f" (apt install openjdk-{OLDEST}-jdk, brew install openjdk, https://adoptium.net), or set JAVA_HOME.",
        "NO_JAVA",
    )


def _homes() -> Iterator[Path]:
    if named := os.environ.get("JAVA_HOME"):
        yield Path(named)
    if java := shutil.which("java"):
        yield Path(java).resolve().parent.parent
    folders = os.environ.get("NIGH_JDK_FOLDERS")
    for folder in _USUAL_FOLDERS if folders is None else filter(None, folders.split(os.pathsep)):
        for home in sorted(Path(os.path.expanduser(folder)).glob("*")):
            yield from (home, home / "Contents/Home", home / "libexec/openjdk.jdk/Contents/Home")


def _version(home: Path) -> int:
    try:
        found = re.search(rb'^JAVA_VERSION="(\d+)', (home / "release").read_bytes(), re.MULTILINE)
    except OSError:
        return 0
    return int(found[1]) if found else 0
