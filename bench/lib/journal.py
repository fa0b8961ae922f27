"""Results kept on disk as they come, so that a long run can be resumed."""
import json
import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar

Value = TypeVar("Value")


class Journal:
    """A file with one JSON pair, key and value, on each line."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._lock = threading.Lock()
        self._known: dict[str, Any] = {}
        path.parent.mkdir(parents=True, exist_ok=True)
        path.touch()
        for line in path.read_text().splitlines():
            # A run that is killed may leave half a line.
            with suppress(ValueError):
                key, value = json.loads(line)
                self._known[key] = value

    def get(self, key: str, compute: Callable[[], Value]) -> Value:
        """The stored value, or else the computed one, which is then stored."""
        if key not in self._known:
            line = json.dumps([key, compute()])
            with self._lock, self._path.open("a") as file:
                file.write("\n" + line)
            self._known[key] = json.loads(line)[1]
        value: Value = self._known[key]
        return value
