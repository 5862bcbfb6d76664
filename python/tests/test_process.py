"""What only a process of its own shows: the start of the JVM, Ctrl-C, a fork and the exit."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

import nigh
from nigh._jdk import find_jvm
from nigh._jvm import jpype_class_path


def run(program: str) -> tuple[str, str]:
    plain = os.environ | {"NIGH_JAVA_OPTS": ""}
    ended = subprocess.run([sys.executable, "-c", program], env=plain, capture_output=True, text=True, timeout=120)
    assert ended.returncode == 0, ended.stderr
    return ended.stdout, ended.stderr


def test_the_jvm_is_silent_has_simd_and_outlives_ctrl_c_and_a_fork() -> None:
    assert run("""
import os, signal, threading, time, jpype, nigh
signal.signal(signal.SIGINT, signal.default_int_handler)
db = nigh.open(metric="levenshtein", index="scan")
db.add(["ab" * 50_000] * 20)
print(jpype.JClass("io.nigh.util.Simd").ENABLED)
try:
    threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
    db.search(["bca" * 30_000] * 10_000)
except KeyboardInterrupt:
    print("stopped", len(db.search("a", 1)), flush=True)
try:
    os.kill(os.getpid(), signal.SIGINT)
    time.sleep(10)
except KeyboardInterrupt:
    print("between", len(db.search("a", 1)), flush=True)
if os.fork() == 0:
    try:
        len(db)
    except nigh.NighError as error:
        print(error.reason, flush=True)
    os._exit(0)
os.wait()
""") == ("True\nstopped 1\nbetween 1\nNO_JAVA\n", "")


def test_it_joins_a_jvm_that_runs_already() -> None:
    out, _ = run(f"""
import jpype, nigh
jpype.startJVM({str(find_jvm())!r}, classpath={jpype_class_path()!r})
print(nigh.open(metric="l2").add([[1, 2], [3, 4]]))
""")
    assert out == "['0', '1']\n"


def test_an_old_jdk_is_passed_over_and_none_is_explained(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    def install(name: str, version: str) -> Path:
        library = tmp_path / name / "lib/server/libjvm.so"
        library.parent.mkdir(parents=True)
        library.touch()
        (tmp_path / name / "release").write_text(f'IMPLEMENTOR="x"\nJAVA_VERSION="{version}"\n')
        return library

    install("old", "17.0.2")
    monkeypatch.setenv("JAVA_HOME", str(tmp_path / "old"))
    monkeypatch.setenv("PATH", os.devnull)
    monkeypatch.setenv("NIGH_JDK_FOLDERS", str(tmp_path))
    with pytest.raises(nigh.NighError, match="found no JDK 25 .*apt install"):
        find_jvm()
    library = install("recent", "25")
    assert find_jvm() == library
