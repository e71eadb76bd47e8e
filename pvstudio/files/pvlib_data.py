"""Finding the lists that pvlib carries, and names in them, without importing pvlib."""

import importlib.util
import re
from collections.abc import Iterable
from pathlib import Path


def newest_data_file(pattern: str) -> Path | None:
    spec = importlib.util.find_spec("pvlib")
    folders = (spec and spec.submodule_search_locations) or ()
    return max((path for f in folders for path in Path(f, "data").glob(pattern)), default=None)


def search_words(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", text.casefold())


class NameSearch:
    def __init__(self, names: Iterable[str]) -> None:
        self._searched = ["".join(search_words(name)) for name in names]

    def search(self, text: str) -> list[int]:
        """The names that hold every word, whatever the case and punctuation."""
        found = list(range(len(self._searched)))
        for word in search_words(text):
            found = [index for index in found if word in self._searched[index]]
        return found
