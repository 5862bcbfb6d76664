"""Runs the examples of docs/python.md as one program, and compares what they print with their comments."""

import re
import shutil
from pathlib import Path

import pytest

DOCS = Path(__file__).resolve().parents[2] / "docs"


def test_the_examples_print_what_the_page_shows(
    tmp_path: Path, monkeypatch: pytest.MonkeyPatch, capsys: pytest.CaptureFixture[str]
) -> None:
    program = "".join(re.findall(r"```python\n(.*?)```", (DOCS / "python.md").read_text(encoding="utf-8"), re.DOTALL))
    shown = re.findall(r"# prints: (.*)", program)
    (tmp_path / "docs").mkdir()
    shutil.copy(DOCS / "firms.csv", tmp_path / "docs")
    monkeypatch.chdir(tmp_path)
    exec(program, {})
    assert shown and capsys.readouterr().out.splitlines() == shown
