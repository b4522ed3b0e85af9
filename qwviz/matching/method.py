"""What the registry says about a method."""

from dataclasses import dataclass
from importlib import import_module
from typing import Any, Literal


@dataclass(frozen=True)
class Method:
    """A method's facts, and the way to its file in `qwviz.matching.methods`.

    The file defines ``search(problem, **options) -> Search``, and may define:

    ``check_options(**options)``
        Raises `InputError` for a bad value among the options given, even where no search is needed.
    ``attempt(problem, accepted, u, v, **options) -> Trial``
        One trial after the `accepted` pairs of node numbers. `search` calls it, and so does a student who
        plays the algorithm by hand.
    """

    name: str
    title: str
    walk: Literal["continuous", "discrete", "none"]
    kind: Literal["exact", "heuristic", "judge"]
    limit: int
    source: str
    labels: bool = False
    reconstruction: bool = False
    code: Any = None  # stands in for the file when the method is a user's own

    def part(self, function: str) -> Any:
        """The file's function of that name, or None."""
        code = self.code or import_module(f"qwviz.matching.methods.{self.name.replace('-', '_')}")
        return getattr(code, function, None)
