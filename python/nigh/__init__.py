"""Exact similarity search over anything with a distance, on NumPy arrays and pandas frames.

    with nigh.open("words.nigh", "levenshtein") as words:
        words.add(["colour", "collar"])
        print(words.search("color", radius=1))

Nigh runs in this process, in a JVM that starts at the first call. The transformer is in nigh.sklearn.
"""

from nigh._database import Database, open
from nigh._errors import NighError
from nigh._linkage import dedupe, link

__all__ = ["Database", "NighError", "dedupe", "link", "open"]
