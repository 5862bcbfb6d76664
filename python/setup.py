"""Refuses to build a wheel that has no jars. The rest is in pyproject.toml."""

from pathlib import Path

from setuptools import setup

for module in ("core", "linkage", "python"):
    if not Path(f"nigh/jars/nigh-{module}.jar").is_file():
        raise SystemExit(f"nigh/jars has no nigh-{module}.jar; first run mvn -pl python -am -DskipTests package")

setup()
